package dev.catena.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.internal.step.PlannedStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Catena, Catena with no optimisation and unindexed TinkerGraph give the same answers to random traversals. */
class DifferentialTest {
    private static final int TRAVERSALS_PER_GRAPH = 100;

    @Test
    void thousandsOfTraversalsAgree() {
        compare(Long.getLong("seed", 0), Integer.getInteger("graphs", 40));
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

    @Test
    @Tag("soak")
    void aMillionTraversalsAgree() {
        compare(1_000_000, 1_000_000 / TRAVERSALS_PER_GRAPH);
    }

    private static void compare(long firstSeed, int graphs) {
        List<String> differences = new ArrayList<>();
        int planned = 0;
        int answered = 0;
        int inherited = 0;
        for (long seed = firstSeed; seed < firstSeed + graphs && differences.size() < 10; seed++) {
            try (RandomGraph graph = new RandomGraph(new Random(seed).nextLong())) {
                GraphTraversalSource plain = unoptimised(graph.catena);
                GraphTraversalSource oracle = unoptimised(graph.tinker);
                Random seeds = new Random(seed);
                for (int i = 0; i < TRAVERSALS_PER_GRAPH; i++) {
                    long traversalSeed = seeds.nextLong();
                    Traversal<?, ?> optimised = RandomTraversal.of(traversalSeed, graph, graph.catena.traversal());
                    Map<String, Long> expected = bag(RandomTraversal.of(traversalSeed, graph, oracle));
                    Map<String, Long> written = bag(RandomTraversal.of(traversalSeed, graph, plain));
                    Map<String, Long> actual = bag(optimised);
                    if (!expected.equals(actual) && isTinkerPopsFault(traversalSeed, graph, expected)) {
                        inherited++;
                    } else if (!expected.equals(actual) || !expected.equals(written)) {
                        differences.add(
                                "%n-Dseed=%d: %.900s%n  TinkerGraph %.300s%n  unoptimised %.300s%n  optimised   %.300s%n  %.1500s"
                                        .formatted(
                                                seed,
                                                optimised.asAdmin().getBytecode(),
                                                expected,
                                                written,
                                                actual,
                                                optimised));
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
                "%d traversals, %d planned, %d with results, %d changed by TinkerPop's own strategies%n",
                graphs * TRAVERSALS_PER_GRAPH, planned, answered, inherited);
        assertThat(inherited)
                .as("answers changed by TinkerPop's own strategies")
                .isLessThanOrEqualTo(graphs / 5);
        assertThat(planned).as("traversals that were planned").isGreaterThan(graphs * TRAVERSALS_PER_GRAPH / 2);
        assertThat(answered).as("traversals with results").isGreaterThan(graphs * TRAVERSALS_PER_GRAPH / 4);
    }

    /** A few of TinkerPop's own rewrites are wrong. They then change TinkerGraph's answer too. */
    private static boolean isTinkerPopsFault(long seed, RandomGraph graph, Map<String, Long> expected) {
        Traversal<?, ?> stock = RandomTraversal.of(seed, graph, graph.tinker.traversal());
        boolean wrong = !expected.equals(bag(stock));
        if (wrong && Boolean.getBoolean("verbose")) {
            System.out.printf("%.500s%n  became %.500s%n", stock.asAdmin().getBytecode(), stock);
        }
        return wrong;
    }

    @SuppressWarnings("unchecked")
    private static GraphTraversalSource unoptimised(Graph graph) {
        return graph.traversal()
                .withoutStrategies(graph.traversal().getStrategies().toList().stream()
                        .filter(strategy -> strategy instanceof TraversalStrategy.OptimizationStrategy
                                || strategy instanceof TraversalStrategy.ProviderOptimizationStrategy)
                        .map(Object::getClass)
                        .toArray(Class[]::new));
    }

    private static Map<String, Long> bag(Traversal<?, ?> traversal) {
        Map<String, Long> bag = new TreeMap<>();
        try {
            traversal.forEachRemaining(result -> bag.merge(text(result), 1L, Long::sum));
        } catch (RuntimeException failure) {
            // Unequal to any other, so that an error is always a difference.
            return Map.of(failure + " at " + failure.getStackTrace()[0], System.nanoTime());
        }
        return bag;
    }

    private static String text(Object result) {
        if (result instanceof Element element) {
            return "#" + element.id();
        } else if (result instanceof Path path) {
            return path.objects().stream().map(DifferentialTest::text).toList() + ""
                    + path.labels().stream().map(TreeSet::new).toList();
        } else if (result instanceof Map<?, ?> map) {
            Map<String, String> sorted = new TreeMap<>();
            map.forEach((key, value) -> sorted.put(text(key), text(value)));
            return sorted.toString();
        }
        // Which of two equal numbers wins a tie is not defined.
        return result instanceof Number number ? String.valueOf(number.doubleValue()) : String.valueOf(result);
    }
}
