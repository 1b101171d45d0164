package dev.catena.internal.strategy;

import dev.catena.CatenaGraph;
import dev.catena.EngineModes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/**
 * The same random graph in Catena, with random indexes, and in TinkerGraph, with none. It has hubs, loops, parallel
 * edges and awkward values, and half the time its last writes are not committed.
 */
public final class RandomGraph implements AutoCloseable {
    public static final List<String> LABELS = List.of("A", "A", "A", "B", "B", "C", "vertex");
    public static final List<String> TYPES = List.of("x", "x", "x", "y", "y", "z");

    /** {@code n} and {@code m} hold anything, {@code m} several times; {@code s} holds text and {@code w} is sorted by. */
    public static final List<String> KEYS = List.of("n", "n", "m", "s", "w");

    private static final List<Object> AWKWARD = List.of(
            1L,
            1.0,
            1.0f,
            (short) 2,
            (byte) 3,
            new BigDecimal("1.00"),
            BigInteger.TWO,
            0.1f,
            0.1,
            new BigDecimal("0.1"),
            -0.0,
            0.0,
            Double.NaN,
            16_777_217,
            16_777_216,
            16_777_216f,
            (1L << 53) + 1,
            1L << 53,
            0x1p53,
            "1",
            "a",
            true,
            List.of(1, 2),
            List.of(1.0, 2L));
    private static final List<String> WORDS =
            List.of("", "a", "ab", "abc", "b", "ba", "é", "x".repeat(300), "x".repeat(301));

    public final CatenaGraph catena;
    public final TinkerGraph tinker;
    private final Random random;
    private final List<Long> vertices = new ArrayList<>();
    private final List<Long> edges = new ArrayList<>();
    private final boolean hasNulls;
    private final boolean labelsAlike;
    private final int orderKind;
    private long nextId;

    public RandomGraph(long seed) {
        this(seed, "default");
    }

    /** @param mode one of {@link EngineModes} */
    public RandomGraph(long seed, String mode) {
        random = new Random(seed);
        hasNulls = random.nextInt(4) == 0;
        labelsAlike = random.nextInt(5) == 0;
        orderKind = random.nextInt(8);
        Configuration ours = new BaseConfiguration();
        ours.setProperty("catena.dense.threshold", pick(random, List.of(2, 8, 50)));
        ours.setProperty("catena.page.bytes", 1024);
        ours.setProperty("catena.property.nulls", hasNulls);
        EngineModes.settings(mode).forEach(ours::setProperty);
        catena = CatenaGraph.open(ours);
        Configuration theirs = new BaseConfiguration();
        theirs.setProperty(TinkerGraph.GREMLIN_TINKERGRAPH_ALLOW_NULL_PROPERTY_VALUES, hasNulls);
        tinker = TinkerGraph.open(theirs);
        int size = random.nextInt(4) == 0 ? 40 + random.nextInt(20) : 3 + random.nextInt(15);
        repeat(size, this::addVertex);
        createIndexes();
        repeat(size + random.nextInt(40), this::addEdge);
        repeat(random.nextInt(8), this::change);
        catena.tx().commit();
        if (random.nextBoolean()) {
            repeat(1 + random.nextInt(15), this::change);
        }
    }

