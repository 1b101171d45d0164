package dev.catena.cypher.values;

import static dev.catena.cypher.values.ValueKind.HIGH;
import static dev.catena.cypher.values.ValueKind.LOW;
import static dev.catena.cypher.values.ValueKind.MIDDLE;
import static org.apache.tinkerpop.gremlin.process.traversal.Scope.local;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.internal.strategy.PatternStrategy;
import dev.catena.storage.DuplicateException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Pick;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each writer against each reader and each index. A vertex holds a value {@code v} and that value's {@code rank}. */
class ValueMatrixTest {
    /** No index, and then one of each kind. */
    private static final List<String> INDEXES = List.of(
            "",
            "CREATE INDEX i FOR (n:V) ON (n.v)",
            "CREATE INDEX i FOR (n:V) ON (n.k, n.v)",
            "CREATE INDEX i FOR ()-[e:E]-() ON (e.v)",
            "CREATE PER VERTEX INDEX i FOR ()-[e:E]-() ON (e.v)");

    private final CatenaGraph graph = CatenaGraph.open(new MapConfiguration(Map.of("catena.dense.threshold", 8)));
    private final GraphTraversalSource planned = graph.traversal();

    @SuppressWarnings("unchecked")
    private final GraphTraversalSource unplanned = planned.withoutStrategies(PatternStrategy.class);

    private final List<String> wrong = new ArrayList<>();
    private String situation = "";
    private Object hub;

    /** How many vertices have each rank. */
    private int copies;

    @AfterEach
    void close() {
        graph.close();
        assertThat(wrong).isEmpty();
    }

    /** Each makes one vertex with the value. */
    private List<Runnable> writers(ValueKind kind, int rank) {
        List<Runnable> writers = new ArrayList<>();
        String create = "CREATE (:V {k: 1, rank: " + rank + ", v: %s})";
        writers.add(() -> graph.cypher(create.formatted(kind.cypher(rank))));
        for (Object form : kind.forms(rank)) {
            writers.add(() -> graph.cypher(create.formatted("$v"), Map.of("v", form)));
            writers.add(() -> graph.addVertex(T.label, "V", "k", 1, "rank", (long) rank, "v", form));
        }
        return writers;
    }

    private void writeAll(ValueKind kind) {
        copies = writers(kind, LOW).size();
        Stream.of(HIGH, LOW, MIDDLE).forEach(rank -> writers(kind, rank).forEach(Runnable::run));
        Vertex centre = graph.addVertex("Hub");
        hub = centre.id();
        for (Vertex vertex : planned.V().hasLabel("V").toList()) {
            centre.addEdge("E", vertex, "v", vertex.value("v"), "rank", vertex.value("rank"));
        }
    }

    private List<Long> ranks(int... ranks) {
        List<Long> all = new ArrayList<>();
        for (int rank : ranks) {
            all.addAll(Collections.nCopies(copies, (long) rank));
        }
        return all;
    }

    private void expect(String question, Object expected, Supplier<Object> answer) {
        Object found;
        try {
            found = answer.get();
        } catch (RuntimeException e) {
            found = e;
        }
        if (!expected.equals(found)) {
            wrong.add(situation + ": " + question + " gave " + found + ", not " + expected);
        }
    }

    private void gremlin(Object expected, Function<GraphTraversalSource, Traversal<?, ?>> question) {
        for (GraphTraversalSource g : List.of(planned, unplanned)) {
            Traversal<?, ?> traversal = question.apply(g);
            expect((g == planned ? "planned " : "") + traversal.asAdmin().getBytecode(), expected, traversal::toList);
        }
    }

    private void cypher(Object expected, String query, Object parameter) {
        expect(
                query + " with " + parameter.getClass(),
                expected,
                () -> graph.cypher(query, Map.of("p", parameter)).toList().stream()
                        .map(row -> row.get("r"))
                        .toList());
    }

