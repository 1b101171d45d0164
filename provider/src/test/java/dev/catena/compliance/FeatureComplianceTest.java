package dev.catena.compliance;

import com.google.inject.Guice;
import com.google.inject.Stage;
import dev.catena.CatenaGraph;
import io.cucumber.guice.CucumberModules;
import io.cucumber.junit.Cucumber;
import io.cucumber.junit.CucumberOptions;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.features.AbstractGuiceFactory;
import org.apache.tinkerpop.gremlin.features.World;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.io.graphml.GraphMLResourceAccess;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONResourceAccess;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoResourceAccess;
import org.junit.runner.RunWith;

/** The Gherkin features, embedded. */
@RunWith(Cucumber.class)
@CucumberOptions(
        glue = "org.apache.tinkerpop.gremlin.features",
        features = "classpath:/org/apache/tinkerpop/gremlin/test/features",
        objectFactory = FeatureComplianceTest.Factory.class)
public class FeatureComplianceTest {
    public static final class Factory extends AbstractGuiceFactory {
        public Factory() {
            super(Guice.createInjector(
                    Stage.PRODUCTION,
                    CucumberModules.createScenarioModule(),
                    binder -> binder.bind(World.class).to(EmbeddedWorld.class)));
        }
    }

    public static final class EmbeddedWorld extends ScenarioWorld {
        private static final Map<GraphData, CatenaGraph> LOADED = new ConcurrentHashMap<>();

        private Runnable cleanUp = () -> {};

        @Override
        public GraphTraversalSource getGraphTraversalSource(GraphData data) {
            CatenaGraph graph = data == null
                    ? SampleGraphs.empty(needsNullValues())
                    : LOADED.computeIfAbsent(data, SampleGraphs::load);
            cleanUp = data == null ? graph::close : graph.tx()::rollback;
            return onComputerIfNeeded(graph.traversal());
        }

        @Override
        public void afterEachScenario() {
            cleanUp.run();
        }

        @Override
        public String changePathToDataFile(String path) {
            if (path.endsWith(".json")) {
                return SampleGraphs.file(GraphSONResourceAccess.class, "tinkerpop-modern-v3.json");
            }
            return path.endsWith(".xml")
                    ? SampleGraphs.file(GraphMLResourceAccess.class, "tinkerpop-modern.xml")
                    : SampleGraphs.file(GryoResourceAccess.class, "tinkerpop-modern-v3.kryo");
        }
    }
}
