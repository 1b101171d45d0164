package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.catena.CatenaGraph;
import dev.catena.internal.settings.Settings;
import dev.catena.io.internal.ImportPlan;
import dev.catena.io.internal.Importer;
import dev.catena.io.internal.load.FileGroup;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.load.Progress;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** What the importer, a driver or a script wrote is one value to every client. Each key has one value, written every way. */
class OneValueTest {
    private static final String TEXT = "2020-01-01T00:00:00Z";
    private static final Instant MOMENT = Instant.parse(TEXT);

    /** @param gremlin null if the grammar has no such literal */
    record Row(String key, String cypher, String gremlin, List<Object> forms) {}

    static final List<Row> ROWS = List.of(
            new Row(
                    "at",
                    "datetime('" + TEXT + "')",
                    "datetime('" + TEXT + "')",
                    List.of(
                            Date.from(MOMENT),
                            Timestamp.from(MOMENT),
                            MOMENT,
                            MOMENT.atOffset(ZoneOffset.UTC),
                            MOMENT.atZone(ZoneOffset.UTC))),
            new Row("day", "date('2020-01-02')", null, List.of(LocalDate.of(2020, 1, 2))),
            new Row("span", "duration('PT1H')", null, List.of(Duration.ofHours(1))),
            new Row("term", "duration('P1Y')", null, List.of(Period.ofYears(1), Period.ofMonths(12))),
            new Row("letter", "'c'", "'c'", List.of('c', "c")),
            new Row(
                    "n",
                    "7",
                    "7",
                    List.of((byte) 7, (short) 7, 7, 7L, 7f, 7.0, BigInteger.valueOf(7), new BigDecimal("7.0"))),
            new Row("x", "1.5", "1.5", List.of(1.5f, 1.5, new BigDecimal("1.50"))));

    private static final Map<String, String> FILES = Map.of(
            "admin.csv",
            ":ID,:LABEL,at:datetime,day:date,span:duration,term:duration,letter:char,n:short,x:float\n" + "a,V," + TEXT
                    + ",2020-01-02,PT60M,P12M,c,7,1.5\n",
            "gremlin.csv",
            "~id,~label,at:Date,letter:String,n:Byte,x:Double\nb,V," + TEXT + ",c,7,1.5\n",
            "plain.csv",
            "id,at,day,letter,n,x\nc,2020-01-01 00:00,2020-01-02,c,7,1.5\n",
            "graph.xml",
            """
            <graphml><key id="labelV" for="node" attr.name="labelV" attr.type="string"/>
            <key id="n" for="node" attr.name="n" attr.type="int"/><key id="x" for="node" attr.name="x" attr.type="float"/>
            <graph><node id="d"><data key="labelV">V</data><data key="n">7</data><data key="x">1.5</data></node></graph></graphml>
            """,
            "graph.json",
            """
            {"id":"e","label":"V","properties":{"at":[{"id":{"@type":"g:Int64","@value":1},"value":\
            {"@type":"g:Date","@value":1577836800000}}],"letter":[{"id":{"@type":"g:Int64","@value":2},"value":\
            {"@type":"gx:Char","@value":"c"}}]}}
            """);

    private static TestServer test;
    private static List<Client> clients;

    @BeforeAll
    static void importAndServe(@TempDir Path directory) throws IOException {
        Path store = directory.resolve("store");
        Settings settings = Settings.read(new MapConfiguration(Map.of("catena.directory", store.toString())));

        for (Map.Entry<String, String> file : FILES.entrySet()) {
            String path = Files.writeString(directory.resolve(file.getKey()), file.getValue())
                    .toString();
            ImportOptions options = new ImportOptions(
                    null,
                    null,
                    null,
                    "V",
                    null,
                    false,
                    null,
                    ImportOptions.DETECTED.tables(),
                    ImportOptions.DETECTED.columns());
            try (ImportPlan plan = ImportPlan.of(List.of(FileGroup.detected(path)), options, note -> {})) {
                Importer.load(plan, settings, (problem, row) -> fail(row, problem), new Progress());
            }
        }
        test = new TestServer(CatenaGraph.open(store), ignored -> {});
        clients = Stream.of("GRAPHBINARY_V1", "GRAPHSON_V3")
                .map(format ->
                        test.cluster(builder -> builder.serializer(format)).<Client>connect())
                .toList();
    }

    @AfterAll
    static void stop() {
        test.close();
        test.graph.close();
    }

    private static long overHttp(String query, Map<String, Object> parameters) {
        Http.Answer answer = test.http.post("/query", Map.of("query", query, "parameters", parameters));
        assertThat(answer.status()).as(answer.text()).isEqualTo(200);
        return answer.json().at("/rows/0/0").asLong();
    }

    @ParameterizedTest
    @FieldSource("ROWS")
    void everyClientFindsWhatEveryWriterWrote(Row row) {
        String key = row.key();
        long written = FILES.values().stream()
                .filter(file -> file.matches("(?s).*[,\"]" + key + "[:,\"\n].*"))
                .count();
        written += overHttp("CREATE (:V {" + key + ": " + row.cypher() + "}) RETURN 1", Map.of());
        if (row.gremlin() != null) {
            written += overHttp("g.addV('V').property('" + key + "', " + row.gremlin() + ").count()", Map.of());
        }
        for (Client client : clients) {
            GraphTraversalSource g = TestServer.traversal(client.getCluster());
            for (Object form : row.forms()) {
                written += g.addV("V").property(key, form).count().next();
            }
        }
        assertFoundByAll(row, written);
        overHttp("CREATE INDEX FOR (n:V) ON (n." + key + ")", Map.of());
        assertFoundByAll(row, written);
    }

    private static void assertFoundByAll(Row row, long written) {
        String match = "MATCH (n:V {" + row.key() + ": %s}) RETURN count(*) AS c";
        String has = "g.V().has('V', '" + row.key() + "', %s).count()";
        assertThat(overHttp(match.formatted(row.cypher()), Map.of())).isEqualTo(written);
        if (row.gremlin() != null) {
            assertThat(overHttp(has.formatted(row.gremlin()), Map.of())).isEqualTo(written);
        }
        for (Object form : row.forms()) {
            if (form instanceof Number || form instanceof String) {
                assertThat(overHttp(match.formatted("$p"), Map.of("p", form))).isEqualTo(written);
                assertThat(overHttp(has.formatted("p"), Map.of("p", form))).isEqualTo(written);
            }
            for (Client client : clients) {
                GraphTraversalSource g = TestServer.traversal(client.getCluster());
                assertThat(List.of(
                                client.submit(has.formatted("p"), Map.of("p", form))
                                        .one()
                                        .getLong(),
                                g.V().has("V", row.key(), form).count().next(),
                                g.mergeV(Map.of(T.label, "V", row.key(), form))
                                        .count()
                                        .next(),
                                g.call("cypher")
                                        .with("query", match.formatted("$p"))
                                        .with("parameters", Map.of("p", form))
                                        .select("c")
                                        .next()))
                        .as("%s", form.getClass())
                        .containsOnly(written);
            }
        }
    }

    @Test
    void jsonHasEveryDigitOfATimestamp() {
        test.graph.inTransaction(g -> g.addV("Fine")
                .property("fine", Timestamp.from(MOMENT.plusNanos(1)))
                .next());
        assertThat(test.http
                        .query("g.V().values('fine')")
                        .json()
                        .at("/rows/0/0")
                        .asText())
                .isEqualTo("2020-01-01T00:00:00.000000001Z");
    }
}
