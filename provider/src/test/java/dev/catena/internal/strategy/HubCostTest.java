package dev.catena.internal.strategy;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.as;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.has;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.in;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.inE;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.inV;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.otherV;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.out;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.outE;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.select;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValue;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each question gets its right answer from a hub of 2,000 edges and one of 200,000, for the same few records. */
class HubCostTest {
    /** What a hundred times the edges may add: a level or two of some trees. */
    private static final int DEEPER_TREES = 10;

    private static HubGraph small;
    private static HubGraph large;

    @BeforeAll
    static void build() {
        small = new HubGraph(2_000);
        large = new HubGraph(200_000);
    }

    @AfterAll
    static void close() {
        small.close();
        large.close();
    }

    private static GraphTraversal<Vertex, Vertex> named(HubGraph graph, String name) {
        return graph.g.V().has("User", "name", name);
    }

    private static void flat(int maxRecords, Function<HubGraph, Traversal<?, ?>> query, Object... expected) {
        flatFor(maxRecords, query, users -> List.of(expected));
    }

    private static void flatFor(
            int maxRecords, Function<HubGraph, Traversal<?, ?>> query, IntFunction<List<Object>> expected) {
        HubGraph.Cost few = small.run(query);
        HubGraph.Cost many = large.run(query);
        String text = query.apply(small).asAdmin().getBytecode().toString();
        assertThat(few.results()).as(text).containsExactlyInAnyOrderElementsOf(expected.apply(small.users));
        assertThat(many.results()).as(text).containsExactlyInAnyOrderElementsOf(expected.apply(large.users));
        assertThat(many.records()).as(text).isLessThanOrEqualTo(Math.min(maxRecords, few.records() + DEEPER_TREES));
    }

    @Test
    void withoutTheStrategyTheCostGrowsWithTheHub() {
        @SuppressWarnings("unchecked")
        HubGraph.Cost cost = small.run(graph -> graph.g
                .withoutStrategies(PatternStrategy.class)
                .V(graph.user("hub"))
                .inE("FOLLOWS")
                .count());
        assertThat(cost.results()).containsExactly(2_000L);
        assertThat(cost.records()).isGreaterThanOrEqualTo(2_000);
    }

    @Test
    void degreeByAnyTypesAndDirection() {
        flatFor(20, graph -> named(graph, "hub").inE("FOLLOWS").count(), users -> List.of((long) users));
        flatFor(20, graph -> named(graph, "hub").in("FOLLOWS", "BLOCKED").count(), users -> List.of(users + 2L));
        flatFor(20, graph -> named(graph, "hub").both().count(), users -> List.of(users + 5L));
        flatFor(
                30,
                graph -> named(graph, "hub").in("FOLLOWS").hasLabel("User").count(),
                users -> List.of((long) users));
        flatFor(20, graph -> named(graph, "hub").map(inE("FOLLOWS").count()), users -> List.of((long) users));
        flatFor(30, graph -> graph.g.V().out("FOLLOWS").has("name", "hub").count(), users -> List.of((long) users));
        flat(
                30,
                graph -> named(graph, "hub").where(inE().count().is(P.gt(1000))).values("name"),
                "hub");
        flatFor(
                20,
                graph -> named(graph, "hub").call("catena.degree", Map.of("direction", "IN")),
                users -> List.of(users + 2L));
    }

    @Test
    void countsAndScansOfALabelReadOnlyTheirOwn() {
        flatFor(10, graph -> graph.g.V().hasLabel("User").count(), users -> List.of(users + 3L));
        flatFor(10, graph -> graph.g.E().hasLabel("FRIEND").count(), users -> List.of(3L * users));
        flatFor(10, graph -> graph.g.V().out("FRIEND").count(), users -> List.of(3L * users));
        flat(10, graph -> graph.g.V().hasLabel("Admin").values("name"), "u7");
        flat(30, graph -> graph.g.E().hasLabel("BLOCKED").outV().values("name"), "u5", "u6");
    }

