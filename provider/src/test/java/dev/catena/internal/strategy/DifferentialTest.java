package dev.catena.internal.strategy;

import static dev.catena.internal.strategy.Answers.bag;
import static dev.catena.internal.strategy.Answers.unoptimised;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.EngineModes;
import dev.catena.internal.step.PlannedStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.VerificationException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Catena, with and without its strategies, answers random traversals as TinkerGraph does with no optimisation and no
 * index. No difference is excused: the traversals are made so that Gremlin defines their answers. The seed also chooses
 * among the {@link EngineModes}, unless {@code -Dmode} does.
 */
class DifferentialTest {
    private static final int TRAVERSALS_PER_GRAPH = 100;
    private static final long SEED = Long.getLong("seed", 0);

    private interface Grammar {
        Traversal<?, ?> of(long seed, RandomGraph graph, GraphTraversalSource g);
    }

    @Test
    void patternsAgree() {
        compare(RandomTraversal::of, SEED, Integer.getInteger("graphs", 40));
    }

    @Test
    void programsAgree() {
        compare(RandomProgram::of, SEED, Integer.getInteger("graphs", 40));
    }

    @Test
    void aSelectOfAllSeesThePathThatPlannedStepsAskedFor() {
        compare(RandomProgram::of, 1_000_194, 1);
    }

    @Test
    void aLocalThatGetsNoTraverserGivesNone() {
        try (CatenaGraph graph = CatenaGraph.open()) {
            GraphTraversalSource plain = unoptimised(graph.traversal());
            assertThat(plain.V().local(__.count()).groupCount().toList()).containsExactly(Map.of());
        }
        compare(RandomPipeline::of, 1_000_199, 1);
    }

    @Test
    void pipelinesAgree() {
        compare(RandomPipeline::of, SEED, Integer.getInteger("graphs", 16));
    }

    @Test
    void programsAgreeOnAGraphComputer() {
        compareOnComputer(SEED, Integer.getInteger("graphs", 2));
    }

    @Test
    void theProgramsAreHardEnoughToConvictTinkerPopsStrategies() {
        int convictions = 0;
        for (long seed = 0; seed < 10; seed++) {
            try (RandomGraph graph = new RandomGraph(new Random(seed).nextLong())) {
                GraphTraversalSource stock = graph.tinker.traversal();
                GraphTraversalSource oracle = unoptimised(stock);
                for (long program : new Random(seed).longs(TRAVERSALS_PER_GRAPH).toArray()) {
                    Map<String, Long> expected = bag(RandomProgram.of(program, graph, oracle));
                    convictions += expected.equals(bag(RandomProgram.of(program, graph, stock))) ? 0 : 1;
                }
            }
        }
        assertThat(convictions).isGreaterThan(100);
    }

    @Test
    @Tag("soak")
    void aMillionPatternsAgree() {
        compare(RandomTraversal::of, 1_000_000, 10_000);
    }

    @Test
    @Tag("soak")
    void aMillionProgramsAgree() {
        compare(RandomProgram::of, 1_000_000, 10_000);
        compareOnComputer(1_000_000, 300);
    }

    @Test
    @Tag("soak")
    void aMillionPipelinesAgree() {
        compare(RandomPipeline::of, 1_000_000, 10_000);
    }

    @Test
    void nullsTieWhateverTheNextKeyOfACompositeIndex() {
        try (CatenaGraph graph = CatenaGraph.open(new MapConfiguration(Map.of("catena.property.nulls", true)))) {
            GraphTraversalSource g = graph.traversal();
            g.call("catena.index.create", Map.of("edgeLabel", "x", "keys", List.of("w", "n"), "perVertex", true))
                    .iterate();
            Vertex hub = graph.addVertex();
            for (int id = 0; id < 200; id++) {
                hub.addEdge("x", graph.addVertex(), T.id, id, "w", id < 5 ? null : id, "n", -id);
            }
            graph.tx().commit();
            assertThat(g.V(hub).outE("x").order().by("w").by(T.id).limit(2).id().toList())
                    .containsExactly(0, 1);
        }
    }

