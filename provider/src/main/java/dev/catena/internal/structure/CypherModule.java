package dev.catena.internal.structure;

import dev.catena.internal.settings.Settings;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.jspecify.annotations.Nullable;

/** What the Cypher jar gives the provider, which finds it with {@link java.util.ServiceLoader}. */
public interface CypherModule {
    /** The graph's service named {@code cypher}. */
    Service.ServiceFactory<?, ?> service(Graph graph);

    /** Gives a {@code CypherResult}, which lies above this package. */
    Iterator<Map<String, @Nullable Object>> run(
            Graph graph, String query, Map<String, ? extends @Nullable Object> parameters);

    /** Loads the plugins that the settings of a graph name, before it opens. */
    void loadPlugins(Settings settings);

    /** A service for each procedure of a plugin. */
    List<SimpleService> pluginServices(Graph graph);
}
