package dev.catena.internal.strategy;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.both;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.has;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.id;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.in;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.internal.step.NearestPathStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;

/** Queries with {@code simplePath()} use their far anchor, and give what the written steps give. */
class SimplePathTest {
    @Test
    void theFarAnchorIsUsedAtBothHubSizes() {
        for (int users : new int[] {2_000, 20_000}) {
            try (HubGraph graph = new HubGraph(users)) {
                Vertex hub = graph.user("hub");
                Object far = graph.user("u900").id();
                assertCheap(
                        graph,
                        3,
                        g -> g.V(hub).in("FOLLOWS").simplePath().in("FRIEND").has("name", "u900"));
                assertCheap(
                        graph,
                        3,
                        g -> g.V(hub).repeat(in().simplePath()).times(2).has("name", "u900"));
                assertCheap(graph, 1, g -> g.V(hub).in("FOLLOWS").filter(id().is(far)));
                assertCheap(
                        graph,
                        1,
                        g -> g.V().has("name", "u101")
                                .repeat(both().simplePath())
                                .until(has("name", "u900"))
                                .path()
                                .by("name")
                                .limit(1));
            }
        }
    }

    private static void assertCheap(
            HubGraph graph, int results, Function<GraphTraversalSource, Traversal<?, ?>> query) {
        HubGraph.Cost cost = graph.run(hubs -> query.apply(hubs.g));
        assertThat(cost.results()).hasSize(results);
        assertThat(cost.records()).isLessThan(400);
    }

    @Test
    @SuppressWarnings("unchecked")
    void theFirstPathIsOneOfTheWrittenLoopsAndAsShortAsItsFirst() {
        int found = 0;
        for (int seed = 0; seed < 20; seed++) {
            try (CatenaGraph graph = CatenaGraph.open()) {
                List<Vertex> vertices = fill(graph, new Random(seed));
                GraphTraversalSource written = graph.traversal().withoutStrategies(PatternStrategy.class);
                for (int query = seed * 50; query < seed * 50 + 50; query++) {
                    List<Path> all = paths(written, vertices, query).toList();
                    Traversal<?, Path> planned =
                            paths(graph.traversal(), vertices, query).limit(1);
                    List<Path> first = planned.toList();
                    assertThat(TraversalHelper.hasStepOfClass(NearestPathStep.class, planned.asAdmin()))
                            .isTrue();
                    assertThat(first)
                            .as("%s", planned)
                            .hasSize(Math.min(1, all.size()))
                            .isSubsetOf(all);
                    if (!all.isEmpty()) {
                        assertThat(first.get(0).size())
                                .as("%s", planned)
                                .isEqualTo(all.get(0).size());
                        found++;
                    }
                }
            }
        }
        assertThat(found).isGreaterThan(300);
    }

    private static List<Vertex> fill(CatenaGraph graph, Random random) {
        List<Vertex> vertices = new ArrayList<>();
        for (int i = 0; i < 11; i++) {
            vertices.add(graph.addVertex(i < 2 ? "A::B" : "C"));
        }
        for (int i = 0; i < 16; i++) {
            RandomGraph.pick(random, vertices).addEdge(i % 4 == 0 ? "y" : "x", RandomGraph.pick(random, vertices));
        }
        return vertices;
    }

    private static GraphTraversal<Vertex, Path> paths(GraphTraversalSource g, List<Vertex> vertices, long seed) {
        Random random = new Random(new Random(seed).nextLong());
        Direction direction = RandomGraph.pick(random, List.of(Direction.values()));
        String[] types = random.nextBoolean() ? new String[0] : new String[] {"x"};
        boolean visitsEdges = random.nextBoolean();
        GraphTraversal<Vertex, Vertex> hop =
                visitsEdges ? __.toE(direction, types).otherV() : __.to(direction, types);
        GraphTraversal<Object, Object> target =
                switch (random.nextInt(4)) {
                    case 0 -> __.hasLabel("A");
                    case 1 -> __.hasLabel("C");
                    default ->
                        __.hasId(
                                RandomGraph.pick(random, vertices).id(),
                                RandomGraph.pick(random, vertices).id());
                };
        return g.V(RandomGraph.pick(random, vertices), RandomGraph.pick(random, vertices))
                .as("start")
                .repeat(hop.simplePath())
                .until(target)
                .path();
    }
}