    @ParameterizedTest
    @EnumSource
    void isFoundAndOrderedAlikeWithEveryIndex(ValueKind kind) {
        for (String index : INDEXES) {
            graph.cypher("MATCH (n) DETACH DELETE n");
            graph.cypher("DROP INDEX i IF EXISTS");
            graph.tx().commit();
            if (!index.isEmpty()) {
                graph.cypher(index);
                graph.tx().commit();
            }
            writeAll(kind);
            for (String when : List.of("before its commit", "after its commit")) {
                situation = index + " " + when;
                if (!index.contains("[e:E]")) {
                    search(kind, g -> g.V().has("V", "k", 1), "MATCH (x:V {k: 1})");
                }
                if (!index.contains("(n:V)")) {
                    search(
                            kind,
                            g -> index.contains("PER") ? g.V(hub).outE("E") : g.E().hasLabel("E"),
                            "MATCH (:Hub)-[x:E]->()");
                }
                graph.tx().commit();
            }
        }
    }

    private void search(ValueKind kind, Function<GraphTraversalSource, GraphTraversal<?, ?>> start, String match) {
        Object low = kind.forms(LOW).get(0);
        List<Object> highs = kind.forms(HIGH);
        Object high = highs.get(highs.size() - 1);
        for (Object form : kind.forms(MIDDLE)) {
            Map.of(
                            P.eq(form), ranks(MIDDLE),
                            P.neq(form), ranks(LOW, HIGH),
                            P.lt(form), ranks(LOW),
                            P.lte(form), ranks(LOW, MIDDLE),
                            P.gt(form), ranks(HIGH),
                            P.gte(form), ranks(MIDDLE, HIGH),
                            P.within(List.of(form, high)), ranks(MIDDLE, HIGH),
                            P.without(List.of(form, low)), ranks(HIGH),
                            P.between(form, high), ranks(MIDDLE),
                            P.not(P.gt(form)).and(P.neq(low)), ranks(MIDDLE))
                    .forEach((test, ranks) -> gremlin(
                            ranks,
                            g -> start.apply(g).has("v", test).values("rank").order()));
            String where = match + " WHERE x.v %s RETURN x.rank AS r ORDER BY r";
            cypher(ranks(MIDDLE), where.formatted("= $p"), form);
            cypher(ranks(MIDDLE, HIGH), where.formatted("IN [$p, " + kind.cypher(HIGH) + "]"), form);
            cypher(ranks(LOW, HIGH), where.formatted("<> $p"), form);
            // In Cypher no duration is less than another.
            boolean compares = !kind.columnType.equals("duration");
            cypher(compares ? ranks(LOW) : List.of(), where.formatted("< $p"), form);
            cypher(compares ? ranks(MIDDLE, HIGH) : ranks(MIDDLE), where.formatted(">= $p"), form);
        }
        gremlin(ranks(LOW), g -> start.apply(g).order().by("v").limit(copies).values("rank"));
        gremlin(
                ranks(HIGH, MIDDLE),
                g -> start.apply(g)
                        .order()
                        .by("v", Order.desc)
                        .limit(2L * copies)
                        .values("rank"));
        cypher(ranks(LOW), match + " RETURN x.rank AS r ORDER BY x.v LIMIT $p", copies);
        cypher(ranks(HIGH, MIDDLE), match + " RETURN x.rank AS r ORDER BY x.v DESC LIMIT $p", 2 * copies);
    }

    private static GraphTraversal<Vertex, Vertex> all(GraphTraversalSource g) {
        return g.V().hasLabel("V");
    }

