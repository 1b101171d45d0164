package dev.catena.compliance;

import dev.catena.CatenaGraph;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessEmbeddedStandardSuite;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalEngine;
import org.junit.BeforeClass;
import org.junit.runner.RunWith;

/** ProcessLimitedStandardSuite is this suite under its older name, so one run is both. */
@RunWith(ProcessEmbeddedStandardSuite.class)
@GraphProviderClass(provider = CatenaGraphProvider.class, graph = CatenaGraph.class)
public class ProcessComplianceTest {
    @BeforeClass
    public static void useThisProvider() {
        new CatenaGraphProvider().install(TraversalEngine.Type.STANDARD);
    }
}