    @Test
    void edgesOfARareTypeOrOfTheOtherDirection() {
        flat(30, graph -> named(graph, "hub").out("FOLLOWS").values("name"), "u1", "u2", "half");
        flat(30, graph -> named(graph, "hub").in("BLOCKED").values("name"), "u5", "u6");
    }

    @Test
    void whetherTwoVerticesAreConnected() {
        flat(
                40,
                graph -> named(graph, "hub")
                        .in("FOLLOWS")
                        .has("User", "name", "u99")
                        .values("age"),
                49);
        flat(
                40,
                graph -> named(graph, "hub")
                        .in("FOLLOWS")
                        .has("name", GValue.of("who", "u99"))
                        .values("age"),
                49);
        flat(40, graph -> named(graph, "u99").out("FOLLOWS").has("name", "hub").count(), 1L);
        flat(40, graph -> named(graph, "hub").in("FOLLOWS").has("name", "small").count(), 0L);
        flat(40, graph -> named(graph, "hub").in().hasId(graph.user("u99").id()).count(), 1L);
        flat(
                40,
                graph -> named(graph, "hub")
                        .bothE()
                        .where(otherV().has("name", "u99"))
                        .values("since"),
                99);
        flat(40, graph -> named(graph, "hub").not(in().has("name", "small")).count(), 1L);
        flat(
                40,
                graph -> named(graph, "u99")
                        .as("u")
                        .V(graph.user("hub"))
                        .where(in().as("u"))
                        .count(),
                1L);
        flat(40, graph -> named(graph, "hub").in().where(has("name", "u99")).count(), 1L);
    }

    @Test
    void whetherTwoHubsAreConnected() {
        flat(40, graph -> named(graph, "half").in("FOLLOWS").has("name", "hub").count(), 1L);
        flat(40, graph -> named(graph, "hub").both().has("name", "half").count(), 1L);
        flat(
                40,
                graph -> named(graph, "hub")
                        .call("catena.connected", Map.of("to", graph.user("half")))
                        .label(),
                "FOLLOWS");
    }

    @Test
    void mergingOrDeletingOneEdgeOfAHub() {
        for (String other : List.of("u99", "small", "half")) {
            flat(
                    60,
                    graph -> graph.g
                            .mergeE(Map.of(
                                    T.label,
                                    "FOLLOWS",
                                    Direction.OUT,
                                    graph.user(other).id(),
                                    Direction.IN,
                                    graph.user("hub").id()))
                            .count(),
                    1L);
        }
        flat(
                60,
                graph -> graph.g
                        .mergeE(Map.of(
                                T.label,
                                "FOLLOWS",
                                "since",
                                99,
                                Direction.OUT,
                                graph.user("u99").id(),
                                Direction.IN,
                                graph.user("hub").id()))
                        .values("since"),
                99);
        flat(30, graph -> graph.g.mergeV(Map.of(T.label, "User", "name", "u99")).values("age"), 49);
        flatFor(
                100,
                graph -> named(graph, "hub")
                        .sideEffect(inE("FOLLOWS")
                                .has("since", 99)
                                .where(otherV().has("name", "u99"))
                                .drop())
                        .inE("FOLLOWS")
                        .count(),
                users -> List.of(users - 1L));
        flat(
                100,
                graph -> named(graph, "hub")
                        .sideEffect(outE().where(inV().has("name", "half")).drop())
                        .out()
                        .count(),
                2L);
    }