    @ParameterizedTest
    @EnumSource
    void everyFilterAgrees(ValueKind kind) {
        writeAll(kind);
        for (Object form : kind.forms(MIDDLE)) {
            List<Function<GraphTraversal<?, Vertex>, GraphTraversal<?, Vertex>>> filters = List.of(
                    t -> t.where(__.values("v").is(form)),
                    t -> t.where(__.properties("v").hasValue(form, form)),
                    t -> t.where(__.values("v").fold().any(P.eq(form))),
                    t -> t.where(__.values("v").fold().all(P.eq(form))),
                    t -> t.not(__.values("v").fold().none(P.eq(form))),
                    t -> t.where(__.choose(__.values("v"))
                            .option(P.eq(form), __.identity())
                            .option(Pick.none, __.discard())),
                    t -> t.as("x")
                            .constant(form)
                            .as("p")
                            .<Vertex>select("x")
                            .where("x", P.eq("p"))
                            .by("v")
                            .by(),
                    t -> t.where(__.values("v").fold().intersect(List.of(form)).unfold()),
                    t -> t.not(__.values("v")
                            .fold()
                            .difference(__.constant(List.of(form)))
                            .unfold()),
                    t -> t.not(__.values("v").fold().disjunct(List.of(form)).unfold()),
                    t -> t.where(__.values("v")
                            .fold()
                            .merge(List.of(form))
                            .count(local)
                            .is(1)));
            filters.subList(0, kind.isNumber() ? 7 : filters.size())
                    .forEach(filter ->
                            gremlin(ranks(MIDDLE), g -> filter.apply(all(g)).values("rank")));
            gremlin(
                    ranks(MIDDLE),
                    g -> g.withSideEffect("p", List.of(form))
                            .V()
                            .hasLabel("V")
                            .as("x")
                            .values("v")
                            .where(P.within("p"))
                            .select("x")
                            .values("rank"));
        }
        gremlin(
                List.of((long) copies * copies * 3),
                g -> all(g).as("a").V().hasLabel("V").where(P.gt("a")).by("v").count());
    }

    @ParameterizedTest
    @EnumSource
    void isSortedAlike(ValueKind kind) {
        writeAll(kind);
        graph.tx().commit();
        P<Object> low = P.eq(kind.forms(LOW).get(0));
        P<Object> high = P.eq(kind.forms(HIGH).get(0));
        List<Long> one = List.of(1L);
        gremlin(
                List.of((long) copies),
                g -> all(g).values("v").order().limit(copies).is(low).count());
        gremlin(
                one,
                g -> all(g).group()
                        .by(T.label)
                        .by(__.values("v").order().fold())
                        .select("V")
                        .unfold()
                        .tail()
                        .is(high)
                        .count());
        // TinkerPop has no minimum of lists, and sorts them only as traversers.
        if (!kind.isList()) {
            gremlin(
                    ranks(LOW, MIDDLE, HIGH),
                    g -> all(g).fold().order(local).by("v").unfold().values("rank"));
            gremlin(
                    one,
                    g -> all(g).values("v")
                            .fold()
                            .order(local)
                            .unfold()
                            .tail()
                            .is(high)
                            .count());
            gremlin(one, g -> all(g).values("v").min().is(low).count());
            gremlin(one, g -> all(g).values("v").fold().max(local).is(high).count());
            gremlin(
                    one,
                    g -> all(g).group()
                            .by(T.label)
                            .by(__.values("v").max())
                            .select("V")
                            .is(high)
                            .count());
            gremlin(
                    one,
                    g -> all(g).group("m")
                            .by(T.label)
                            .by(__.values("v").min())
                            .cap("m")
                            .select("V")
                            .is(low)
                            .count());
        }
        gremlin(
                ranks(LOW, MIDDLE, HIGH),
                g -> all(g.withComputer()).order().by("v").values("rank"));
        cypher(List.of(true), "MATCH (n:V) RETURN max(n.v) = $p AS r", high.getValue());
    }

    @ParameterizedTest
    @EnumSource
    void isGroupedAlike(ValueKind kind) {
        writeAll(kind);
        graph.tx().commit();
        List<Long> three = List.of(3L);
        List<Long> sizes = Collections.nCopies(3, (long) copies);
        if (!kind.isNumber()) {
            gremlin(three, g -> all(g).values("v").dedup().count());
            gremlin(three, g -> all(g).dedup().by("v").count());
            gremlin(three, g -> all(g).as("x").dedup("x").by("v").count());
            gremlin(three, g -> all(g).valueMap("v").dedup().count());
            gremlin(three, g -> all(g).values("v").fold().dedup(local).count(local));
            gremlin(
                    sizes,
                    g -> all(g).groupCount().by("v").select(Column.values).unfold());
            gremlin(
                    sizes,
                    g -> all(g).group()
                            .by("v")
                            .by(__.count())
                            .select(Column.values)
                            .unfold());
            gremlin(
                    sizes,
                    g -> all(g).local(__.groupCount("c").by("v"))
                            .cap("c")
                            .select(Column.values)
                            .unfold());
            gremlin(
                    sizes,
                    g -> all(g.withComputer())
                            .groupCount()
                            .by("v")
                            .select(Column.values)
                            .unfold());
            gremlin(three, g -> all(g.withComputer()).values("v").dedup().count());
            gremlin(
                    sizes,
                    g -> all(g.withComputer())
                            .group("c")
                            .by("v")
                            .by(__.count())
                            .cap("c")
                            .select(Column.values)
                            .unfold());
        }
        cypher(three, "MATCH (n:V) RETURN count(DISTINCT n.v) AS r", 0);
        cypher(sizes, "MATCH (n:V) RETURN n.v, count(*) AS r", 0);
    }

