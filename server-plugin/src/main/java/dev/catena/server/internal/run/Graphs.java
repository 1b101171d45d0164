package dev.catena.server.internal.run;

import dev.catena.CatenaGraph;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** The server's Catena graphs, by the names that requests use. */
public final class Graphs {
    public static final String DEFAULT_SOURCE = "g";
    public static final String DEFAULT_GRAPH = "graph";
    public static final String DEFAULT_DATABASE = "neo4j";

    private final GraphManager manager;
    private final BiConsumer<Graphs, ServedGraph> confine;
    private final Map<String, ServedGraph> known = new ConcurrentHashMap<>();
    private final Map<String, ServedGraph> knownSources = new ConcurrentHashMap<>();

    /** @param confine called with each graph before any request reaches it */
    public Graphs(GraphManager manager, BiConsumer<Graphs, ServedGraph> confine) {
        this.confine = confine;
        this.manager = manager;
    }

    /** @param name of a traversal source or of a graph */
    public ServedGraph named(String name) {
        return known.computeIfAbsent(name, unknown -> confined(find(name)));
    }

    /** For a driver's alias. A graph may bear the name of another's source, as {@code gx} does beside {@code x}. */
    public ServedGraph ofSource(String name) {
        return knownSources.computeIfAbsent(name, unknown -> {
            ServedGraph found = findSource(name);
            return found == null ? named(name) : confined(found);
        });
    }

    /** @param name null if the request gave none, which is enough only where there is one graph */
    public ServedGraph namedOrOnly(@Nullable String name) {
        if (name != null) {
            return named(name);
        }
        Set<String> names = manager.getGraphNames();
        if (names.size() > 1) {
            throw new Problem(
                    ProblemKind.BAD_REQUEST,
                    "This server has several graphs, so the body needs a \"graph\": one of " + new TreeSet<>(names));
        }
        return named(DEFAULT_SOURCE);
    }

    /** @param name null, like Neo4j's own two names where no graph bears them, for the default graph */
    public ServedGraph ofDatabase(@Nullable String name) {
        if (name != null && manager.getGraph(name) instanceof CatenaGraph) {
            return named(name);
        } else if (name == null
                || name.isEmpty()
                || name.equalsIgnoreCase(DEFAULT_DATABASE)
                || name.equalsIgnoreCase("system")) {
            return manager.getGraph(DEFAULT_DATABASE) instanceof CatenaGraph
                    ? named(DEFAULT_DATABASE)
                    : manager.getGraph(DEFAULT_GRAPH) instanceof CatenaGraph ? named(DEFAULT_GRAPH) : all().get(0);
        }
        return all().stream()
                .filter(graph -> graph.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        ProblemKind.NOT_FOUND,
                        "There is no database named '" + name + "'. The graphs are "
                                + new TreeSet<>(manager.getGraphNames())));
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
        ServedGraph ofSource = findSource(name);
        if (ofSource != null) {
            return ofSource;
        }

        // Under another graph manager, nothing has bound these sources.
        if (name.startsWith(DEFAULT_SOURCE)) {
            String graphName = name.equals(DEFAULT_SOURCE) ? DEFAULT_GRAPH : name.substring(DEFAULT_SOURCE.length());
            if (manager.getGraph(graphName) instanceof CatenaGraph) {
                return find(graphName);
            }
        }
        throw new Problem(
                ProblemKind.NOT_FOUND,
                "There is no Catena graph or traversal source named '" + name + "'. The graphs are "
                        + manager.getGraphNames() + ", and the sources " + manager.getTraversalSourceNames());
    }

    private @Nullable ServedGraph findSource(String name) {
        return manager.getTraversalSource(name) instanceof GraphTraversalSource source
                        && source.getGraph() instanceof CatenaGraph graph
                ? new ServedGraph(nameOf(graph, name), graph, source)
                : null;
    }

    private ServedGraph confined(ServedGraph found) {
        confine.accept(this, found);
        return found;
    }

    private String nameOf(Graph graph, String fallback) {
        return manager.getGraphNames().stream()
                .filter(name -> manager.getGraph(name) == graph)
                .findFirst()
                .orElse(fallback);
    }
}