    @Test
    void commonNeighboursCostTheSmallerSide() {
        flat(
                150,
                graph -> named(graph, "hub")
                        .in("FOLLOWS")
                        .where(out("FOLLOWS").has("name", "small"))
                        .count(),
                10L);
        flat(
                150,
                graph -> named(graph, "small")
                        .in("FOLLOWS")
                        .where(out("FOLLOWS").has("name", "hub"))
                        .count(),
                10L);
        flat(
                150,
                graph -> named(graph, "hub")
                        .in("FOLLOWS")
                        .out("FOLLOWS")
                        .has("name", "small")
                        .count(),
                10L);
        flat(
                80,
                graph -> named(graph, "u20")
                        .out("FRIEND")
                        .where(out("FOLLOWS").has("name", "half"))
                        .values("name"),
                "u22");
        flat(
                80,
                graph -> named(graph, "u20")
                        .out("FRIEND")
                        .not(out("FOLLOWS").has("name", "half"))
                        .values("name"),
                "u21",
                "u23");
    }

    @Test
    void closingATriangleOrACycleThroughAHub() {
        flat(
                150,
                graph -> named(graph, "u20")
                        .as("a")
                        .out("FOLLOWS")
                        .in("FOLLOWS")
                        .where(in("FRIEND").as("a"))
                        .count(),
                4L);
        flat(
                150,
                graph -> named(graph, "u20")
                        .as("a")
                        .out("FOLLOWS")
                        .in("FOLLOWS")
                        .in("FRIEND")
                        .where(P.eq("a"))
                        .count(),
                4L);
        flat(
                150,
                graph -> named(graph, "hub")
                        .as("a")
                        .in("FOLLOWS")
                        .in("FOLLOWS")
                        .where(P.eq("a"))
                        .count(),
                2L);
        flat(
                150,
                graph -> graph.g
                        .V()
                        .match(
                                as("a").out("FOLLOWS").as("h"),
                                as("h").in("FOLLOWS").as("b"),
                                as("a").out("FRIEND").as("b"),
                                as("a").has("name", "u20"))
                        .count(),
                4L);
    }

    @Test
    void newestEdgesAndRangesThroughAPerVertexIndex() {
        flatFor(
                120,
                graph -> named(graph, "hub")
                        .inE("FOLLOWS")
                        .order()
                        .by("since", Order.desc)
                        .limit(10)
                        .values("since")
                        .min(),
                users -> List.of(users - 10));
        flat(
                60,
                graph -> named(graph, "half")
                        .inE("FOLLOWS")
                        .order()
                        .by("since")
                        .outV()
                        .limit(3)
                        .values("name")
                        .limit(3)
                        .count(),
                3L);
        flat(
                60,
                graph -> named(graph, "hub")
                        .inE("FOLLOWS")
                        .has("since", P.between(500, 503))
                        .outV()
                        .values("name"),
                "u500",
                "u501",
                "u502");
        flatFor(
                60,
                graph -> named(graph, "hub")
                        .local(inE("FOLLOWS").order().by("since", Order.desc).limit(1))
                        .values("since"),
                users -> List.of(users - 1));
    }

    @Test
    void rangesPrefixesAndOrderThroughAnIndex() {
        flat(
                30,
                graph ->
                        graph.g.V().has("User", "name", TextP.startingWith("h")).values("name"),
                "hub",
                "half");
        flat(
                30,
                graph -> graph.g.V().has("name", P.within("u1", "u2", "nobody")).values("age"),
                1,
                2);
        flat(30, graph -> graph.g.V().has("name", P.lt("t")).count(), 3L);
        flat(
                40,
                graph ->
                        graph.g.V().hasLabel("User").order().by("name").limit(2).values("name"),
                "half",
                "hub");
    }

