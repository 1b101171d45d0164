package dev.catena.compliance;

import dev.catena.CatenaGraph;
import dev.catena.EngineModes;
import dev.catena.internal.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.TestHelper;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.Attachable;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;

/** The graphs that the Gherkin features name. */
public final class SampleGraphs {
    private SampleGraphs() {}

    public static CatenaGraph empty(boolean nullValues) {
        return open(Map.of(Settings.NULL_VALUES.name(), nullValues));
    }

    /** With an index on names and dense vertices, so that the features reach those paths too. */
    public static CatenaGraph load(GraphData data) {
        CatenaGraph graph = open(Map.of(Settings.CARDINALITY.name(), data == GraphData.CREW ? "list" : "single"));
        Graph sample =
                switch (data) {
                    case CLASSIC -> TinkerFactory.createClassic();
                    case CREW -> TinkerFactory.createTheCrew();
                    case GRATEFUL -> TinkerFactory.createGratefulDead();
                    case MODERN -> TinkerFactory.createModern();
                    case SINK -> TinkerFactory.createKitchenSink();
                };
        sample.vertices()
                .forEachRemaining(
                        vertex -> DetachedFactory.detach(vertex, true).attach(Attachable.Method.create(graph)));
        // Scenarios tagged @InsertionOrderingRequired expect edges in the order in which TinkerGraph gives them.
        sample.traversal()
                .V()
                .outE()
                .forEachRemaining(edge -> DetachedFactory.detach(edge, true).attach(Attachable.Method.create(graph)));
        graph.traversal().call("catena.index.create").with("key", "name").iterate();
        graph.tx().commit();
        return graph;
    }

    /** {@code -Dmode} names one of the {@link EngineModes}. */
    private static CatenaGraph open(Map<String, ?> settings) {
        Map<String, Object> all = EngineModes.settings(System.getProperty("mode", "default"));
        all.putAll(settings);
        CatenaGraph graph = CatenaGraph.open(new MapConfiguration(all));
        ScenarioServices.register(graph);
        return graph;
    }

    /** A copy of one of the files in TinkerPop's jar. */
    static String file(Class<?> besides, String name) {
        try {
            return TestHelper.generateTempFileFromResource(SampleGraphs.class, besides, name, "", false)
                    .getPath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
