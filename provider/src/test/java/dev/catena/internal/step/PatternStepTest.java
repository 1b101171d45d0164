package dev.catena.internal.step;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.internal.pattern.Comparison;
import dev.catena.internal.pattern.Dialect;
import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.pattern.Pattern;
import dev.catena.internal.pattern.PatternBuilder;
import dev.catena.internal.pattern.Search;
import dev.catena.internal.pattern.Slots;
import dev.catena.internal.strategy.PatternStrategy;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Side;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The declarative step, on a chain of 200 users: who comes before the user whose number is the input? */
class PatternStepTest {
    private final CatenaGraph graph = CatenaGraph.open();
    private final GraphTraversalSource g = graph.traversal();
    private final Pattern before;

    PatternStepTest() {
        PatternBuilder builder = Pattern.builder(Dialect.CYPHER);
        int first = builder.vertex("first");
        int second = builder.vertex("second");
        builder.hop("next", first, Side.OUT, List.of("NEXT"), second);
        Operand input = Operand.computed(
                "input", Slots.NONE, match -> match.input() instanceof Traverser<?> row ? row.get() : match.input());
        builder.labelled(second, List.of("User")).property(second, "n", Comparison.EQUAL, input, Object::equals);
        before = builder.build(new Goal.Rows(Slots.of(first)));
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private void addChain() {
        Vertex last = g.addV("User").property("n", 0).next();
        for (int n = 1; n < 200; n++) {
            last = last.addEdge("NEXT", g.addV("User").property("n", n).next()).inVertex();
        }
        graph.tx().commit();
    }

    private void addIndex() {
        g.call("catena.index.create", Map.of("label", "User", "key", "n")).iterate();
        graph.tx().commit();
    }

    private Traversal.Admin<?, Object> query(GraphTraversalSource source) {
        Traversal.Admin<Integer, Integer> traversal = source.inject(7, 0, 150).asAdmin();
        return traversal.addStep(new PatternStep<Integer, Object>(
                        traversal, before, match -> match.element(0).value("n"))
                .orElse(row -> "none"));
    }

    private long recordsOf(Traversal<?, Object> query) {
        graph.tx().rollback();
        assertThat(query.toList()).containsExactly(6, "none", 149);
        return GraphAccess.of(graph).transaction().recordsRead();
    }

    @Test
    @SuppressWarnings("unchecked")
    void itSeeksForEachRowOnlyWhenPlanned() {
        addChain();
        addIndex();
        assertThat(recordsOf(query(g))).isLessThan(50);
        assertThat(recordsOf(query(g.withoutStrategies(PatternStrategy.class)))).isGreaterThan(600);
    }

    @Test
    void aReusedSearchNoticesNewNamesAndIndexes() {
        SearchPool pool = new SearchPool(before);
        Search search = pool.take(graph, true);
        search.open(7);
        assertThat(search.next()).isFalse();
        pool.give(search);
        addChain();
        assertThat(recordsOfOneRun(pool, search)).isGreaterThan(200);
        addIndex();
        assertThat(recordsOfOneRun(pool, search)).isLessThan(20);
    }

    private long recordsOfOneRun(SearchPool pool, Search expected) {
        Search search = pool.take(graph, true);
        assertThat(search).isSameAs(expected);
        search.open(7);
        assertThat(search.next()).isTrue();
        assertThat(search.element(0).<Integer>value("n")).isEqualTo(6);
        assertThat(search.next()).isFalse();
        long records = search.view().recordsRead();
        pool.give(search);
        graph.tx().rollback();
        return records;
    }

    @Test
    void aCopyOfARunningStepLeavesItAlone() {
        addChain();
        Traversal.Admin<?, Object> running = query(g);
        assertThat(running.next()).isEqualTo(6);
        running.getEndStep().clone().reset();
        assertThat(running.toList()).containsExactly("none", 149);
    }
}
