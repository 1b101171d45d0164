package dev.catena.compliance;

import org.apache.tinkerpop.gremlin.features.AbstractGuiceFactory;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import dev.catena.CatenaGraph;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import java.util.HashMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.features.World;
import com.google.inject.Guice;
import com.google.inject.Stage;
import dev.catena.server.CatenaServer;
import io.cucumber.guice.CucumberModules;
import io.cucumber.junit.Cucumber;
import io.cucumber.junit.CucumberOptions;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.junit.AfterClass;
import org.junit.AssumptionViolatedException;
import org.junit.BeforeClass;
import org.junit.runner.RunWith;

/** The Gherkin features through the server, as bytecode over GraphBinary. Each traversal commits by itself. */
@RunWith(Cucumber.class)
@CucumberOptions(
        glue = "org.apache.tinkerpop.gremlin.features",
        features = "classpath:/org/apache/tinkerpop/gremlin/test/features",
        objectFactory = ServedFeatureComplianceTest.Factory.class)
public class ServedFeatureComplianceTest {
    private static CatenaServer server;
    private static Cluster cluster;
    private static Client client;

    @BeforeClass
    public static void start() throws Exception {
        Map<String, CatenaGraph> graphs = new HashMap<>();
        graphs.put("graph", SampleGraphs.empty(false));
        graphs.put("nulls", SampleGraphs.empty(true));
        for (GraphData data : GraphData.values()) {
            graphs.put(data.name(), SampleGraphs.load(data));
        }
        Settings settings = CatenaServer.defaultSettings();
        settings.port = 0;
        settings.evaluationTimeout = TimeUnit.MINUTES.toMillis(5);
        server = CatenaServer.start(settings, graphs);
        cluster = Cluster.build("127.0.0.1").port(server.port()).serializer(Serializers.GRAPHBINARY_V1).create();
        client = cluster.connect();
    }

    @AfterClass
    public static void stop() throws Exception {
        cluster.close();
        server.close();
    }

    public static final class Factory extends AbstractGuiceFactory {
        public Factory() {
            super(Guice.createInjector(
                    Stage.PRODUCTION,
                    CucumberModules.createScenarioModule(),
                    binder -> binder.bind(World.class).to(ServedWorld.class)));
        }
    }

    public static final class ServedWorld extends ScenarioWorld {
        @Override
        public GraphTraversalSource getGraphTraversalSource(GraphData data) {
            if (hasTag("@StepRead")) {
                throw new AssumptionViolatedException("The server does not let clients read its files");
            }
            String graph = data != null ? data.name() : needsNullValues() ? "nulls" : "graph";
            GraphTraversalSource g =
                    AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(client, "g" + graph));
            if (data == null) {
                g.V().drop().iterate();
            }
            return onComputerIfNeeded(g);
        }
    }
}
