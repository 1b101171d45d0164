package dev.catena.internal.step;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Traversals of one shape share a plan, and nothing else. */
class PlanCacheTest {
    private static final int ITEMS = 2000;

    private final CatenaGraph graph = CatenaGraph.open();
    private final GraphTraversalSource g = graph.traversal();

    @BeforeEach
    void buildRing() {
        List<Vertex> items = new ArrayList<>();
        for (int n = 0; n < ITEMS; n++) {
            items.add(graph.addVertex(T.label, "Item", T.id, n, "n", n, "kind", n == 7 ? "rare" : "common"));
        }
        for (int n = 0; n < ITEMS; n++) {
            items.get(n).addEdge("NEXT", items.get((n + 1) % ITEMS));
        }
        graph.tx().commit();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private GraphTraversal<Vertex, Object> after(P<Integer> numbers) {
        return g.V().has("Item", "n", numbers).out("NEXT").values("n");
    }

    @Test
    void eachHasItsOwnValuesAndTests() {
        assertThat(after(P.eq(3)).toList()).containsExactly(4);
        assertThat(after(P.eq(8)).toList()).containsExactly(9);
        assertThat(after(P.lt(1).or(P.eq(5))).toList()).containsExactly(1, 6);
        assertThat(after(P.neq(0)).toList()).hasSize(ITEMS - 1).doesNotContain(1);
        assertThat(g.V(1, 5).out("NEXT").values("n").toList()).containsExactly(2, 6);
        assertThat(g.V(9).out("NEXT").values("n").toList()).containsExactly(10);
    }

    @Test
    void twoMayRunByTurnsAndInSeveralThreads() {
        after(P.lt(1)).iterate();
        Traversal<?, Object> first = after(P.lt(2));
        assertThat(first.next()).isEqualTo(1);
        assertThat(after(P.lt(3)).toList()).containsExactly(1, 2, 3);
        assertThat(first.toList()).containsExactly(2);
        IntStream.range(0, 400)
                .parallel()
                .forEach(n -> assertThat(graph.<List<Object>>inTransaction(
                                unused -> after(P.eq(n)).toList()))
                        .containsExactly(n + 1));
    }

    @Test
    void aPlanFollowsNewIndexesAndRarerValues() {
        assertThat(recordsFor("rare", "common")).isGreaterThan(ITEMS);
        g.call("catena.index.create", Map.of("label", "Item", "key", "kind")).iterate();
        graph.tx().commit();
        for (int round = 0; round < 2; round++) {
            assertThat(recordsFor("rare", "common")).isLessThan(150);
            assertThat(recordsFor("common", "rare")).isLessThan(150);
        }
    }

    private long recordsFor(String from, String to) {
        long before = GraphAccess.of(graph).transaction().recordsRead();
        assertThat(g.V().has("Item", "kind", from)
                        .out("NEXT")
                        .has("Item", "kind", to)
                        .toList())
                .hasSize(1);
        return GraphAccess.of(graph).transaction().recordsRead() - before;
    }
}
