package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.server.CatenaServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands against a server of two graphs, each with one vertex that is labelled with the graph's name. */
class ServedGraphsTest extends CommandTestBase {
    private static final String SECOND = "old hotels";

    @TempDir
    static Path stores;

    private static CatenaServer server;

    @BeforeAll
    static void serve() throws IOException {
        Map<String, CatenaGraph> graphs = new HashMap<>();
        for (String name : List.of("graph", SECOND)) {
            graphs.put(name, CatenaGraph.open(stores.resolve(name)));
            graphs.get(name).inTransaction(g -> g.addV(name).next());
        }
        Settings settings = CatenaServer.defaultSettings();
        settings.port = 0;
        server = CatenaServer.start(settings, graphs);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void noCommandChoosesAGraphByItself() {
        String choices = "--graph one of [graph, " + SECOND + "]";
        run("backup", "--url", server.url(), path("backup")).failed(Exit.USAGE, "several graphs", choices);
        run("query", "--url", server.url(), "g.addV()").failed(Exit.USAGE, choices);
        run("console", server.url()).failed(Exit.USAGE, choices);
        run("query", "--url", server.url(), "--graph", "g", "g.V()").failed(Exit.USAGE, "no graph named 'g'");
        onStore("query", "--graph", "graph", "g.V()").failed(Exit.USAGE, "with --url");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theAdviceLeadsToTheGraphThatWasMeant() {
        run("backup", "--db", stores.resolve(SECOND).toString(), path(store))
                .failed(Exit.UNAVAILABLE, "Give --url " + server.url() + " --graph='" + SECOND + "' in place of --db");
        run("query", "--db", stores.resolve("graph").toString(), "g.V()")
                .failed(Exit.UNAVAILABLE, "Give --url " + server.url() + " --graph graph in place of --db");
        run("backup", "--url", server.url(), "--graph=" + SECOND, path(store)).succeeded();
        assertThat(contents()).containsExactly("0 " + SECOND + " {}");
        assertThat(run("query", "--url", server.url(), "--graph", SECOND, "g.V().label()")
                        .out())
                .contains(SECOND);
    }

    @Test
    void serveDoesNotGuessWhichGraphItsOptionsAreFor() {
        file("empty.properties", "");
        String config = file("two.yaml", "port: 0\ngraphs: {a: empty.properties, b: empty.properties}");
        onStore("serve", "--config", config).failed(Exit.USAGE, "[a, b]");
    }

    @Test
    void restoreTakesTheRoutesZip() throws Exception {
        onStore("restore", file("backup.zip", download())).succeeded();
        assertThat(contents()).containsExactly("0 " + SECOND + " {}");
        onStore("restore", path("backup.zip")).failed(Exit.STORE, "not empty");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("backup.zip", store);
    }

    @Test
    void aDamagedZipRestoresNothing() throws Exception {
        byte[] whole = download();
        byte[] flipped = whole.clone();
        // One bit may only point a run of zeros at other zeros, and then the files are the same.
        for (int at = whole.length / 2; at < whole.length / 2 + 16; at++) {
            flipped[at] ^= (byte) 0xFF;
        }
        for (byte[] bytes : List.of(flipped, Arrays.copyOf(whole, whole.length - 30), new byte[] {1, 2})) {
            onStore("restore", file("backup.zip", bytes)).failed(Exit.DAMAGED, "backup.zip");
        }
        onStore("restore", file("backup.zip", zipOf("notes.txt"))).failed(Exit.STORE, "backup.zip is not a backup");
        assertThat(folder.toFile().list()).containsExactly("backup.zip");
    }

    @Test
    void anEntrysNameCannotLeadOutOfTheBackup() throws IOException {
        for (String name : List.of("../outside", path("outside"), "..\\outside", "..", "inner/outside")) {
            onStore("restore", file("backup.zip", zipOf(name))).failed(Exit.DAMAGED, "no backup has");
            assertThat(folder.toFile().list()).containsExactly("backup.zip");
        }
    }

    private static byte[] download() throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(server.url() + "/db/old%20hotels/backup"))
                .POST(HttpRequest.BodyPublishers.noBody())
                .build();
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(request, HttpResponse.BodyHandlers.ofByteArray())
                .body();
    }

    private static byte[] zipOf(String name) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(name));
            zip.write(1);
        }
        return bytes.toByteArray();
    }
}
