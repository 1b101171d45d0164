package dev.catena.server;

import dev.catena.CatenaGraph;
import dev.catena.cypher.internal.CypherEngine;
import dev.catena.server.internal.config.GraphFiles;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import dev.catena.server.internal.language.Languages;
import dev.catena.server.internal.run.Graphs;
import java.nio.file.Path;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.util.DefaultGraphManager;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.slf4j.LoggerFactory;

/**
 * Opens the graphs that the settings name, and binds their traversal sources with no start-up script. A graph {@code
 * x} has the source {@code gx}; the graph named {@code graph}, or the only one, also has {@code g}. Unlike with the
 * default manager, a graph that cannot be opened stops the server.
 */
public final class CatenaGraphManager extends DefaultGraphManager {
    /** For Gremlin Server, which makes it by name. */
    public CatenaGraphManager(Settings settings) {
        super(new Settings());
        ServerOptions options = new ServerOptions(settings);
        if (options.path(ServerOption.USERS) != null
                && !CatenaChannelizer.class.getName().equals(settings.channelizer)) {
            throw new IllegalArgumentException(ServerOption.USERS.key() + " has no effect without CatenaChannelizer");
        }
        Languages languages = new Languages(options);
        settings.graphs.forEach((name, file) -> {
            CatenaGraph graph = CatenaGraph.open(GraphFiles.read(Path.of(file)));
            if (!graph.features().graph().supportsPersistence()) {
                LoggerFactory.getLogger(CatenaGraphManager.class)
                        .warn("{} has no catena.directory, so '{}' is lost when the server stops", file, name);
            }
            // Under another channelizer, nothing else would keep LOAD CSV from the server's files.
            CypherEngine.of(graph).setServiceOptions(languages.cypherOptions());
            bind(this, name, graph, settings.graphs.size() == 1);
        });
    }

    static void bind(GraphManager manager, String name, Graph graph, boolean only) {
        manager.putGraph(name, graph);
        manager.putTraversalSource(Graphs.DEFAULT_SOURCE + name, graph.traversal());
        if (only || name.equals(Graphs.DEFAULT_GRAPH)) {
            manager.putTraversalSource(Graphs.DEFAULT_SOURCE, graph.traversal());
        }
    }
}