    private static void compare(Grammar grammar, long firstSeed, int graphs) {
        List<String> differences = new ArrayList<>();
        int planned = 0;
        int answered = 0;
        for (long seed = firstSeed; seed < firstSeed + graphs && differences.size() < 10; seed++) {
            try (RandomGraph graph = new RandomGraph(new Random(seed).nextLong(), EngineModes.forSeed(seed))) {
                GraphTraversalSource plain = unoptimised(graph.catena.traversal());
                GraphTraversalSource oracle = unoptimised(graph.tinker.traversal());
                Random seeds = new Random(seed);
                for (int i = 0; i < TRAVERSALS_PER_GRAPH; i++) {
                    long traversalSeed = seeds.nextLong();
                    Traversal<?, ?> optimised = grammar.of(traversalSeed, graph, graph.catena.traversal());
                    Map<String, Long> expected = bag(grammar.of(traversalSeed, graph, oracle));
                    Map<String, Long> written = bag(grammar.of(traversalSeed, graph, plain));
                    Map<String, Long> actual = bag(optimised);
                    if (!expected.equals(actual) || !expected.equals(written)) {
                        differences.add(describe(seed, optimised, expected, written, actual));
                    }
                    planned +=
                            TraversalHelper.hasStepOfAssignableClassRecursively(PlannedStep.class, optimised.asAdmin())
                                    ? 1
                                    : 0;
                    answered += expected.isEmpty() || expected.containsKey("0.0") ? 0 : 1;
                }
            }
        }
        assertThat(differences).isEmpty();
        System.out.printf(
                "%d traversals, %d planned, %d with results%n", graphs * TRAVERSALS_PER_GRAPH, planned, answered);
        assertThat(planned).as("traversals that were planned").isGreaterThan(graphs * TRAVERSALS_PER_GRAPH / 2);
        assertThat(answered).as("traversals with results").isGreaterThan(graphs * TRAVERSALS_PER_GRAPH / 4);
    }

    /** A computer refuses, before it starts, a traversal whose children leave their vertex. That is no answer. */
    private static void compareOnComputer(long firstSeed, int graphs) {
        List<String> differences = new ArrayList<>();
        int accepted = 0;
        for (long seed = firstSeed; seed < firstSeed + graphs && differences.size() < 10; seed++) {
            try (RandomGraph graph = new RandomGraph(new Random(seed).nextLong())) {
                graph.catena.tx().commit();
                GraphTraversalSource computer = graph.catena.traversal().withComputer();
                GraphTraversalSource oracle = unoptimised(graph.tinker.traversal());
                Random seeds = new Random(seed);
                for (int i = 0; i < TRAVERSALS_PER_GRAPH; i++) {
                    long traversalSeed = seeds.nextLong();
                    Traversal<?, ?> optimised = RandomProgram.forComputer(traversalSeed, graph, computer);
                    try {
                        optimised.asAdmin().applyStrategies();
                    } catch (IllegalStateException refused) {
                        assertThat(ExceptionUtils.getRootCause(refused)).isInstanceOf(VerificationException.class);
                        continue;
                    }
                    accepted++;
                    Map<String, Long> expected = bag(RandomProgram.forComputer(traversalSeed, graph, oracle));
                    Map<String, Long> actual = bag(optimised);
                    if (!expected.equals(actual)) {
                        Map<String, Long> written =
                                bag(RandomProgram.forComputer(traversalSeed, graph, unoptimised(computer)));
                        differences.add(describe(seed, optimised, expected, written, actual));
                    }
                }
            }
        }
        assertThat(differences).isEmpty();
        System.out.printf("%d traversals on a computer%n", accepted);
        assertThat(accepted).as("traversals that ran").isGreaterThan(graphs * TRAVERSALS_PER_GRAPH / 3);
    }

    private static String describe(
            long seed, Traversal<?, ?> optimised, Object expected, Object written, Object actual) {
        return "%n-Dseed=%d (%s): %.1500s%n  TinkerGraph %.300s%n  unoptimised %.300s%n  optimised   %.300s%n  %.1500s"
                .formatted(
                        seed,
                        EngineModes.forSeed(seed),
                        optimised.asAdmin().getBytecode(),
                        expected,
                        written,
                        actual,
                        optimised);
    }
}
