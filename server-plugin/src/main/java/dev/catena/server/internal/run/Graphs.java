package dev.catena.server.internal.run;

import dev.catena.CatenaGraph;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** The server's Catena graphs, by the names that requests use. */
public final class Graphs {
    public static final String DEFAULT_SOURCE = "g";
    public static final String DEFAULT_GRAPH = "graph";

    private final GraphManager manager;
    private final Consumer<CatenaGraph> confine;
    private final Map<String, ServedGraph> known = new ConcurrentHashMap<>();

    /** @param confine called with each graph before any request reaches it */
    public Graphs(GraphManager manager, Consumer<CatenaGraph> confine) {
        this.confine = confine;
        this.manager = manager;
    }

    /** @param name of a traversal source or of a graph */
    public ServedGraph named(String name) {
        return known.computeIfAbsent(name, unknown -> {
            ServedGraph found = find(name);
            confine.accept(found.graph());
            return found;
        });
    }

    public List<ServedGraph> all() {
        return manager.getGraphNames().stream()
                .filter(name -> manager.getGraph(name) instanceof CatenaGraph)
                .sorted()
                .map(this::named)
                .toList();
    }

    private ServedGraph find(String name) {
        if (manager.getGraph(name) instanceof CatenaGraph graph) {
            return new ServedGraph(name, graph, graph.traversal());
        }
        if (manager.getTraversalSource(name) instanceof GraphTraversalSource source
                && source.getGraph() instanceof CatenaGraph graph) {
            return new ServedGraph(nameOf(graph, name), graph, source);
        }
        if (name.equals(DEFAULT_SOURCE) && manager.getGraph(DEFAULT_GRAPH) instanceof CatenaGraph) {
            return find(DEFAULT_GRAPH);
        }
        throw new Problem(
                ProblemKind.NOT_FOUND,
                "There is no Catena graph or traversal source named '" + name + "'. The graphs are "
                        + manager.getGraphNames() + ", and the sources " + manager.getTraversalSourceNames());
    }

    private String nameOf(Graph graph, String fallback) {
        return manager.getGraphNames().stream()
                .filter(name -> manager.getGraph(name) == graph)
                .findFirst()
                .orElse(fallback);
    }
}
