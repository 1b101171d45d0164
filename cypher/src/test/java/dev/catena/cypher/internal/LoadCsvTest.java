package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.RunOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadCsvTest {
    private static final String ROWS = "LOAD CSV FROM $file AS row RETURN row";

    private final TestGraph db = new TestGraph();

    @TempDir
    Path directory;

    @AfterEach
    void close() {
        db.close();
    }

    @Test
    void readsHeadersQuotesAndShortRows() throws IOException {
        Path file = Files.writeString(
                directory.resolve("a b.csv"), "\uFEFFid;note\r\n1;\"a; \"\"b\"\"\nc\"\r\n2;\r\n#3\r\n");
        assertThat(db.text(
                        "LOAD CSV WITH HEADERS FROM $file AS row FIELDTERMINATOR ';' RETURN row.id, row.note",
                        Map.of("file", file.toUri().toString())))
                .isEqualTo("1 | a; \"b\"\nc; 2 | null; #3 | null");
    }

    @Test
    void loadsACompressedFileInBatches() throws IOException {
        Path file = directory.resolve("edges.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("1,2\n2,3\n1,2\n".getBytes(StandardCharsets.UTF_8));
        }
        db.text(
                "LOAD CSV FROM $file AS row CALL (row) { MERGE (a:N {k: row[0]}) MERGE (b:N {k: row[1]})"
                        + " MERGE (a)-[:R]->(b) } IN TRANSACTIONS OF 2 ROWS",
                Map.of("file", file.toString()));
        db.graph.tx().rollback();
        assertThat(db.text("MATCH (a)-->(b) RETURN a.k + b.k AS pair ORDER BY pair"))
                .isEqualTo("12; 23");
    }

    @Test
    void aClientReadsOnlyInsideTheFolder() throws IOException {
        Path folder = Files.createDirectory(directory.resolve("import"));
        Path outside = Files.writeString(directory.resolve("outside.csv"), "private");
        Files.writeString(folder.resolve("inside.csv"), "public");
        Files.createSymbolicLink(folder.resolve("link.csv"), outside);
        RunOptions served = RunOptions.served(folder);
        assertThat(db.rows(ROWS, Map.of("file", "file:///inside.csv"), served)).hasToString("[[[public]]]");
        for (String location : List.of("file:///../outside.csv", "file:///%2e%2e/outside.csv", "link.csv", "../none")) {
            assertThatThrownBy(() -> db.rows(ROWS, Map.of("file", location), served))
                    .hasMessageContaining("outside the folder");
        }
        assertThatThrownBy(() -> db.rows(ROWS, Map.of("file", outside.toUri().toString()), served))
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> db.rows(ROWS, Map.of("file", "inside.csv"), RunOptions.served(null)))
                .hasMessageContaining("LOAD CSV is off");
    }

    @Test
    void opensNoConnection() throws IOException {
        try (ServerSocketChannel server = ServerSocketChannel.open()) {
            server.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0))
                    .configureBlocking(false);
            for (String scheme : List.of("http", "https", "ftp", "file", "jar:http")) {
                String location = scheme + "://127.0.0.1:" + server.socket().getLocalPort() + "/a.csv";
                assertThatThrownBy(() -> db.text(ROWS, Map.of("file", location)))
                        .hasMessageContaining("nothing from the network");
            }
            assertThat(server.accept()).isNull();
        }
    }

    @Test
    void aFileThatCannotBeReadIsNamed() throws IOException {
        Path latin = Files.write(directory.resolve("latin.csv"), new byte[] {'a', '\n', (byte) 0xE9, '\n'});
        assertThatThrownBy(() -> db.text(ROWS, Map.of("file", latin.toString())))
                .isInstanceOf(CypherException.class)
                .hasMessageContainingAll("latin.csv", "not UTF-8");
        Path open = Files.writeString(directory.resolve("open.csv"), "1,a\n2,\"b\n3,c\n");
        assertThatThrownBy(() -> db.text(ROWS, Map.of("file", open.toString())))
                .isInstanceOf(CypherException.class)
                .hasMessageContainingAll("open.csv", "line");
    }

    @Test
    void readsWhatNeo4jReads() throws IOException {
        Path file =
                Files.writeString(directory.resolve("a.csv"), "1,\"\",, b \n\n\"say \\\"hi\\\"\",\"c\\\\d\\e\",g\\h\n");
        assertThat(db.text(
                        "LOAD CSV FROM $file AS row RETURN row[0], row[1], row[2], row[3]",
                        Map.of("file", file.toString())))
                .isEqualTo("1 |  | null |  b ; say \"hi\" | c\\d\\e | g\\h | null");
        Path wide = Files.write(directory.resolve("wide.csv"), "\uFEFFZoë\r\n".getBytes(StandardCharsets.UTF_16LE));
        Path zip = directory.resolve("packed.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String name : List.of("__MACOSX/._a.csv", "folder/", "folder/a.csv")) {
                out.putNextEntry(new ZipEntry(name));
            }
            out.write(Files.readAllBytes(wide));
        }
        for (Path each : List.of(wide, zip)) {
            assertThat(db.text("LOAD CSV FROM $file AS row RETURN row[0]", Map.of("file", each.toString())))
                    .isEqualTo("Zoë");
        }
    }

    @Test
    void aBackslashNeedNotEscape() throws IOException {
        Map<String, Object> file = Map.of(
                "file",
                Files.writeString(directory.resolve("a.csv"), "\"C:\\\",\"x\"\n")
                        .toString());
        assertThatThrownBy(() -> db.text(ROWS, file)).hasMessageContainingAll("line 1", "catena.cypher.csvBackslashes");
        try (CatenaGraph graph =
                CatenaGraph.open(new MapConfiguration(Map.of("catena.cypher.csvBackslashes", false)))) {
            assertThat(graph.cypher(ROWS, file).toList()).containsExactly(Map.of("row", List.of("C:\\", "x")));
        }
    }
}
