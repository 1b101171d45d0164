package dev.catena.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.configuration2.Configuration;
import org.apache.commons.configuration2.builder.fluent.Configurations;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.spark.structure.Spark;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.GraphFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Spark on a backup of air-routes must agree with the graph computer on the store. */
class SparkTest {
    @TempDir
    static Path folder;

    private static CatenaGraph graph;

    @BeforeAll
    static void load() {
        graph = CatenaGraph.open();
        Graph routes = TinkerFactory.createAirRoutes();
        routes.vertices()
                .forEachRemaining(vertex ->
                        graph.addVertex(T.id, vertex.id(), T.label, vertex.label(), "code", vertex.value("code")));
        routes.edges()
                .forEachRemaining(edge -> graph.vertices(edge.outVertex().id())
                        .next()
                        .addEdge(
                                edge.label(),
                                graph.vertices(edge.inVertex().id()).next(),
                                "dist",
                                edge.property("dist").orElse(0)));
        graph.tx().commit();
        GraphAccess.of(graph).store().backup(folder.resolve("backup"));
    }

    @AfterEach
    void stopSpark() {
        Spark.close();
    }

    private static Configuration sample() throws Exception {
        Configuration settings = new Configurations().properties(new File("../conf/catena-spark.properties"));
        settings.setProperty(CatenaInputFormat.BACKUP, folder.resolve("backup").toString());
        settings.setProperty(CatenaInputFormat.SPLITS, 3);
        settings.setProperty(
                "gremlin.hadoop.outputLocation", folder.resolve("output").toString());
        settings.setProperty("gremlin.spark.persistContext", true);
        settings.setProperty("spark.driver.host", "127.0.0.1");
        return settings;
    }

    @Test
    void localMode() throws Exception {
        assertAgrees(sample());
    }

    @Test
    @Tag("soak")
    @Timeout(900)
    void standaloneMasterWithTwoWorkers(@TempDir Path home) throws Exception {
        try (StandaloneCluster cluster = new StandaloneCluster(home)) {
            Configuration settings = sample();
            settings.setProperty("spark.master", cluster.url());
            settings.setProperty("spark.executor.extraClassPath", StandaloneCluster.classPath());
            settings.setProperty("spark.executor.extraJavaOptions", String.join(" ", StandaloneCluster.opens()));
            assertAgrees(settings);
            assertThat(cluster.bothWorked()).isTrue();
            Spark.close();
        }
    }

    private static void assertAgrees(Configuration settings) {
        Graph hadoop = GraphFactory.open(settings);
        GraphTraversalSource spark = hadoop.traversal().withComputer();
        assertThat(spark.V().count().next()).isEqualTo(3749);
        assertThat(spark.V().outE("route").count().next()).isEqualTo(50_637);
        assertThat(spark.V().has("code", "CDG").inE("route").count().next()).isEqualTo(294);
        assertThat(spark.E().values("dist").max().next()).isEqualTo(9526);

        GraphTraversalSource local = graph.traversal().withComputer();
        Map<Object, Object> ranks = byId(ranked(spark), PageRankVertexProgram.PAGE_RANK);
        assertThat(ranks).hasSize(3749);
        byId(ranked(local), PageRankVertexProgram.PAGE_RANK)
                .forEach((id, rank) -> assertThat((Double) ranks.get(id)).isCloseTo((Double) rank, within(1e-12)));
        assertThat(byId(spark.V().connectedComponent(), ConnectedComponentVertexProgram.COMPONENT))
                .isEqualTo(byId(local.V().connectedComponent(), ConnectedComponentVertexProgram.COMPONENT));
    }

    private static GraphTraversal<Vertex, Vertex> ranked(GraphTraversalSource g) {
        return g.V().pageRank()
                .with(org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PageRank.times, 5);
    }

    private static Map<Object, Object> byId(GraphTraversal<Vertex, Vertex> vertices, String key) {
        return vertices.project("id", "value")
                .by(T.id)
                .by(key)
                .toStream()
                .collect(Collectors.toMap(row -> row.get("id"), row -> row.get("value")));
    }

    @Test
    void aFilterKeepsEdgesFromBeingRead() {
        try (Store store = StoreFactory.openBackup(folder.resolve("backup"), new StoreOptions());
                Transaction view = store.begin()) {
            long frankfurt = view.find(
                    Kind.VERTEX, graph.traversal().V().has("code", "FRA").id().next());
            GraphFilter filter = new GraphFilter();
            filter.setEdgeFilter(__.inE("contains"));
            Stars stars = new Stars(store, filter);
            assertThat(stars.read(frankfurt).edges(Direction.BOTH)).toIterable().hasSize(2);
            assertThat(stars.recordsRead()).isLessThan(50);
        }
    }
}
