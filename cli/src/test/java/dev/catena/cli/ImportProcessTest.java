package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What only a process of its own can show: a kill, and a small heap. */
class ImportProcessTest extends CommandTestBase {
    private Process start(int heapMegabytes, String... arguments) throws IOException {
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heapMegabytes + "m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "import",
                "--db",
                path(store));
        command.command().addAll(List.of(arguments));
        return command.redirectOutput(folder.resolve("out").toFile()).start();
    }

    /** A tenth of the edges lead to vertex 0. */
    private String edges(String firstLines, int vertices, int edges) throws IOException {
        Random random = new Random(8);
        try (Writer out = Files.newBufferedWriter(folder.resolve("edges.txt"))) {
            out.write(firstLines);
            for (int i = 0; i < edges; i++) {
                out.write(
                        (1 + i % (vertices - 1)) + "\t" + (i % 10 == 0 ? 0 : 1 + random.nextInt(vertices - 1)) + "\n");
            }
        }
        return path("edges.txt");
    }

    @Test
    @Timeout(300)
    void aKilledImportLeavesTheEarlierState() throws IOException, InterruptedException {
        onStore("import", file("first.txt", "1 2\n")).succeeded();
        List<String> before = contents();
        // The note about the bad row shows that loading is under way.
        Process process =
                start(512, "--report", path("report"), edges("3\t4\n".repeat(50_000) + "bad\n", 500_000, 2_000_000));
        try {
            assertThat(process.errorReader().readLine()).contains("line 50001");
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(contents()).isEqualTo(before);
        onStore("check").succeeded();
    }

    @Test
    @Timeout(600)
    void edgesThatOutgrowTheHeapAreImported() throws IOException, InterruptedException {
        Process process = start(40, edges("", 50_000, 1_200_000));
        assertThat(new String(process.getErrorStream().readAllBytes())).isEmpty();
        assertThat(process.waitFor()).isZero();
        assertThat(json("g.E().count(); g.V(0).inE().count()")).isEqualTo("[1200000,120000]");
    }

    @Test
    @Tag("soak")
    void twentyMillionEdgesInASmallHeap() throws IOException, InterruptedException {
        Process process = start(512, edges("", 3_000_000, 20_000_000));
        assertThat(new String(process.getErrorStream().readAllBytes())).isEmpty();
        assertThat(process.waitFor()).isZero();
        assertThat(json("g.V().count(); g.E().count(); g.V(0).inE().count()")).isEqualTo("[3000000,20000000,2000000]");
    }
}
