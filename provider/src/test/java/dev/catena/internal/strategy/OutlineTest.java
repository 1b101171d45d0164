package dev.catena.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.internal.step.PlannedStep;
import java.util.Random;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;

/** A traversal that is planned from another's outline answers as it would have by itself. */
class OutlineTest {
    private static final int ROUNDS = 3;

    private int recalled;

    @Test
    void randomTraversalsKeepTheirAnswersWithOtherValues() {
        for (long seed = 0; seed < Integer.getInteger("graphs", 6); seed++) {
            try (RandomGraph graph = new RandomGraph(new Random(seed).nextLong())) {
                for (long traversal : new Random(seed).longs(150).toArray()) {
                    compare(graph, g -> RandomTraversal.of(traversal, graph, g));
                    compare(graph, g -> RandomPipeline.of(traversal, graph, g));
                }
            }
        }
        assertThat(recalled).isGreaterThan(500);
    }

    private void compare(RandomGraph graph, Function<GraphTraversalSource, Traversal<?, ?>> maker) {
        GraphTraversalSource g = graph.catena.traversal();
        for (int round = 0; round < ROUNDS; round++) {
            Traversal.Admin<?, ?> planned = shifted(maker.apply(g), round);
            assertThat(Answers.bag(planned))
                    .as("round %d of %s", round, planned.getBytecode())
                    .isEqualTo(Answers.bag(shifted(maker.apply(Answers.unoptimised(graph.tinker.traversal())), round)));
            recalled += isRecalled(planned) ? 1 : 0;
        }
    }

    @SuppressWarnings("unchecked")
    private static Traversal.Admin<?, ?> shifted(Traversal<?, ?> traversal, int by) {
        for (HasStep<?> has :
                TraversalHelper.getStepsOfAssignableClassRecursively(HasStep.class, traversal.asAdmin())) {
            for (HasContainer container : has.getHasContainers()) {
                P<Object> predicate = (P<Object>) container.getPredicate();
                if (predicate.getClass() == P.class && predicate.getValue() instanceof Integer number) {
                    predicate.setValue(number + by);
                }
            }
        }
        return traversal.asAdmin();
    }

    private static boolean isRecalled(Traversal.Admin<?, ?> traversal) {
        return traversal.getStartStep() instanceof PlannedStep step
                && step.sources().isEmpty()
                && step.parameters().length > 0;
    }

    @Test
    void onePredicateMayStandTwiceAndBeChangedLater() {
        try (CatenaGraph graph = CatenaGraph.open()) {
            GraphTraversalSource g = graph.traversal();
            for (int n = 0; n < 9; n++) {
                graph.addVertex(T.id, n, "a", n / 3, "b", n % 3);
            }
            P<Integer> shared = P.eq(1);
            assertThat(g.V().has("a", shared).has("b", shared).id().toList()).containsExactly(4);
            assertThat(g.V().has("a", P.eq(2)).has("b", P.eq(0)).id().toList()).containsExactly(6);
            shared.setValue(2);
            Traversal.Admin<?, Object> again =
                    g.V().has("a", shared).has("b", shared).id().asAdmin();
            assertThat(again.toList()).containsExactly(8);
            assertThat(isRecalled(again)).isTrue();
        }
    }

    @Test
    void whatIsAddedWithoutBytecodeCounts() {
        try (CatenaGraph graph = CatenaGraph.open()) {
            GraphTraversalSource g = graph.traversal();
            graph.addVertex("a", 1, "b", 1);
            graph.addVertex("a", 1, "b", 2);
            assertThat(g.V().has("a", 1).count().next()).isEqualTo(2);
            Traversal.Admin<?, Long> narrowed = g.V().has("a", 1).count().asAdmin();
            ((HasStep<?>) narrowed.getSteps().get(1)).addHasContainer(new HasContainer("b", P.eq(2)));
            assertThat(narrowed.next()).isEqualTo(1);
        }
    }
}
