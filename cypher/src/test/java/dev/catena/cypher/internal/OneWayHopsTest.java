package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.commons.configuration2.MapConfiguration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A condition on a hop's two ends lets a path take an undirected edge one way only. */
class OneWayHopsTest {
    private final CatenaGraph graph = CatenaGraph.open(new MapConfiguration(Map.of("catena.dense.threshold", 4)));

    @AfterEach
    void close() {
        graph.tx().rollback();
        graph.close();
    }

    private Set<List<Object>> ends(String query) {
        Set<List<Object>> pairs = new HashSet<>();
        graph.cypher(query).forEach(row -> pairs.add(List.of(row.get("s"), row.get("e"))));
        return pairs;
    }

    @Test
    void aParallelEdgeIsAWayBackOnlyIfItMayBeTakenBack() {
        graph.cypher("CREATE (a {x: 1})-[:T]->(b {x: 2}), (a)-[:T]->(b)");
        String query = "MATCH (s) ((a)--(b) WHERE a.x %s b.x){1,2} (e) RETURN DISTINCT s.x AS s, e.x AS e";
        assertThat(ends(query.formatted("<"))).containsExactly(List.of(1L, 2L));
        assertThat(ends(query.formatted("<>")))
                .containsExactlyInAnyOrder(List.of(1L, 2L), List.of(2L, 1L), List.of(1L, 1L), List.of(2L, 2L));
    }

    @Test
    void theEndsAloneAreThoseOfAllPaths() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            graph.cypher("UNWIND range(0, 4) AS n CREATE ({n: n, x: n % 3})");
            for (int edge = 0; edge < 7; edge++) {
                graph.cypher(
                        "MATCH (a {n: $a}), (b {n: $b}) CREATE (a)-[:T {x: $x}]->(b)",
                        Map.of("a", random.nextInt(5), "b", random.nextInt(5), "x", random.nextInt(3)));
            }
            for (String condition :
                    List.of("a.x < b.x", "a.x >= b.x", "r.x <> a.x", "startNode(r) = a", "a.x <> b.x + 1")) {
                for (String rounds : List.of("{1,2}", "{1,3}", "{2,3}", "+", "*")) {
                    for (String anchor : List.of("true", "s.n = 1", "e.n = 1", "s = e")) {
                        String match = "MATCH p = (s) ((a)-[r]-(b) WHERE %s)%s (e) WHERE %s RETURN "
                                .formatted(condition, rounds, anchor);
                        assertThat(ends(match + "DISTINCT s.n AS s, e.n AS e"))
                                .as("seed %d: %s", seed, match)
                                .isEqualTo(ends(match + "s.n AS s, e.n AS e, p"));
                    }
                }
            }
            graph.tx().rollback();
        }
    }
}
