package dev.catena.compliance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import org.apache.tinkerpop.gremlin.LoadGraphWith;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProfileTest.MockStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.junit.jupiter.api.Test;

/** What TinkerPop's testProfileStrategyCallback checks, without counting the steps before. */
class ProfilingTest {
    @Test
    @SuppressWarnings({"rawtypes", "unchecked"})
    void aStepAfterPlannedOnesCanAddToItsMetrics() {
        try (CatenaGraph graph = SampleGraphs.load(LoadGraphWith.GraphData.MODERN)) {
            Traversal.Admin<?, TraversalMetrics> traversal =
                    graph.traversal().V().out().out().profile().asAdmin();
            traversal.addStep(3, new MockStep(traversal));

            assertThat(traversal.next().getMetrics())
                    .extracting(step -> step.getCount("bogusCount"))
                    .contains(100L);
        }
    }
}
