package dev.catena.server;

import static dev.catena.server.TestServer.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.CalendarDuration;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.driver.Channelizer;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** TinkerPop's Java driver 3.8, in each format. */
class JavaDriverTest {
    private static final List<Object> UNCHANGED = List.of(
            "text",
            true,
            (byte) 1,
            (short) 2,
            3,
            4L,
            5.5f,
            6.5,
            Double.NaN,
            'c',
            new BigDecimal("1.10"),
            new BigInteger("123456789012345678901234567890"),
            UUID.fromString("00000000-0000-0001-0000-000000000002"),
            new Date(86_400_000),
            Instant.parse("2020-01-02T03:04:05.000000006Z"),
            LocalDate.of(2020, 1, 2),
            LocalTime.of(3, 4, 5),
            LocalDateTime.of(2020, 1, 2, 3, 4),
            OffsetTime.parse("03:04+02:00"),
            OffsetDateTime.parse("2020-01-02T03:04+02:00"),
            ZonedDateTime.parse("2020-01-02T03:04+02:00"),
            Duration.ofSeconds(90),
            Period.of(1, 2, 3),
            List.of(1, "a"),
            Set.of("a"),
            Map.of("a", List.of(1L)));

    private static TestServer test;
    private static final Map<Format, Cluster> CLUSTERS = new EnumMap<>(Format.class);

    enum Format {
        GRAPHBINARY_V1,
        GRAPHSON_V3
    }