    public static <E> E pick(Random random, List<E> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** A value that the key might hold. */
    public static Object valueOf(Random random, String key) {
        if (key.equals("s")) {
            return pick(random, WORDS);
        } else if (key.equals("w")) {
            int whole = random.nextInt(12);
            return pick(random, List.<Object>of(whole, (long) whole, whole / 2.0));
        }
        return random.nextInt(3) == 0 ? pick(random, AWKWARD) : random.nextInt(4);
    }

    private Object stored(String key) {
        if (hasNulls && !key.equals("s") && random.nextInt(10) == 0) {
            return null;
        } else if (!key.equals("w") || orderKind > 3) {
            return valueOf(random, key);
        }
        Instant instant = Instant.ofEpochSecond(random.nextInt(12));
        boolean odd = random.nextInt(10) == 0;
        return switch (orderKind) {
            case 0 -> pick(random, WORDS);
            case 1 -> odd ? pick(random, List.of("a", true, Double.NaN)) : valueOf(random, key);
            case 2 -> instant.atOffset(ZoneOffset.UTC);
            default -> instant.atOffset(odd ? ZoneOffset.ofHours(1) : ZoneOffset.UTC);
        };
    }

    public long someVertexId(Random chooser) {
        return chooser.nextInt(3) == 0 ? vertices.get(chooser.nextInt(2)) : pick(chooser, vertices);
    }

    public long someEdgeId(Random chooser) {
        return pick(chooser, edges);
    }

    private void createIndexes() {
        catena.tx().commit();
        List<Map<String, Object>> made = new ArrayList<>();
        for (int i = random.nextInt(14); i > 0; i--) {
            Map<String, Object> options = new HashMap<>();
            int kind = random.nextInt(10);
            if (kind < 5) {
                options.put("label", pick(random, List.of("A", "A", "B", "C")));
            } else if (kind > 5) {
                options.put("edgeLabel", pick(random, TYPES));
                options.put("perVertex", kind > 6);
            }
            List<String> keys = kind > 7 ? List.of("w") : List.of(pick(random, KEYS));
            String second = pick(random, KEYS);
            options.put("keys", random.nextInt(4) == 0 && !keys.contains(second) ? List.of(keys.get(0), second) : keys);
            if (!made.contains(options)) {
                made.add(options);
                catena.traversal().call("catena.index.create", options).iterate();
            }
        }
        catena.tx().commit();
    }

    private void addVertex() {
        long id = nextId++;
        String label = labelsAlike ? "A" : pick(random, LABELS);
        both(graph -> graph.addVertex(T.id, id, T.label, label));
        vertices.add(id);
        repeat(random.nextInt(6), () -> setProperty(id, true));
    }

    private void addEdge() {
        long id = nextId++;
        long from = someVertexId(random);
        long to = random.nextInt(12) == 0 ? from : someVertexId(random);
        String type = pick(random, TYPES);
        long source = random.nextInt(4) == 0 ? vertices.get(0) : from;
        if (vertex(tinker, source) != null && vertex(tinker, to) != null) {
            both(graph -> vertex(graph, source).addEdge(type, vertex(graph, to), T.id, id));
            repeat(random.nextInt(6), () -> setProperty(id, false));
        }
        edges.add(id);
    }

    private void setProperty(long id, boolean onVertex) {
        String key = random.nextInt(4) == 0 ? "w" : pick(random, KEYS);
        Object value = stored(key);
        both(graph -> {
            Element element = onVertex ? vertex(graph, id) : edge(graph, id);
            if (element instanceof Vertex vertex) {
                vertex.property(key.equals("m") ? Cardinality.list : Cardinality.single, key, value);
            } else if (element != null) {
                element.property(key, value);
            }
        });
    }

    private void change() {
        long vertex = pick(random, vertices);
        long edge = pick(random, edges);
        String key = pick(random, KEYS);
        switch (random.nextInt(12)) {
            case 0 -> both(graph -> graph.traversal().V(vertex).drop().iterate());
            case 1, 2 -> both(graph -> graph.traversal().E(edge).drop().iterate());
            case 3 ->
                both(graph -> graph.traversal().V(vertex).properties(key).drop().iterate());
            case 4 -> addVertex();
            case 5, 6 -> setProperty(vertex, true);
            case 7, 8 -> setProperty(edge, false);
            default -> addEdge();
        }
    }

    private static Vertex vertex(Graph graph, long id) {
        Iterator<Vertex> found = graph.vertices(id);
        return found.hasNext() ? found.next() : null;
    }

    private static Edge edge(Graph graph, long id) {
        Iterator<Edge> found = graph.edges(id);
        return found.hasNext() ? found.next() : null;
    }

    private void both(Consumer<Graph> change) {
        change.accept(catena);
        change.accept(tinker);
    }

    private static void repeat(int times, Runnable action) {
        for (int i = 0; i < times; i++) {
            action.run();
        }
    }

    @Override
    public void close() {
        catena.tx().rollback();
        catena.close();
        tinker.close();
    }
}
