package dev.catena.compliance;

import dev.catena.CatenaGraph;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalEngine;
import org.apache.tinkerpop.gremlin.structure.StructureStandardSuite;
import org.junit.BeforeClass;
import org.junit.runner.RunWith;

@RunWith(StructureStandardSuite.class)
@GraphProviderClass(provider = CatenaGraphProvider.class, graph = CatenaGraph.class)
public class StructureComplianceTest {
    @BeforeClass
    public static void useThisProvider() {
        new CatenaGraphProvider().install(TraversalEngine.Type.STANDARD);
    }
}
