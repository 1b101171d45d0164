package dev.catena.cypher.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In a real heap and with its default budgets, only the hogs fail. The JVM ends at the first OutOfMemoryError. */
class SmallHeapTest {
    private static final int[] HEAP_MEGABYTES = {40, 48, 64, 96, 128, 256, 512};

    @TempDir
    Path folder;

    @Test
    void hogsFailAloneInFortyMegabytes() throws Exception {
        run(40, "G1", 0, 16, 2);
    }

    @Tag("soak")
    @Test
    void everyHogFailsAloneInFortyMegabytes() throws Exception {
        run(40, "G1", 0, Hogs.ALL.size(), 1);
    }

    static IntStream runs() {
        return IntStream.range(0, Integer.getInteger("catena.soak.runs", 200));
    }

    @Tag("soak")
    @ParameterizedTest
    @MethodSource("runs")
    void hogsFailAloneAtEveryHeap(int run) throws Exception {
        int heap = HEAP_MEGABYTES[run % HEAP_MEGABYTES.length];
        run(heap, run % 2 == 0 ? "G1" : "Serial", run, Math.max(2, 400 / heap), 1 + run % 3);
    }

    private void run(int heap, String collector, int seed, int hogs, int threads)
            throws IOException, InterruptedException {
        Path store = folder.resolve("store");
        Path log = folder.resolve("output");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + heap + "m",
                        "-XX:+Use" + collector + "GC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeap.class.getName(),
                        store.toString(),
                        String.valueOf(seed),
                        String.valueOf(hogs),
                        String.valueOf(threads))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(child.waitFor(5, TimeUnit.MINUTES))
                    .as(Files.readString(log))
                    .isTrue();
        } finally {
            child.destroyForcibly();
        }
        List<String> output = Files.readAllLines(log);
        assertThat(child.exitValue()).as(String.join("\n", output)).isZero();
        assertThat(output).contains("reserved 0");

        List<String> problems = new ArrayList<>();
        StoreTools.check(store, new StoreOptions(), problems::add);
        assertThat(problems).isEmpty();
        try (CatenaGraph graph = CatenaGraph.open(store)) {
            long stored = graph.traversal().V().hasLabel("Small").count().next();
            assertThat(stored).isPositive();
            assertThat(output).contains("committed " + stored);
        }
    }
}
