package dev.catena.benchmarks.catena;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.benchmarks.EngineMain;
import dev.catena.benchmarks.GremlinEngine;
import dev.catena.benchmarks.Journal;
import dev.catena.benchmarks.Language;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.Question;
import dev.catena.benchmarks.Read;
import dev.catena.benchmarks.Report;
import dev.catena.benchmarks.Stage;
import dev.catena.benchmarks.Supervisor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An engine that fails in every way still gets its other figures. */
class SupervisorTest {
    public static final class Faulty extends GremlinEngine {
        @Override
        public void open(Path directory, long cacheBytes) {
            use(TinkerGraph.open());
        }

        @Override
        public void createIndexes() {
            // The graph is tiny.
        }

        @Override
        public boolean durable() {
            return false;
        }

        @Override
        public long read(Read read, Language language, Question question) {
            if (read == Read.TWO_HOPS) {
                new Semaphore(0).acquireUninterruptibly();
            }
            return switch (read) {
                case LOOKUP -> -1;
                case HUB_OUT -> new long[1 << 30].length;
                case CONNECTED -> throw new IllegalStateException("Broken on purpose");
                default -> super.read(read, language, question);
            };
        }
    }

    @Test
    void eachFailureShowsInItsRow(@TempDir Path folder) throws Exception {
        String[] arguments = {
            "--users=50",
            "--millis=1",
            "--limit=4",
            "--parts=reads",
            "--reads=lookup,hub_out,connected,two_hops,hub_degree",
            "--out=" + folder
        };
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                EngineMain.class.getName(),
                Stage.EMBEDDED.name(),
                "faulty",
                Faulty.class.getName()));
        command.addAll(List.of(arguments));
        Journal journal = new Journal(Stage.EMBEDDED, "faulty", Options.parse(arguments));
        assertThat(new Supervisor(journal).run(command)).isFalse();
        assertThat(new Report(journal.figures(), List.of()).table())
                .contains(Read.LOOKUP.title + " | µs | wrong answer |")
                .contains(Read.HUB_OUT.title + " | µs | out of memory |")
                .contains(Read.CONNECTED.title + " | µs | crashed |")
                .contains(Read.TWO_HOPS.title + " | µs | over 4 s |")
                .containsPattern(Read.HUB_DEGREE.title + " \\| µs \\| \\d");
    }
}
