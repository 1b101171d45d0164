package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.server.CatenaServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class HistoryCommandsTest extends CommandTestBase {
    private static String member(String line, String name) {
        return line.replaceFirst(".*?\"" + name + "\":\"?([^\",]+).*", "$1");
    }

    private CatenaServer serve(int port) throws IOException {
        Settings settings = CatenaServer.defaultSettings();
        settings.port = port;
        return CatenaServer.start(settings, Map.of("graph", open()));
    }

    @BeforeEach
    void createAnAccount() {
        onStore("query", "--set", "history.hours=1", "CREATE (:Account {name: 'ada'})-[:OWNS]->(:Card)")
                .succeeded();
    }

    @Test
    void aMistakeIsFoundInTheFeedAndUndoneFromABackup() throws IOException {
        onStore("backup", path("backup")).succeeded();
        json("MATCH (a:Account) SET a.balance = 7");
        List<String> good = contents();
        try (CatenaServer server = serve(0)) {
            run("query", "--url", server.url(), "MATCH (a:Account) DETACH DELETE a")
                    .succeeded();
            assertThat(run("backup", "--url", server.url(), path("backup"))
                            .succeeded()
                            .err())
                    .contains("added 2 commits", "It covers commits 1 to 3");
            assertThat(run("backup", "--url", server.url(), path("backup"))
                            .succeeded()
                            .err())
                    .contains("nothing is new");
            run("query", "--db", path("other"), "CREATE ()").succeeded();
            run("backup", "--db", path("other"), path("other backup")).succeeded();
            run("backup", "--url", server.url(), path("other backup")).failed(Exit.STORE, "another store");
        }
        List<String> rows = onStore("changes").succeeded().out().lines().toList();
        assertThat(rows)
                .map(row -> member(row, "operation"))
                .containsExactly("add", "add", "add", "change", "remove", "remove");
        assertThat(onStore("changes", "--after", member(rows.get(3), "cursor"), "--limit", "1")
                        .out())
                .isEqualTo(rows.get(4) + "\n");
        onStore("changes", "--after", "7").failed(Exit.USAGE, "not a cursor");
        run("changes", "--db", path("other")).failed(Exit.STORE, "catena.history.hours");

        for (String until : List.of("commit", "time")) {
            store = until;
            onStore("restore", "--until", member(rows.get(3), until), path("backup"))
                    .succeeded();
            assertThat(contents()).isEqualTo(good);
        }
        store = "refused";
        onStore("restore", "--until", "4", path("backup")).failed(Exit.STORE, "does not cover commit 4");
        onStore("restore", "--until", "yesterday", path("backup")).failed(Exit.USAGE, "--until");
        run("check", "--db", path("backup")).succeeded();
        run("query", "--db", path("backup"), "g.V()").failed(Exit.STORE, "catena restore");
    }

    @Test
    void aFollowerOutlastsARestartOfTheServer() throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Streams streams = new Streams(InputStream.nullInputStream(), out, new PrintWriter(new StringWriter()), false);
        CompletableFuture<Integer> exit;
        int port;
        try (CatenaServer server = serve(0)) {
            port = server.port();
            exit = CompletableFuture.supplyAsync(
                    () -> Main.run(streams, "changes", "--url", server.url(), "--follow", "--limit", "5"),
                    task -> new Thread(task).start());
            while (out.toString(StandardCharsets.UTF_8).lines().count() < 3) {
                Thread.sleep(10);
            }
        }
        json("CREATE (:WhileStopped)");
        try (CatenaServer server = serve(port)) {
            run("query", "--url", server.url(), "CREATE (:Afterwards)").succeeded();
            assertThat(exit.get()).isZero();
        }
        assertThat(out.toString(StandardCharsets.UTF_8))
                .hasLineCount(5)
                .isEqualTo(onStore("changes").out());
    }
}
