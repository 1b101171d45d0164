package dev.catena.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.storage.LimitException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LongChainsTest {
    private static final int KEYS = 6000;

    private final CatenaGraph graph = CatenaGraph.open();
    private final GraphTraversalSource g = graph.traversal();
    private final Map<Object, Object> properties = new LinkedHashMap<>();

    LongChainsTest() {
        IntStream.range(0, KEYS).forEach(i -> properties.put("k" + i, i));
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @Test
    void aMapOfThousandsOfKeysIsSetOnEachElement() {
        Vertex first = graph.addVertex();
        first.addEdge("E", graph.addVertex());
        assertThat(g.V().property(properties).toList())
                .hasSize(2)
                .allMatch(vertex -> vertex.keys().size() == KEYS);
        assertThat(g.V().local(__.outE().property(properties)).next().keys()).hasSize(KEYS);
        assertThat(g.V().hasLabel("none").property(properties).toList()).isEmpty();
        assertThat(g.V(first).property(properties).profile().next().getMetrics())
                .hasSize(KEYS + 1);
    }

    @Test
    void eachTraverserPassesALongRunBeforeTheNextBegins() {
        List<Long> seen = new ArrayList<>();
        GraphTraversal<Integer, Vertex> adding = g.inject(1, 2, 3).addV();
        for (int i = 1; i < 250; i++) {
            adding = adding.addV();
        }
        adding.sideEffect(traverser -> seen.add(g.V().count().next())).iterate();
        assertThat(seen).containsExactly(250L, 500L, 750L);
    }

    @Test
    void tooManyOtherStepsAreRefusedBeforeAnyRuns() {
        GraphTraversal<Vertex, Vertex> outer = g.addV();
        GraphTraversal<Vertex, Vertex> inner = __.identity();
        for (int i = 0; i < LongChains.MAX_STEPS / 2; i++) {
            outer = outer.out();
            inner = inner.in();
        }
        assertThatThrownBy(outer.local(inner)::toList)
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("can have 2000 steps in a row");
        assertThat(g.V().count().next()).isZero();
    }

    @Test
    void stepsThatOutgrowASmallStackFailWithALimit() throws InterruptedException {
        GraphTraversal<Integer, Integer> chain = g.inject(1);
        for (int i = 1; i < LongChains.MAX_STEPS; i++) {
            chain = chain.local(__.sideEffect(traverser -> {}));
        }
        chain.asAdmin().applyStrategies();
        FutureTask<List<Integer>> run = new FutureTask<>(chain::toList);
        Thread small = new Thread(null, run, "small stack", 160 << 10);
        small.start();
        small.join();
        assertThatThrownBy(run::get)
                .cause()
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("do not fit the thread's stack");
    }
}
