package dev.catena.benchmarks.catena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.benchmarks.Algorithm;
import dev.catena.benchmarks.Analyst;
import dev.catena.benchmarks.AnalyticsTrial;
import dev.catena.benchmarks.Engine;
import dev.catena.benchmarks.Figure;
import dev.catena.benchmarks.GremlinEngine;
import dev.catena.benchmarks.Journal;
import dev.catena.benchmarks.Loader;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.Read;
import dev.catena.benchmarks.SkewedGraph;
import dev.catena.benchmarks.Stage;
import dev.catena.benchmarks.Trial;
import dev.catena.benchmarks.UpdateTrial;
import dev.catena.benchmarks.Workloads;
import dev.catena.benchmarks.WrongAnswerException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The harness at a tiny size. It checks every answer against plain arrays, and nothing here looks at times. */
class TrialTest {
    @TempDir
    Path folder;

    private List<Figure> run(Function<Workloads, Runnable> trial, String... more) {
        Options options = Options.parse(Stream.concat(
                        Stream.of("--users=1100", "--edges=3000", "--millis=5", "--out=" + folder), Stream.of(more))
                .toArray(String[]::new));
        Journal journal = new Journal(Stage.EMBEDDED, "tiny", options);
        trial.apply(new Workloads(journal, options)).run();
        return journal.figures();
    }

    private List<Figure> run(Engine engine, String... more) {
        return run(workloads -> new Trial(engine, workloads), more);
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
    void bothIsolationsGiveEveryAnswerAndNoAbort() {
        List<Figure> figures = run(workloads -> new IsolationTrial(new CatenaEngine(), workloads));
        assertThat(figures)
                .filteredOn(figure -> figure.row().startsWith(Read.CYCLES.title))
                .hasSize(6);
        assertThat(figures)
                .filteredOn(figure -> figure.unit().equals("count"))
                .extracting(Figure::value)
                .containsExactly(0.0, 0.0);
    }

    @Test
    void cypherLoadsEveryEdgeAndRemovesTheHubBesideAWriter() {
        assertThat(run(workloads -> new UpdateTrial(new CatenaEngine(), workloads)))
                .extracting(Figure::row)
                .contains(UpdateTrial.LOAD, UpdateTrial.WAIT);
    }

    @Test
    void soDoesTinkerGraph() {
        assertThat(run(new TinkerGraphEngine())).extracting(Figure::row).contains(Read.CYCLES.title, "Delete the hub");
    }

    @Test
    void theFeedHasEveryChangeOfTheHistoryTrial() {
        assertThat(run(HistoryTrial::new))
                .filteredOn(figure -> figure.variant().equals("in percent"))
                .hasSize(8);
    }

    @Test
    void aLoadWithoutTimeGivesItsRateAndNothingIsMeasuredOnThePart() {
        List<Figure> figures = run(new TinkerGraphEngine(), "--load-limit=0", "--parts=reads", "--reads=lookup");
        assertThat(figures)
                .filteredOn(figure -> figure.row().equals(Loader.ROW))
                .extracting(Figure::note)
                .containsExactly("stopped at 10000 of 10456");
        assertThat(figures).last().extracting(Figure::note).isEqualTo("not loaded");
    }

    static Stream<GremlinEngine> served() {
        return Stream.of(new CatenaEngine(), new TinkerGraphEngine());
    }

    @ParameterizedTest
    @MethodSource("served")
    void throughTheServer(GremlinEngine engine) {
        assertThat(run(workloads -> new ServerTrial(engine, workloads)))
                .extracting(Figure::row)
                .contains(ServerTrial.THROUGHPUT, "Read, p50", "Write, p99");
    }

    static Stream<Analyst> analysts() {
        return Stream.of(
                new ServicesAnalyst(), new CatenaComputerAnalyst(), new TinkerComputerAnalyst(), new JGraphTAnalyst());
    }

    @ParameterizedTest
    @MethodSource("analysts")
    void analytics(Analyst analyst) {
        assertThat(run(workloads -> new AnalyticsTrial(analyst, workloads)))
                .extracting(Figure::row)
                .containsAll(analyst.algorithms().stream()
                        .map(algorithm -> algorithm.title)
                        .toList());
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void aWrongAnswerOfAnAlgorithmIsFound(Algorithm wrong) {
        Analyst counting = new Analyst() {
            @Override
            public List<Algorithm> algorithms() {
                return List.of(wrong);
            }

            @Override
            public void load(SkewedGraph graph, Options options) {
                // A wrong answer needs no graph.
            }

            @Override
            public Supplier<double[]> run(Algorithm algorithm, int iterations) {
                return () -> IntStream.range(0, 300).asDoubleStream().toArray();
            }

            @Override
            public void close() {
                // Nothing is open.
            }
        };
        assertThatThrownBy(() -> run(workloads -> new AnalyticsTrial(counting, workloads)))
                .isInstanceOf(WrongAnswerException.class);
    }
}