    /** Runs a check on a graph that holds one vertex, once for each writer. */
    private void afterEachWriter(ValueKind kind, Consumer<Vertex> check) {
        for (Runnable writer : writers(kind, MIDDLE)) {
            writer.run();
            graph.tx().commit();
            Vertex vertex = all(planned).next();
            situation = "over " + vertex.value("v").getClass();
            check.accept(vertex);
            graph.tx().rollback();
            graph.inTransaction(g -> g.V().drop().iterate());
        }
    }

    @ParameterizedTest
    @EnumSource
    void isMergedAlike(ValueKind kind) {
        Consumer<Vertex> merges = vertex -> {
            List<Object> id = List.of(vertex.id());
            Object edge = vertex.addEdge("E", vertex, "v", vertex.value("v")).id();
            cypher(id, "MERGE (n:V {v: " + kind.cypher(MIDDLE) + "}) RETURN id(n) AS r", 0);
            for (Object form : kind.forms(MIDDLE)) {
                cypher(id, "MERGE (n:V {v: $p}) RETURN id(n) AS r", form);
                gremlin(id, g -> g.mergeV(Map.of(T.label, "V", "v", form)).id());
                gremlin(
                        List.of(edge),
                        g -> g.mergeE(Map.of(
                                        T.label, "E", Direction.OUT, vertex.id(), Direction.IN, vertex.id(), "v", form))
                                .id());
                gremlin(
                        List.of(1L),
                        g -> g.V(vertex)
                                .property(Cardinality.set, "v", form)
                                .values("v")
                                .count());
            }
        };
        afterEachWriter(kind, merges);
        graph.cypher("CREATE CONSTRAINT FOR (n:V) REQUIRE n.v IS UNIQUE");
        graph.tx().commit();
        afterEachWriter(kind, merges);
    }

    @ParameterizedTest
    @EnumSource
    void isHeldUniqueAlike(ValueKind kind) {
        graph.cypher("CREATE CONSTRAINT FOR (n:V) REQUIRE n.v IS UNIQUE");
        graph.tx().commit();
        afterEachWriter(kind, first -> {
            for (Runnable second : writers(kind, MIDDLE)) {
                second.run();
                assertThatThrownBy(graph.tx()::commit).as(situation).isInstanceOf(DuplicateException.class);
            }
            writers(kind, LOW).get(0).run();
            kind.forms(HIGH).stream().limit(1).forEach(form -> graph.addVertex(T.label, "V", "v", form));
            graph.tx().commit();
        });
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "LIST.*")
    void isOneId(ValueKind kind) {
        for (Object given : kind.forms(MIDDLE)) {
            graph.addVertex(T.id, given);
            for (String when : List.of("before its commit", "after its commit")) {
                situation = given.getClass() + " " + when;
                for (Object form : kind.forms(MIDDLE)) {
                    gremlin(List.of(given), g -> g.V(form).id());
                    gremlin(List.of(given), g -> g.V().has(T.id, P.eq(form)).id());
                    cypher(List.of(1L), "MATCH (n) WHERE id(n) = $p RETURN count(*) AS r", form);
                    assertThatThrownBy(() -> graph.addVertex(T.id, form)).hasMessageContaining("already exists");
                }
                kind.forms(LOW).forEach(form -> gremlin(List.of(), g -> g.V(form)));
                graph.tx().commit();
            }
            graph.inTransaction(g -> g.V().drop().iterate());
        }
    }
}
