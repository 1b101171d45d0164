package dev.catena;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Merge;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MergeTest extends GraphFixture {
    /** Eight clients all merge before any commits, so that none sees another's element. Returns what each got. */
    private Set<Object> race(Function<GraphTraversalSource, ? extends Element> merge) {
        commit();
        long conflictsBefore = conflicts();
        CyclicBarrier allMerged = new CyclicBarrier(8);
        Set<Object> ids = ConcurrentHashMap.newKeySet();
        together(8, thread -> {
            AtomicBoolean first = new AtomicBoolean(true);
            ids.add(graph.inTransaction(source -> {
                Object id = merge.apply(source).id();
                if (first.getAndSet(false)) {
                    await(allMerged);
                }
                return id;
            }));
        });
        assertThat(conflicts() - conflictsBefore).isEqualTo(7);
        return ids;
    }

    static Stream<Map<Object, Object>> vertexSearches() {
        return Stream.of(
                Map.of(T.label, "User", "name", "ann"),
                Map.of(T.label, "User::Admin", "name", "ann"),
                Map.of(T.label, "vertex", "name", "ann"),
                Map.of("name", 7.0, "other", true),
                Map.of(T.label, "User"),
                Map.of(T.id, "ann"));
    }

    @ParameterizedTest
    @MethodSource("vertexSearches")
    void racingMergesMakeOneVertex(Map<Object, Object> search) {
        assertThat(race(source -> source.mergeV(search).next()))
                .isEqualTo(g.V().id().toSet())
                .hasSize(1);

        g.V().drop().iterate();
        g.call("catena.index.create").with("key", "name").iterate();
        assertThat(race(source -> source.inject(search).mergeV().next()))
                .isEqualTo(g.V().id().toSet())
                .hasSize(1);
    }

    @Test
    void racingMergesMakeOneEdge() {
        graph.addVertex(T.id, 1, "name", "ann");
        graph.addVertex(T.id, 2, "name", "bob");
        Map<Object, Object> ends = Map.of(Direction.OUT, 1, Direction.IN, 2);
        List<Function<GraphTraversalSource, GraphTraversal<?, Edge>>> merges = List.of(
                source -> source.mergeE(ends),
                source -> source.mergeE(Map.of(T.label, "knows", Direction.OUT, 1, Direction.IN, 2, "since", 2020)),
                source -> source.mergeE(Map.of(T.label, "knows", "since", 2020)).option(Merge.onCreate, ends),
                source -> source.mergeE(Map.of(Direction.OUT, Merge.outV, Direction.IN, Merge.inV))
                        .option(Merge.outV, Map.of("name", "ann"))
                        .option(Merge.inV, Map.of("name", "bob")));
        for (var merge : merges) {
            assertThat(race(source -> merge.apply(source).next()))
                    .isEqualTo(g.E().id().toSet())
                    .hasSize(1);
            g.E().drop().iterate();
        }
    }

    @Test
    void mergesOfDifferentThingsDoNotConflict() {
        Vertex hub = graph.addVertex();
        commit();
        CyclicBarrier allMerged = new CyclicBarrier(8);
        together(8, thread -> {
            Vertex user = g.mergeV(Map.of(T.label, "User", "number", thread)).next();
            g.mergeE(Map.of(T.label, "follows", Direction.OUT, user, Direction.IN, hub))
                    .iterate();
            g.mergeE(Map.of(T.label, "self", Direction.OUT, hub, Direction.IN, hub, "number", thread))
                    .iterate();
            await(allMerged);
            commit();
        });

        assertThat(g.E().count().next()).isEqualTo(16);
    }

    @ParameterizedTest
    @ValueSource(ints = {500, 5_000})
    void aMergeReadsAFewRecordsWhateverTheSize(int users) {
        g.call("catena.index.create").with("label", "User").with("key", "name").iterate();
        Vertex hub = graph.addVertex();
        Vertex otherHub = graph.addVertex();
        for (int i = 0; i < users; i++) {
            Vertex user = graph.addVertex(T.label, "User", "name", "user" + i);
            hub.addEdge("follows", user);
            user.addEdge("follows", otherHub);
        }
        Vertex user = g.V().has("name", "user7").next();
        commit();

        List<Supplier<GraphTraversal<?, ?>>> merges = List.of(
                () -> g.mergeV(Map.of(T.label, "User", "name", "user7")),
                () -> g.mergeV(Map.of(T.label, "User", "name", "newcomer")),
                () -> g.mergeV(Map.of("name", "user8")),
                () -> g.mergeE(Map.of(T.label, "follows", Direction.OUT, hub, Direction.IN, user)),
                () -> g.mergeE(Map.of(T.label, "follows", Direction.OUT, user, Direction.IN, hub)),
                () -> g.mergeE(Map.of(T.label, "follows", Direction.OUT, hub, Direction.IN, otherHub, "since", 1)));
        for (Supplier<GraphTraversal<?, ?>> merge : merges) {
            for (int round = 0; round < 2; round++) {
                assertThat(recordsRead(() -> assertThat(merge.get().toList()).hasSize(1)))
                        .as("%s", merge.get())
                        .isLessThan(60);
                commit();
            }
        }
        assertThat(g.V().count().next()).isEqualTo(users + 3);
        assertThat(g.E().count().next()).isEqualTo(2 * users + 2);
    }

    @Test
    void anIndexChangesNoMatch() {
        for (Object quantity : List.of(7, 7L, 7.0, new BigDecimal("7.00"), "7", 8)) {
            graph.addVertex(T.label, "Item::Sold", "quantity", quantity);
        }
        graph.addVertex(T.label, "Item", "quantity", 7);
        Map<Object, Object> search = Map.of(T.label, "Sold::Item", "quantity", 7);
        List<Vertex> unindexed = g.mergeV(search).toList();
        g.call("catena.index.create")
                .with("label", "Item")
                .with("key", "quantity")
                .iterate();
        commit();

        assertThat(g.mergeV(search).toList()).hasSize(4).hasSameElementsAs(unindexed);
    }
}
