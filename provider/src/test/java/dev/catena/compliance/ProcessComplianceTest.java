package dev.catena.compliance;

import dev.catena.CatenaGraph;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessEmbeddedStandardSuite;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalEngine;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.junit.BeforeClass;
import org.junit.runner.RunWith;

/** ProcessLimitedStandardSuite is this suite under its older name, so one run is both. */
@RunWith(ProcessEmbeddedStandardSuite.class)
@GraphProviderClass(provider = ProcessComplianceTest.ProcessProvider.class, graph = CatenaGraph.class)
public class ProcessComplianceTest {
    @BeforeClass
    public static void useThisProvider() {
        new ProcessProvider().install(TraversalEngine.Type.STANDARD);
    }

    @Graph.OptOut(
            test = "org.apache.tinkerpop.gremlin.process.traversal.step.map.ProfileTest",
            method = "testProfileStrategyCallback",
            reason = "It expects V().out().out() to stay three steps, which the planner makes one. See ProfilingTest.")
    public static final class ProcessProvider extends CatenaGraphProvider {}
}
