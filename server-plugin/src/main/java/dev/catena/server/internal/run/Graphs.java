package dev.catena.server.internal.run;

import dev.catena.CatenaGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The server's Catena graphs, by the names that requests use. */
public final class Graphs {
    public static final String DEFAULT_SOURCE = "g";
    public static final String DEFAULT_GRAPH = "graph";
    public static final String DEFAULT_DATABASE = "neo4j";

    private final GraphManager manager;

    private final Set<String> created = ConcurrentHashMap.newKeySet();
    private volatile Consumer<ServedGraph> confine = graph -> {};
    // Replaced and not cleared when graphs come and go, so that a look-up under way cannot put a stale one back.
    private volatile Map<String, ServedGraph> known = new ConcurrentHashMap<>();
    private volatile Map<String, ServedGraph> knownSources = new ConcurrentHashMap<>();

    public Graphs(GraphManager manager) {
        this.manager = manager;
    }

    /** @param step is given each graph before any request reaches it */
    public void confineWith(Consumer<ServedGraph> step) {
        confine = step;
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

    /** @param name null if the request gave none, which is enough only where there is an {@link #implied} graph */
    public ServedGraph namedOrOnly(@Nullable String name) {
        String meant = name != null ? name : implied();
        if (meant == null) {
            throw new Problem(
                    ProblemKind.BAD_REQUEST,
                    "This server has several graphs, so the body needs a \"graph\": one of "
                            + new TreeSet<>(manager.getGraphNames()));
        }
        return named(name != null ? name : DEFAULT_SOURCE);
    }

    /** The only graph of the settings, or null. Created ones do not count, or the first would break every client that names none. */
    public @Nullable String implied() {
        List<String> names = configured();
        return names.size() == 1 ? names.get(0) : null;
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
                    : manager.getGraph(DEFAULT_GRAPH) instanceof CatenaGraph
                            ? named(DEFAULT_GRAPH)
                            : named(configured().get(0));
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
        List<ServedGraph> all = new ArrayList<>();
        for (String name : new TreeSet<>(manager.getGraphNames())) {
            if (manager.getGraph(name) instanceof CatenaGraph graph) {
                ServedGraph cached = known.get(name);
                all.add(
                        cached != null && cached.graph() == graph
                                ? cached
                                : confined(new ServedGraph(name, graph, graph.traversal())));
            }
        }
        return all;
    }

    /** Whether a client made it, and not the settings. */
    public boolean isCreated(String name) {
        return created.contains(name);
    }

    int createdCount() {
        return created.size();
    }

    /** The graph whose requests would go astray if there were one of this name, or null. */
    @Nullable
    String rivalOf(String name) {
        ServedGraph ofSource = findSource(name);
        String source = DEFAULT_SOURCE + name;
        return ofSource != null ? ofSource.name() : manager.getGraph(source) != null ? source : null;
    }

    /** The manager closes it when the server stops. */
    ServedGraph add(String name, CatenaGraph graph) {
        created.add(name);
        manager.putGraph(name, graph);
        manager.putTraversalSource(DEFAULT_SOURCE + name, graph.traversal());
        forget();
        return named(name);
    }

    /** Closes it. */
    void remove(ServedGraph graph) {
        try {
            manager.removeTraversalSource(DEFAULT_SOURCE + graph.name());
            manager.removeGraph(graph.name());
        } catch (Exception unclosed) {
            LoggerFactory.getLogger(Graphs.class)
                    .warn("Graph '{}' did not close in good order", graph.name(), unclosed);
        } finally {
            created.remove(graph.name());
            forget();
        }
        graph.graph().close();
    }

    private void forget() {
        known = new ConcurrentHashMap<>();
        knownSources = new ConcurrentHashMap<>();
    }

    private List<String> configured() {
        return manager.getGraphNames().stream()
                .filter(name -> !created.contains(name) && manager.getGraph(name) instanceof CatenaGraph)
                .sorted()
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
        confine.accept(found);
        return found;
    }

    private String nameOf(Graph graph, String fallback) {
        return manager.getGraphNames().stream()
                .filter(name -> manager.getGraph(name) == graph)
                .findFirst()
                .orElse(fallback);
    }
}
