package dev.catena.compliance;

import dev.catena.CatenaGraph;
import dev.catena.internal.computer.CatenaComputer;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.GraphProvider;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.ProcessEmbeddedComputerSuite;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalEngine;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.junit.BeforeClass;
import org.junit.runner.RunWith;

/** ProcessLimitedComputerSuite is this suite under its older name, so one run is both. */
@RunWith(ProcessEmbeddedComputerSuite.class)
@GraphProviderClass(provider = ComputerComplianceTest.ComputerProvider.class, graph = CatenaGraph.class)
public class ComputerComplianceTest {
    @BeforeClass
    public static void useThisProvider() {
        new ComputerProvider().install(TraversalEngine.Type.COMPUTER);
    }

    @GraphProvider.Descriptor(computer = CatenaComputer.class)
    public static final class ComputerProvider extends CatenaGraphProvider {
        private static final String TESTING = "is.testing";

        @Override
        public GraphTraversalSource traversal(Graph graph) {
            // The suite reads properties of results, which TinkerPop attaches to the graph only under this switch.
            System.setProperty(TESTING, "true");
            return graph.traversal().withComputer();
        }

        @Override
        public void clear(Graph graph, Configuration configuration) throws Exception {
            System.clearProperty(TESTING);
            super.clear(graph, configuration);
        }
    }
}