    @Test
    void aLimitStopsEarly() {
        flat(30, graph -> named(graph, "hub").inE("FOLLOWS").limit(5).label().count(), 5L);
        flat(30, graph -> named(graph, "hub").inE("FOLLOWS").limit(4).count(), 4L);
        flat(
                40,
                graph -> named(graph, "hub")
                        .in("FOLLOWS")
                        .values("name")
                        .limit(5)
                        .count(),
                5L);
        flat(
                60,
                graph -> named(graph, "hub")
                        .in("FOLLOWS")
                        .out("FRIEND")
                        .values("age")
                        .is(P.gte(0))
                        .limit(5)
                        .count(),
                5L);
        flat(
                40,
                graph -> graph.g
                        .V()
                        .hasLabel("User")
                        .out("FOLLOWS")
                        .has("name", "hub")
                        .limit(5)
                        .id()
                        .count(),
                5L);
        flat(
                60,
                graph -> named(graph, "hub")
                        .in("FOLLOWS")
                        .in("FRIEND")
                        .dedup()
                        .limit(5)
                        .count(),
                5L);
    }

    @Test
    void theNextPageCostsTheSameAtAnyDepth() {
        flat(
                40,
                graph -> {
                    Map<String, Object> options = Map.of("vertex", graph.user("hub"), "direction", "IN");
                    Object deep = graph.g
                            .call("catena.relationships", options)
                            .with("limit", graph.users / 2)
                            .select("cursor")
                            .next();
                    return graph.g
                            .call("catena.relationships", options)
                            .with("limit", 10)
                            .with("cursor", deep)
                            .select("relationships")
                            .unfold()
                            .count();
                },
                10L);
    }

    @Test
    void theAnchorMayStandAnywhere() {
        flat(
                40,
                graph -> graph.g
                        .V()
                        .hasLabel("User")
                        .out("FRIEND")
                        .has("User", "name", "u50")
                        .count(),
                3L);
        flat(
                40,
                graph -> graph.g
                        .V()
                        .hasLabel("User")
                        .as("a")
                        .out("FRIEND")
                        .has("User", "name", "u50")
                        .select("a")
                        .values("name"),
                "u47",
                "u48",
                "u49");
        flat(
                80,
                graph -> graph.g
                        .V()
                        .out("FRIEND")
                        .has("name", "u50")
                        .out("FRIEND")
                        .path()
                        .count(),
                9L);
        flat(
                80,
                graph -> graph.g
                        .V()
                        .out("FRIEND")
                        .out("FRIEND")
                        .has("name", "u50")
                        .values("name")
                        .count(),
                9L);
        flat(
                80,
                graph -> named(graph, "hub")
                        .in("FOLLOWS")
                        .out("FRIEND")
                        .has("name", "u50")
                        .count(),
                3L);
        flat(
                80,
                graph -> named(graph, "hub")
                        .in("FOLLOWS")
                        .out("FRIEND")
                        .hasLabel("Admin")
                        .count(),
                3L);
        flat(
                60,
                graph -> graph.g
                        .V()
                        .hasLabel("User")
                        .where(out("FRIEND").has("name", "u50"))
                        .values("name"),
                "u47",
                "u48",
                "u49");
        flat(
                60,
                graph -> graph.g
                        .V()
                        .match(as("a").out("FRIEND").as("b"), as("b").has("name", "u50"))
                        .map(select("a").values("name")),
                "u47",
                "u48",
                "u49");
    }

    @Test
    void aShortestPathGrowsTheCheaperFrontier() {
        flat(60, graph -> path(graph, "hub", "u99", "BOTH"), 1L);
        flat(80, graph -> path(graph, "u99", "u1001", "BOTH"), 2L);
        flat(60, graph -> path(graph, "half", "hub", "BOTH"), 1L);
        flat(400, graph -> path(graph, "u99", "u5", "OUT"), 3L);
    }

    private static Traversal<?, ?> path(HubGraph graph, String from, String to, String direction) {
        return graph.g
                .call(
                        "catena.shortestPath",
                        Map.of("from", graph.user(from), "to", graph.user(to), "direction", direction))
                .select("hops");
    }

    @Test
    void findingHubsReadsNoSparseVertex() {
        flat(40, graph -> graph.g.call("catena.dense.analyze").select("vertex").values("name"), "hub", "half");
    }
}
