package dev.catena.compliance;

import com.esotericsoftware.kryo.Kryo;
import dev.catena.CatenaGraph;
import dev.catena.internal.settings.Settings;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.AbstractGraphProvider;
import org.apache.tinkerpop.gremlin.FeatureRequirement;
import org.apache.tinkerpop.gremlin.GraphManager;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalEngine;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Graph.Features.ElementFeatures;
import org.apache.tinkerpop.gremlin.structure.MockSerializable;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.io.util.CustomId;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedGraphTest;
import org.apache.tinkerpop.gremlin.structure.util.star.StarGraphTest;

/** Gives each of TinkerPop's tests a store on disk, with the settings that the test asks for. */
@Graph.OptOut(
        test = "org.apache.tinkerpop.gremlin.structure.io.IoTest$GraphMLTest",
        method = "shouldProperlyEncodeWithGraphML",
        reason = "It fetches a schema from the internet. GraphFilesTest makes the same round trip without it.")
@SuppressWarnings("rawtypes")
public class CatenaGraphProvider extends AbstractGraphProvider {
    /** The classes of TinkerPop's tests that stand for a user's own. */
    public static final class TestClasses implements Consumer<Kryo> {
        @Override
        public void accept(Kryo kryo) {
            kryo.setInstantiatorStrategy(new org.objenesis.strategy.StdInstantiatorStrategy());

            kryo.register(CustomId.class);
            kryo.register(MockSerializable.class);
        }
    }

    /** A suite sets its provider globally when it is discovered, so the last one found would serve them all. */
    final void install(TraversalEngine.Type engine) {
        GraphManager.setGraphProvider(this);
        GraphManager.setTraversalEngineType(engine);
    }

    @Override
    public Map<String, Object> getBaseConfiguration(String graphName, Class<?> test, String method, GraphData data) {
        // These two copy the crew into a second graph, as the reader copies it into the first.
        boolean severalValues = data == GraphData.CREW
                || (test == StarGraphTest.class && method.equals("shouldAttachWithCreateMethod"))
                || (test == DetachedGraphTest.class && method.equals("testAttachableCreateMethod"));
        return Map.of(
                Graph.GRAPH,
                CatenaGraph.class.getName(),
                Settings.DIRECTORY.name(),
                makeTestDirectory(graphName, test, method),
                Settings.CARDINALITY.name(),
                severalValues ? "list" : "single",
                Settings.NULL_VALUES.name(),
                asksForNulls(test, method),
                Settings.KRYO_REGISTRAR.name(),
                TestClasses.class.getName());
    }

    private static boolean asksForNulls(Class<?> test, String method) {
        return Stream.of(test.getMethods())
                .filter(candidate -> candidate.getName().equals(method.replaceFirst("(?s)\\[.*", "")))
                .flatMap((Method found) -> Stream.of(found.getAnnotationsByType(FeatureRequirement.class)))
                .anyMatch(need ->
                        need.supported() && need.feature().equals(ElementFeatures.FEATURE_NULL_PROPERTY_VALUES));
    }

    @Override
    protected void readIntoGraph(Graph graph, String path) throws IOException {
        super.readIntoGraph(graph, path);
        graph.tx().commit();
    }

    @Override
    public void clear(Graph graph, Configuration configuration) throws Exception {
        if (graph != null) {
            graph.close();
        }
        if (configuration != null && configuration.containsKey(Settings.DIRECTORY.name())) {
            deleteDirectory(new File(configuration.getString(Settings.DIRECTORY.name())));
        }
    }

    @Override
    public Set<Class> getImplementations() {
        try (CatenaGraph graph = CatenaGraph.open()) {
            Vertex vertex = graph.addVertex("key", 1);
            Edge edge = vertex.addEdge("self", vertex, "key", 1);
            return Stream.of(graph, graph.variables(), vertex, vertex.property("key"), edge, edge.property("key"))
                    .map(Object::getClass)
                    .collect(Collectors.toSet());
        }
    }
}
