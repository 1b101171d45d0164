package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.load.RemoteImport;
import dev.catena.cli.internal.remote.RemoteGraph;
import dev.catena.cli.internal.remote.RemoteServer;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.io.internal.load.StagingLoader;
import dev.catena.server.CatenaServer;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import dev.catena.server.internal.value.TypedJson;
import dev.catena.storage.CalendarDuration;
import dev.catena.storage.Point;
import dev.catena.storage.internal.VertexValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Import, export, info, check and graph, against a running server. A local store is the oracle. */
class ServedUpkeepTest extends CommandTestBase {
    private static final String PEOPLE =
            "~id,~label,name,age:Int,born:Date,nick:String[]\n1,Person;Admin,Ada,36,1815-12-10,a;b\nb,Person,Bob,,,\n";
    private static final String KNOWS = "~id,~from,~to,~label,weight:Float\ne1,1,b,knows,0.5\n";

    private CatenaGraph served;
    private CatenaServer server;

    @BeforeEach
    void serve() throws IOException {
        served = CatenaGraph.open(new MapConfiguration(Map.of(
                "catena.directory",
                path("served"),
                "catena.commit.sync",
                "false",
                "catena.transaction.bytes",
                "8m",
                "catena.checkpoint.bytes",
                "16k")));
        Settings settings = CatenaServer.defaultSettings();
        settings.port = 0;
        ServerOptions.set(settings, ServerOption.GRAPH_FOLDER, path("graphs"));
        server = CatenaServer.start(settings, Map.of("graph", served));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private Outcome byUrl(String command, String... arguments) {
        return run(Stream.concat(Stream.of(command, "--url", server.url()), Stream.of(arguments))
                .toArray(String[]::new));
    }

    private List<String> servedContents() {
        return served.inTransaction(g -> contents(served));
    }

    private void importBoth(String... arguments) {
        String local = onStore("import", arguments).succeeded().out();
        assertThat(byUrl("import", arguments).succeeded().out().replaceFirst(" into .*", ""))
                .isEqualTo(local.replaceFirst(" into .*", ""));
        assertThat(servedContents()).isEqualTo(contents());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "2", "1000"})
    void anImportGivesWhatALocalOneDoes(String batch) {
        importBoth("--batch", batch, file("people.csv", PEOPLE), file("knows.csv", KNOWS));
        importBoth(
                "--batch",
                batch,
                "--type",
                "calls",
                "--delimiter",
                "|",
                file("more.csv", "source|target|n\n1|c|1\nc|b|2\nc|d|3\n"));
        importBoth(
                "--batch",
                batch,
                "--skip-bad-rows",
                "--report",
                path("report.csv"),
                file("again.csv", "~id,name\n1,Twice\nz,Zoe\n,None\n"),
                file("edges.csv", "~id,~from,~to\ne1,1,z\ne2,z,1\ne3,z,nobody\n"));
        assertThat(folder.resolve("report.csv"))
                .content()
                .hasLineCount(5)
                .contains("already has a vertex with the id '1'", "duplicate id 'e1'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "csv", "json"})
    void valuesPrintAsFromALocalStore(String format) {
        String query = "CREATE (n {on: date('2024-02-29')}) WITH n, point({x: 1, y: 2.5}) AS p RETURN p, n.on AS day,"
                + " [n.on, '2024-02-29', p, {x: 1.0, y: 2.5, crs: 'cartesian'}, duration('P1M2DT3S'), 0.0 / 0] AS list,"
                + " {at: datetime('2024-01-01T10:00[Europe/Oslo]'), `@type`: 'Point'} AS map, properties(n) AS own";
        assertThat(byUrl("query", "--format", format, query).succeeded().out())
                .isEqualTo(
                        onStore("query", "--format", format, query).succeeded().out());
    }

    @Test
    void everyValueKeepsItsClass() throws IOException {
        List<Object> values = List.of(
                1,
                2L,
                (short) 3,
                (byte) 4,
                1.1f,
                2.0,
                -0.0,
                Double.NaN,
                Float.NEGATIVE_INFINITY,
                new BigDecimal("1.50"),
                BigInteger.TEN.pow(30),
                'c',
                "\uD83D\uDE00\n",
                true,
                new UUID(1, 2),
                Instant.ofEpochSecond(1, 2),
                LocalDate.of(12_345, 1, 2),
                LocalTime.NOON,
                LocalDateTime.MIN,
                OffsetTime.MAX,
                OffsetDateTime.MAX,
                ZonedDateTime.parse("2024-10-27T02:30+01:00[Europe/Berlin]"),
                Duration.ofNanos(-1),
                Period.ofDays(3),
                Year.of(7),
                YearMonth.of(2024, 2),
                MonthDay.of(2, 29),
                ZoneOffset.ofHours(2),
                new CalendarDuration(1, 2, 3, 4),
                new Point(4979, 1, 2, 3),
                ByteBuffer.wrap(new byte[] {1}),
                Timestamp.from(Instant.ofEpochSecond(5, 6)),
                new Date(7),
                new byte[] {1},
                new float[] {1.5f},
                new Integer[] {1, null},
                List.of(1, List.of(2L)),
                Set.of('a'),
                Map.of(1, Map.of("@type", "x")));
        try (RemoteImport remote = new RemoteImport(
                        new RemoteGraph(new RemoteServer(URI.create(server.url()), null, "", null), "graph"), 1000);
                StagingLoader loader = new StagingLoader(remote, TypedJson::write)) {
            for (int index = 0; index < values.size(); index++) {
                loader.vertexProperty(
                        loader.keys().intern("v"),
                        List.of(new VertexValue(
                                "own", values.get(index), Map.of(loader.keys().intern("meta"), 1))));
                loader.addVertex("v" + index, new int[0]);
            }
            loader.finish();
        }
        for (int index = 0; index < values.size(); index++) {
            VertexProperty<Object> stored = served.vertices("v" + index).next().property("v");
            assertThat(stored.value()).isEqualTo(values.get(index));
            assertThat(List.of(stored.id(), stored.value("meta"))).containsExactly("own", 1);
        }
        served.tx().rollback();
    }

    @Test
    void aFailedImportLeavesNothingUnlessItSaysSo() {
        byUrl("import", file("people.csv", PEOPLE)).succeeded();
        List<String> before = servedContents();
        byUrl("import", file("clash.csv", "~id\nnew\nb\n")).failed(Exit.FILE, "id 'b'", "Nothing was imported");
        byUrl("import", file("bad.csv", "~id,n:Int\nnew,1\nx,y\n"))
                .failed(Exit.FILE, "bad.csv, line 3", "Nothing was imported");
        byUrl("import", "--skip-bad-relationships=true", path("clash.csv"))
                .failed(Exit.FILE, "id 'b'", "Nothing was imported");
        byUrl("import", "--skip-duplicate-nodes=true", "--bad-tolerance=0", path("clash.csv"))
                .failed(Exit.FILE, "--bad-tolerance", "Nothing was imported");
        byUrl("import", file("bad.cypher", "CREATE (:A);\nRETURN 1 / 0"))
                .failed(Exit.FILE, "starts on line 2", "Nothing was imported");
        assertThat(servedContents()).isEqualTo(before);
        Outcome partly = byUrl("import", "--batch", "1", path("clash.csv"));
        partly.failed(Exit.FILE, "stays in the graph: 1 vertex");
        assertThat(partly.err()).doesNotContain("Nothing was imported");
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphml", "gexf", "graphson", "node-link", "gryo", "gremlin-csv", "neo4j-csv", "parquet"})
    void everyFormatAddsToAGraphThatHasData(String format) {
        run("import", "--db", path("source"), file("people.csv", PEOPLE), file("knows.csv", KNOWS))
                .succeeded();
        run("export", "--db", path("source"), "--format", format, path("exported"))
                .succeeded();
        importBoth(file("first.csv", "~id\nfirst\n"));
        importBoth(path("exported"));
    }

    @Test
    void storedVerticesAreLookedUpTogether() throws IOException {
        importBoth(file(
                "many.csv",
                IntStream.range(0, 300).mapToObj(id -> id + "\n").collect(Collectors.joining("", "id\n", ""))));
        importBoth(file(
                "links.csv",
                IntStream.range(0, 300)
                        .mapToObj(id -> id + "," + (id + 300) + "\n")
                        .collect(Collectors.joining("", "source,target\n", ""))));
        try (InputStream metrics = new RemoteServer(URI.create(server.url()), null, "", null).watch("/metrics", 0)) {
            assertThat(new String(metrics.readAllBytes(), StandardCharsets.UTF_8))
                    .containsPattern("seconds_count\\{language=\"import\"} [34]\n");
        }
    }

    @Test
    void anImportThatStartsOverSendsItsRowsOnce() {
        importBoth(
                "--batch", "1", file("spread.csv", "~id,tag\n1,a\n2,b\n1,c\n"), file("loop.csv", "~from,~to\n1,2\n"));
    }

    @Test
    void aDumpHasItsParametersAndGivesWayToTheSchema() {
        String index = "CREATE INDEX byDay FOR (e:Event) ON (e.day);\n";
        importBoth(
                "--schema",
                file("schema.cypher", index),
                file(
                        "dump.cypher",
                        index
                                + ":param rows => [{day: date('2024-02-29')}]\nUNWIND $rows AS row CREATE (:Event {day: row.day});"));
        assertThat(byUrl("info").out()).contains("1 vertex", "byDay");
    }

    @Test
    void scriptsRunAndTakenKeysAreSkipped() {
        importBoth(file(
                "start.cypher", "CREATE CONSTRAINT one FOR (p:P) REQUIRE p.name IS UNIQUE;\nCREATE (:P {name: 'a'});"));
        String nodes = file("nodes.csv", ":ID,name,:LABEL\n1,a,P\n2,b,P\n3,b,P\n4,c,P\n");
        String edges = file("edges.csv", ":START_ID,:END_ID,:TYPE\n1,2,T\n2,4,T\n");
        byUrl("import", nodes, edges).failed(Exit.FILE, "unique index one", "Nothing was imported");
        Outcome skipping =
                byUrl("import", "--report", path("report.csv"), nodes, edges).succeeded();
        assertThat(skipping.out()).contains("2 vertices and 1 edge");
        assertThat(skipping.err()).contains("Skipped 3 rows");
    }

    @Test
    void whatIsTooLargeForOneTransactionGoesInBatches() {
        String rows = file(
                "wide.csv",
                IntStream.range(0, 3000)
                        .mapToObj(row -> row + "," + "x".repeat(3000) + "\n")
                        .collect(Collectors.joining("", "~id,text\n", "")));
        byUrl("import", rows).failed(Exit.STORE, "catena.transaction.bytes", "--batch");
        assertThat(byUrl("import", "--batch", "400", rows).succeeded().out()).contains("3000 vertices");
    }

    @Test
    void exportAndInfoMatchALocalStore() {
        importBoth(file("people.csv", PEOPLE), file("knows.csv", KNOWS));
        assertThat(byUrl("export", "--format", "graphml", "-").succeeded().out())
                .contains("Ada")
                .isEqualTo(onStore("export", "--format", "graphml", "-").out());
        assertThat(byUrl("info", "--format", "json").succeeded().out().replaceFirst("\"bytes\".*", ""))
                .contains("\"degree\":1")
                .isEqualTo(onStore("info", "--format", "json").out().replaceFirst("\"bytes\".*", ""));
        assertThat(byUrl("info").succeeded().out()).contains("2 vertices and 1 edge", "Admin", "degree");
    }

    @Test
    void aCheckRunsBesideWritersAndFindsDamageOnDisk() throws Exception {
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> IntStream.range(0, 1000)
                .forEach(round -> served.inTransaction(
                        g -> g.addV().property("n", "v" + round).addE("self").next())));
        do {
            assertThat(byUrl("check").succeeded().out()).contains("No problems");
        } while (!writer.isDone());
        writer.join();
        GraphAccess.of(served).store().checkpoint();
        try (RandomAccessFile pages = new RandomAccessFile(path("served/catena.pages"), "rw")) {
            for (long at = pages.length() / 2; at < pages.length(); at += 4096) {
                pages.seek(at);
                pages.writeLong(-2);
            }
        }
        Outcome damaged = byUrl("check");
        damaged.failed(Exit.DAMAGED, "the graph 'graph'");
        assertThat(damaged.out()).contains("checksum");
    }

    @Test
    void aCreatedGraphIsReachedByItsNameAlone() {
        byUrl("graph", "create", "hotels").succeeded();
        byUrl("graph", "create", "hotels").failed(Exit.STORE, "already");
        byUrl("import", "--graph", "hotels", file("people.csv", PEOPLE)).succeeded();
        assertThat(byUrl("graph", "list").out()).isEqualTo("graph\nhotels\n");
        assertThat(byUrl("info").out()).contains("0 vertices");
        assertThat(byUrl("check", "--graph", "hotels").out()).contains("2 vertices");
        run("info", "--db", path("graphs/hotels")).failed(Exit.UNAVAILABLE, "--graph hotels in place of --db");
        byUrl("graph", "drop", "hotels").succeeded();
        byUrl("export", "--graph", "hotels", path("gone.json")).failed(Exit.USAGE, "no graph named 'hotels'");
        run("graph", "list").failed(Exit.USAGE, "--url");
    }
}