    @BeforeAll
    static void start() {
        test = new TestServer();
        for (Format format : Format.values()) {
            CLUSTERS.put(format, test.cluster(builder -> builder.serializer(format.name())));
        }
        test.graph.inTransaction(g -> {
            Vertex ada = g.addV("Person::Admin").property("name", "Ada").next();
            ada.property(Cardinality.list, "nick", "A", "since", 1815);
            ada.property(Cardinality.list, "nick", "AL");
            ada.property("leave", new CalendarDuration(14, 3, 3723, 500_000_000));
            ada.addEdge("KNOWS", g.addV("Person").property("name", "Bo").next(), "weight", 0.5);
            for (int index = 0; index < UNCHANGED.size(); index++) {
                g.addV("Value")
                        .property("n", index)
                        .property("v", UNCHANGED.get(index))
                        .iterate();
            }
            return g.addV("Odd")
                    .property("bytes", new byte[] {1, 2})
                    .property("ints", new int[] {1, 2})
                    .property("zoned", ZonedDateTime.parse("2020-01-02T03:04+01:00[Europe/Oslo]"))
                    .next();
        });
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    @ParameterizedTest
    @EnumSource
    void answersScriptsWithBindings(Format format) {
        Client client = CLUSTERS.get(format).connect();
        assertThat(client.submit("g.V().has('name', x).out().values('name')", Map.of("x", "Ada"))
                        .one()
                        .getString())
                .isEqualTo("Bo");
        assertThat(TestServer.run(client, "g.V().has('name', 'nobody')")).isEmpty();
        assertThat(TestServer.run(client, "g.V().hasLabel('Person').count().next()"))
                .containsExactly(2L);
        assertThat(TestServer.run(client, "g.inject(1, null).toList()")).containsExactly(1, null);
    }

    @ParameterizedTest
    @EnumSource
    void sendsElementsWithTheirProperties(Format format) {
        GraphTraversalSource g = TestServer.traversal(CLUSTERS.get(format));
        Path path = g.V().has("name", "Ada").as("a").outE().inV().path().next();
        Vertex ada = path.get("a");
        assertThat(ada.label()).isEqualTo("Person::Admin");
        assertThat(ada.<String>values("nick")).toIterable().containsExactly("A", "AL");
        assertThat(ada.properties("nick").next().<Integer>value("since")).isEqualTo(1815);
        assertThat(ada.<String>value("leave")).isEqualTo("P1Y2M3DT1H2M3.5S");
        Edge knows = path.get(1);
        assertThat(knows.<Double>value("weight")).isEqualTo(0.5);
        assertThat(knows.outVertex()).isEqualTo(ada);
        assertThat(g.V(ada).elementMap("name").next()).containsEntry(T.id, ada.id());
        assertThat(g.with("materializeProperties", "tokens").V(ada).next().keys())
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void keepsEachValueAndItsClassBothWays(Format format) {
        GraphTraversalSource g = TestServer.traversal(CLUSTERS.get(format));
        assertThat(g.V().hasLabel("Value").order().by("n").values("v").toList()).isEqualTo(UNCHANGED);
        assertThat(g.inject(0).constant(UNCHANGED).next()).isEqualTo(UNCHANGED);
    }

    @ParameterizedTest
    @EnumSource
    void simplifiesWhatTheFormatsCannotHold(Format format) {
        assertThat(TestServer.traversal(CLUSTERS.get(format))
                        .V()
                        .hasLabel("Odd")
                        .valueMap()
                        .next())
                .containsEntry("bytes", List.of(ByteBuffer.wrap(new byte[] {1, 2})))
                .containsEntry("ints", List.of(List.of(1, 2)))
                .containsEntry("zoned", List.of("2020-01-02T03:04+01:00[Europe/Oslo]"));
    }

    @ParameterizedTest
    @EnumSource
    void keepsOrderAndRepeatsAcrossBatches(Format format) {
        GraphTraversalSource g = TestServer.traversal(CLUSTERS.get(format));
        List<Integer> numbers = IntStream.range(0, 128).map(n -> n % 5).boxed().toList();
        assertThat(g.inject(0).constant(numbers).unfold().toList()).isEqualTo(numbers);
        assertThat(g.inject(7, 7, 7).barrier().order().by(Order.desc).toList()).containsExactly(7, 7, 7);
    }

    @Test
    void sendsTreesSubgraphsProfilesAndExplanations() {
        GraphTraversalSource g = test.g();
        assertThat(g.V().has("name", "Ada").out().tree().by("name").next().getObjectsAtDepth(2))
                .containsExactly("Bo");
        Graph subgraph = (Graph) g.E().subgraph("s").cap("s").next();
        assertThat(subgraph.traversal().V().values("leave").toList()).containsExactly("P1Y2M3DT1H2M3.5S");
        assertThat(g.V().count().profile().next().getMetrics()).isNotEmpty();
        assertThat(test.run("g.V().count().explain()").toString()).contains("CountStrategy");
        assertThat(g.withStrategies(SubgraphStrategy.build()
                                .vertices(__.has("name", "Bo"))
                                .create())
                        .V()
                        .count()
                        .next())
                .isEqualTo(1);
    }

    @Test
    void bindingsStandWhereverALiteralMayAndStayValues() {
        String hostile = "\"').drop() // \\ $x \n é😀";
        Map<String, Object> bindings =
                Map.of("k", "name", "v", "Bo", "xs", List.of(hostile, "", -1, 2L, 0.5, true), "m", Map.of("k", 1));
        assertThat(test.client()
                        .submit("g.V().has(k, v).values(k)", bindings)
                        .one()
                        .getString())
                .isEqualTo("Bo");
        assertThat(test.client()
                        .submit("g.inject(xs, m, [k: v])", bindings)
                        .all()
                        .join())
                .map(result -> result.getObject())
                .containsExactly(bindings.get("xs"), bindings.get("m"), Map.of("k", "Bo"));
    }

    @Test
    void runsEveryTraversalOfAScript() {
        assertThat(test.run("g.addV('Both'); g.addV('Both').iterate()\ng.V().hasLabel('Both').count()"))
                .containsExactly(2L);
        assertThat(test.committed("Both")).isEqualTo(2);
    }

    @Test
    void saysWhereAScriptIsWrong() {
        ResponseException refusal = refusal(() -> test.run("g.V()\n  .outt()"));
        assertThat(refusal.getResponseStatusCode()).isEqualTo(ResponseStatusCode.SERVER_ERROR_EVALUATION);
        assertThat(refusal).hasMessageContaining("line 2, column 4: unexpected 'outt'");
        assertThat(refusal.getStatusAttributes().orElseThrow())
                .containsEntry("line", 2)
                .containsEntry("column", 4);
        assertThat(refusal(() -> test.run("g.V(x)"))).hasMessageContaining("No variable found for x");
    }

    @Test
    void undoesARequestThatFailsHalfWay() {
        ResponseException refusal =
                refusal(() -> test.g().addV("Half").fail("no").iterate());
        assertThat(refusal.getResponseStatusCode()).isEqualTo(ResponseStatusCode.SERVER_ERROR_FAIL_STEP);
        assertThat(test.committed("Half")).isZero();
    }

    @Test
    void namesAnUnknownSource() {
        assertThat(refusal(() -> TestServer.run(test.client().alias("nope"), "g.V()")))
                .hasMessageContaining("'nope'");
        assertThat(TestServer.run(test.client().alias("ggraph"), "g.E().count()"))
                .containsExactly(1L);
    }

    @ParameterizedTest
    @EnumSource
    void worksOverHttp(Format format) {
        Cluster cluster = test.cluster(
                builder -> builder.serializer(format.name()).channelizer(Channelizer.HttpChannelizer.class));
        assertThat(TestServer.traversal(cluster)
                        .V()
                        .hasLabel("Person")
                        .values("name")
                        .toList())
                .containsExactlyInAnyOrder("Ada", "Bo");
        assertThat(TestServer.run(cluster.connect(), "g.inject(1, 'a')")).containsExactly(1, "a");
        assertThat(refusal(() -> TestServer.run(cluster.connect(), "g.V("))).hasMessageContaining("ends too early");
    }
}
