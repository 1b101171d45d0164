package dev.catena.benchmarks.catena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.benchmarks.Engine;
import dev.catena.benchmarks.Figure;
import dev.catena.benchmarks.GremlinEngine;
import dev.catena.benchmarks.Language;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.Question;
import dev.catena.benchmarks.Read;
import dev.catena.benchmarks.Trial;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The harness at a tiny size. It checks every answer against plain arrays, and nothing here looks at times. */
class TrialTest {
    @TempDir
    Path folder;

    private List<Figure> run(Engine engine) {
        List<Figure> figures = new ArrayList<>();
        new Trial("tiny", engine, Options.parse("--users=300", "--millis=5", "--out=" + folder), figures::add).run();
        return figures;
    }

    @Test
    void catenaGivesEveryAnswerInBothLanguages() {
        List<Figure> figures = run(new CatenaEngine());
        for (Read read : Read.values()) {
            assertThat(figures)
                    .filteredOn(figure -> figure.row().equals(read.title))
                    .extracting(Figure::variant)
                    .containsExactly("gremlin", "cypher");
        }
    }

    @Test
    void soDoesTinkerGraph() {
        assertThat(run(new TinkerGraphEngine())).extracting(Figure::row).contains(Read.CYCLES.title, "Delete the hub");
    }

    @Test
    void aWrongAnswerEndsTheTrial() {
        Engine offByOne = new GremlinEngine() {
            @Override
            public void open(Path directory, long cacheBytes) {
                use(org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph.open());
            }

            @Override
            public void createIndexes() {
                // A wrong answer needs none.
            }

            @Override
            public long read(Read read, Language language, Question question) {
                return super.read(read, language, question) + 1;
            }
        };
        assertThatThrownBy(() -> run(offByOne)).hasMessageContaining("TRIANGLES in GREMLIN gave");
    }
}
