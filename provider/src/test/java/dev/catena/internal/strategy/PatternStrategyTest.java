package dev.catena.internal.strategy;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.as;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.out;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.internal.lift.StepLists;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.ProductiveByStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Where the optimiser fires, where it does not, and what it keeps. The graph is five vertices, all joined both ways. */
class PatternStrategyTest {
    private final CatenaGraph graph = CatenaGraph.open();
    private final GraphTraversalSource g = graph.traversal();
    private final List<Vertex> vertices = new ArrayList<>();

    PatternStrategyTest() {
        for (String label : List.of("A", "A::B", "B", "vertex", "C")) {
            vertices.add(g.addV(label).property("n", vertices.size()).next());
        }
        vertices.forEach(from -> vertices.stream().filter(to -> to != from).forEach(to -> from.addEdge("x", to)));
        graph.tx().commit();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private static List<String> steps(Traversal<?, ?> traversal) {
        traversal.asAdmin().applyStrategies();
        return StepLists.of(traversal.asAdmin()).stream()
                .map(step -> step.getClass().getSimpleName().replace("Step", ""))
                .toList();
    }

    @Test
    void runsOfStepsBecomeOne() {
        assertThat(steps(g.V().has("n", 1).out().not(out().hasLabel("A")).values("n")))
                .containsExactly("Planned");
        assertThat(steps(g.V().out().dedup().out().dedup().count())).containsExactly("Planned");
        assertThat(steps(g.V().repeat(out()).times(3).count())).containsExactly("Planned");
        assertThat(steps(g.V().union(out(), __.in())
                        .groupCount()
                        .by("n")
                        .unfold()
                        .order()
                        .by(Column.values)
                        .limit(3)))
                .containsExactly("Planned");
        assertThat(steps(g.V().as("a")
                        .local(out().order().by("n").limit(2))
                        .where(P.lt("a"))
                        .by("n")
                        .project("n", "degree")
                        .by("n")
                        .by(out().count())))
                .containsExactly("Planned");
        assertThat(steps(g.V().out()
                        .map(traverser -> traverser.get())
                        .out()
                        .out()
                        .count()))
                .containsSubsequence("Planned", "LambdaMap", "Planned", "CountGlobal");
        assertThat(steps(g.V().match(as("a").out().as("b")).where("a", P.neq("b"))))
                .containsExactly("Planned");
    }

    @Test
    @SuppressWarnings("unchecked")
    void whatAPatternCannotKeepStays() {
        assertThat(steps(g.V())).containsExactly("Graph");
        assertThat(steps(g.withoutStrategies(PatternStrategy.class).V().has("n", 1)))
                .containsExactly("Graph", "Has");
        assertThat(steps(g.V().has("n", P.test((value, other) -> true, 1)))).containsExactly("Graph", "Has");
        assertThat(steps(g.withSack(1, sack -> sack + 1).V().has("n", 1).out())).containsExactly("Planned", "Vertex");
        assertThat(steps(g.withBulk(false).V().has("n", 1).out())).startsWith("Planned", "Vertex");
        assertThat(steps(g.V().match(as("a").out().as("b")).path())).contains("Match");
        assertThat(steps(g.V().out().union(out(), out().out()).path())).containsSubsequence("Planned", "Union", "Path");
    }

    @Test
    void theShortCutSkipsStockStrategiesOnlyForSimpleTraversals() {
        assertThat(applied(g.V().has("n", 1).values("n")))
                .contains("ShortcutStrategy")
                .doesNotContain("CountStrategy");
        assertThat(applied(g.V().has("n", 1).sideEffect(out()))).contains("CountStrategy", "PatternStrategy");
        assertThat(applied(g.withStrategies(ProductiveByStrategy.instance()).V().has("n", 1)))
                .contains("CountStrategy");
    }

    private static List<String> applied(Traversal<?, ?> traversal) {
        List<String> names = new ArrayList<>();
        for (TraversalStrategy<?> strategy : traversal.asAdmin().getStrategies()) {
            strategy.apply(traversal.asAdmin());
            names.add(strategy.getClass().getSimpleName());
        }
        return names;
    }

    @Test
    void longWalksAreCountedWithoutListingThem() {
        long walks = 5 * (1L << 40);
        assertThat(g.V().repeat(out()).times(20).count().next()).isEqualTo(walks);
        assertThat(g.V().repeat(out()).times(20).values("n").count().next()).isEqualTo(walks);
        assertThat(g.V().repeat(out()).times(20).has("n", 1).groupCount().next())
                .containsValue(walks / 5);
        assertThat(g.V().repeat(out()).times(20).dedup().count().next()).isEqualTo(5);
    }

    @Test
    void sideEffectsHappenOnceForEachWay() {
        AtomicInteger calls = new AtomicInteger();
        g.V().out().out().sideEffect(traverser -> calls.incrementAndGet()).iterate();
        assertThat(calls).hasValue(80);
    }

    @Test
    void aTraversalDoesNotMatchWhatItAdds() {
        assertThat(g.V().as("a")
                        .out("x")
                        .has("n", P.gte(0))
                        .addE("x")
                        .to("a")
                        .count()
                        .next())
                .isEqualTo(20);
    }

    @Test
    void elementsMayBeRemovedWhileTheSearchRuns() {
        g.V().out().has("n", P.gte(0)).out().has("n", P.lt(4)).drop().iterate();
        assertThat(g.V().values("n").toList()).contains(4).hasSizeLessThan(3);
    }

    @Test
    void aVertexOfAnotherGraphIsWalkedInItsOwn() {
        Vertex marko = TinkerFactory.createModern().vertices(1).next();
        assertThat(g.inject(marko).out("knows").has("age", 32).values("name").toList())
                .containsExactly("josh");
    }

    @Test
    void anUnknownLabelIsStillAnError() {
        assertThatThrownBy(() -> g.inject(1).V().out().where(P.eq("typo")).toList())
                .hasMessageContaining("typo");
        assertThat(g.inject(1).V().out("none").where(P.eq("typo")).toList()).isEmpty();
    }

    @Test
    void anInterruptStopsASearchThatFindsNothing() {
        Vertex first = vertices.get(0);
        // The interrupt comes after the step has been asked, so only the engine can notice it.
        Traversal<?, ?> search = g.V(first)
                .sideEffect(traverser -> Thread.currentThread().interrupt())
                .as("a")
                .out()
                .out()
                .out()
                .out()
                .out()
                .out()
                .out()
                .out()
                .not(out())
                .path();
        search.asAdmin().applyStrategies();
        assertThatThrownBy(search::hasNext)
                .isInstanceOf(TraversalInterruptedException.class)
                .hasStackTraceContaining("Execution.checkInterrupt");
    }

    @Test
    @SuppressWarnings("unchecked")
    void hasLabelMatchesAnyOneOfSeveralLabels() {
        for (GraphTraversalSource source : List.of(g, g.withoutStrategies(PatternStrategy.class))) {
            assertThat(source.V().hasLabel("A").values("n").toList()).containsExactly(0, 1);
            assertThat(source.V().hasLabel("A").hasLabel("B").values("n").toList())
                    .containsExactly(1);
            assertThat(source.V().hasLabel("B::A").values("n").toList()).containsExactly(1);
            assertThat(source.V().hasLabel("A", "B").count().next()).isEqualTo(3);
            assertThat(source.V().hasLabel("vertex").values("n").toList()).containsExactly(3);
            assertThat(source.V().hasLabel(P.neq("A")).values("n").toList()).containsExactly(2, 3, 4);
            assertThat(source.V().hasLabel(P.without("B", "C")).values("n").toList())
                    .containsExactly(0, 3);
        }
    }
}
