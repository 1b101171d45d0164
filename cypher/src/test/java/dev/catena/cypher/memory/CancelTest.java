package dev.catena.cypher.memory;

import static org.apache.tinkerpop.gremlin.process.traversal.Scope.local;
import static org.apache.tinkerpop.gremlin.process.traversal.TextP.notRegex;
import static org.apache.tinkerpop.gremlin.process.traversal.TextP.regex;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.constant;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.has;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.internal.strategy.PatternStrategy;
import dev.catena.internal.strategy.ShortcutStrategy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An interrupt stops a query that spins within one traverser. */
class CancelTest {
    private static final String TEXT = "a".repeat(60) + "!";
    private static final String SLOW = "^(.*a){20}$";

    private final CatenaGraph graph = CatenaGraph.open();

    interface Query extends Function<GraphTraversalSource, Traversal<?, ?>> {}

    @BeforeEach
    void load() {
        graph.addVertex(T.id, TEXT, T.label, TEXT, "s", TEXT);
        graph.tx().commit();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @SuppressWarnings("unchecked") // TinkerPop takes classes as generic varargs.
    static Stream<Named<Query>> spinners() {
        return Stream.of(
                Named.of("lifted", g -> g.V().has("s", regex(SLOW))),
                Named.of("notRegex", g -> g.V().has("s", notRegex(SLOW))),
                Named.of(
                        "nested",
                        g -> g.V().has("s", P.eq("x").or(P.not(regex(SLOW)).and(P.neq("y"))))),
                Named.of("label", g -> g.V().hasLabel(regex(SLOW))),
                Named.of("id", g -> g.V().hasId(regex(SLOW))),
                Named.of("value", g -> g.V().properties().hasValue(P.not(regex(SLOW)))),
                Named.of(
                        "not lifted",
                        g -> g.withoutStrategies(PatternStrategy.class, ShortcutStrategy.class)
                                .V()
                                .has("s", regex(SLOW))),
                Named.of("is", g -> g.inject(TEXT).is(P.not(regex(SLOW).or(P.eq("x"))))),
                Named.of("all", g -> g.inject(TEXT).fold().all(regex(SLOW))),
                Named.of("any", g -> g.inject(TEXT).fold().any(regex(SLOW))),
                Named.of("none", g -> g.inject(TEXT).fold().none(regex(SLOW))),
                Named.of("option", g -> g.V().choose(constant(TEXT)).option(regex(SLOW), constant(1))),
                Named.of("choose", g -> g.inject(TEXT).choose(regex(SLOW), constant(1), constant(2))),
                Named.of("until", g -> g.V().repeat(constant(TEXT).V()).until(has("s", regex(SLOW)))),
                Named.of(
                        "subgraph",
                        g -> g.withStrategies(SubgraphStrategy.build()
                                        .vertices(has("s", regex(SLOW)))
                                        .create())
                                .V()),
                Named.of("computer", g -> g.withComputer().V().has("s", regex(SLOW))),
                Named.of(
                        "Cypher",
                        g -> g.call("cypher", Map.of("query", "MATCH (n) WHERE n.s =~ '" + SLOW + "' RETURN n"))),
                Named.of("sample", g -> g.inject(1, 2, 3).sample(1).by(constant(0))));
    }

    @ParameterizedTest
    @MethodSource("spinners")
    void anInterruptStopsIt(Query query) throws InterruptedException {
        FutureTask<?> task =
                new FutureTask<>(() -> query.apply(graph.traversal()).toList());
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        await(true);
        thread.interrupt();
        assertThatThrownBy(() -> task.get(30, TimeUnit.SECONDS))
                .hasCauseInstanceOf(TraversalInterruptedException.class);
        await(false);
    }

    /** Until some thread, or none, is inside the matcher or the sampler. */
    private static void await(boolean spinning) throws InterruptedException {
        Predicate<StackTraceElement> spins = frame -> frame.getMethodName().equals("barrierConsumer")
                || frame.getClassName().endsWith("Pattern$Loop");
        for (int tries = 0;
                spinning
                        != Thread.getAllStackTraces().values().stream()
                                .flatMap(Arrays::stream)
                                .anyMatch(spins);
                tries++) {
            assertThat(tries).isLessThan(3000);
            Thread.sleep(10);
        }
    }

    @Test
    void aSortStopsAtTheNextComparison() {
        List<Integer> numbers = IntStream.range(0, 100).boxed().toList();
        int[] comparisons = {0};
        Comparator<Integer> interrupting = (left, right) -> {
            comparisons[0]++;
            Thread.currentThread().interrupt();
            return left.compareTo(right);
        };
        assertThatThrownBy(() -> graph.traversal()
                        .inject(numbers)
                        .unfold()
                        .order()
                        .by(identity(), interrupting)
                        .next())
                .isInstanceOf(TraversalInterruptedException.class);
        assertThatThrownBy(() -> graph.traversal()
                        .inject(numbers)
                        .order(local)
                        .by(identity(), interrupting)
                        .next())
                .isInstanceOf(TraversalInterruptedException.class);
        assertThat(comparisons[0]).isEqualTo(2);
    }

    @Test
    void aRegularExpressionKeepsItsAnswersAndReportsAnOverflowOfTheStack() {
        GraphTraversalSource g = graph.traversal();
        assertThat(g.inject("abab", "ab", "xaa").is(regex("(\\w+)\\1")).toList())
                .containsExactly("abab", "xaa");
        assertThat(g.inject("abab", "ab").is(P.not(notRegex("(\\w+)\\1"))).toList())
                .containsExactly("abab");
        assertThatThrownBy(() ->
                        g.inject("ab".repeat(200_000)).is(regex("(a|b)*c")).toList())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("(a|b)*c");
    }
}
