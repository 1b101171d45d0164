package dev.catena.exhaustion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A real process runs out of heap and stack, as no budget can prevent. Its store must hold what its commits answered. */
class RealExhaustionTest {
    private static final int[] HEAP_MEGABYTES = {40, 48, 64, 96, 128, 256, 512};

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(longs = {0, 1})
    void aFullHeapLosesNothing(long seed) throws Exception {
        exhaust(seed);
        verify();
    }

    @Tag("soak")
    @ParameterizedTest
    @MethodSource("soakSeeds")
    void norDoesItInManyRuns(long seed) throws Exception {
        exhaust(seed);
        verify();
    }

    static LongStream soakSeeds() {
        long first = Long.getLong("catena.test.firstSeed", 0);
        return LongStream.range(first, first + Integer.getInteger("catena.soak.runs", 200));
    }

    /** The seed picks the heap, the collector, and whether the run ends by SIGKILL. */
    private void exhaust(long seed) throws IOException, InterruptedException {
        Path errors = folder.resolve("errors");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + HEAP_MEGABYTES[(int) (seed % HEAP_MEGABYTES.length)] + "m",
                        seed % 2 == 0 ? "-XX:+UseSerialGC" : "-XX:+UseG1GC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ExhaustedProgram.class.getName(),
                        folder.toString(),
                        Long.toString(seed))
                .redirectError(errors.toFile())
                .start();
        try (BufferedReader lines = child.inputReader()) {
            String first = lines.readLine();
            assertThat(first).as(Files.readString(errors)).isEqualTo(ExhaustedProgram.FILLED);
            if (seed % 3 == 1) {
                child.waitFor(new Random(seed).nextInt(1200), TimeUnit.MILLISECONDS);
            } else {
                int exit = child.waitFor();
                assertThat(exit).as(Files.readString(errors)).isZero();
            }
        } finally {
            child.destroyForcibly().waitFor();
        }
    }

    private void verify() throws IOException {
        List<String> problems = new ArrayList<>();
        StoreTools.check(folder.resolve("store"), new StoreOptions(), problems::add);
        assertThat(problems).isEmpty();

        int[] copies = new int[Answers.WRITERS * Answers.ATTEMPTS_EACH];
        try (CatenaGraph graph = CatenaGraph.open(folder.resolve("store"))) {
            long elements = Answers.WRITERS;
            for (LedgerWriter.Style style : LedgerWriter.Style.values()) {
                Vertex writer = graph.vertices(style.name()).next();
                List<Vertex> entries = IteratorUtils.list(writer.vertices(Direction.IN));
                assertThat(entries.size()).isPositive().isEqualTo(writer.<Integer>value("count"));
                for (Vertex entry : entries) {
                    int attempt = entry.<Integer>value("attempt");
                    assertThat(entry.<String>value("text")).isEqualTo(LedgerWriter.text(attempt));
                    copies[attempt]++;
                }
                elements += entries.size();
            }
            assertThat(IteratorUtils.count(graph.vertices())).isEqualTo(elements);
        }
        Answers answers = new Answers(folder);
        for (int attempt = 0; attempt < copies.length; attempt++) {
            byte answer = answers.of(attempt);
            int least = answer == Answers.RETURNED ? 1 : 0;
            int most = answer == Answers.REFUSED || answer == Answers.NOT_TRIED ? 0 : 1;
            if (copies[attempt] < least || copies[attempt] > most) {
                problems.add(
                        "Attempt " + attempt + " had the answer " + answer + " and " + copies[attempt] + " copies");
            }
        }
        assertThat(problems).isEmpty();
    }
}
