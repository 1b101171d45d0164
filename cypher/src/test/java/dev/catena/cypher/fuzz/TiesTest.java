package dev.catena.cypher.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.EngineModes;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;

/** Where keys have few values, of many kinds, skipping through an index gives the answers of a plain scan. */
class TiesTest {
    private static final String LONG_TEXT = "x".repeat(3000);
    private static final List<Object> VALUES = Arrays.asList(
            0L,
            0,
            -0.0,
            1L,
            1.0,
            2L,
            3L,
            2.5,
            Double.NaN,
            new BigDecimal("1.00000000000000000001"),
            (1L << 53) + 1,
            1L << 53,
            "",
            "a",
            'a',
            "b",
            "\uFFFD",
            "\uD83D\uDE00",
            LONG_TEXT + "Aa",
            LONG_TEXT + "BB",
            true,
            false,
            LocalDate.of(2020, 1, 1),
            List.of(1L),
            null);
    private static final List<String> ORDERS = List.of("", " DESC");
    private static final List<String> OPERATORS = List.of("<", "<=", ">", ">=", "=");

    private Random random;

    @Test
    void answersAreThoseOfAScan() {
        int indexed = 0;
        long first = Long.getLong("seed", 100);
        for (long seed = first; seed < first + Integer.getInteger("graphs", 16); seed++) {
            try (CatenaGraph planned = graph(seed, "default");
                    CatenaGraph plain = graph(seed, "off")) {
                for (int question = 0; question < 60; question++) {
                    Map<String, Object> parameters = new HashMap<>();
                    parameters.put("a", pick(VALUES));
                    parameters.put("b", pick(VALUES));
                    String query = query();
                    assertThat(rows(planned, query, parameters))
                            .as("-Dseed=%d %s %.80s", seed, query, parameters)
                            .isEqualTo(rows(plain, query, parameters));
                    indexed += rows(planned, "PROFILE " + query, parameters)
                                    .toString()
                                    .contains("Index")
                            ? 1
                            : 0;
                    long gremlin = random.nextLong();
                    assertThat(traversal(planned, gremlin).toList())
                            .as("-Dseed=%d %.300s", seed, traversal(plain, gremlin))
                            .isEqualTo(traversal(plain, gremlin).toList());
                }
            }
        }
        assertThat(indexed).isGreaterThan(250);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private CatenaGraph graph(long seed, String mode) {
        random = new Random(new Random(seed).nextLong());
        Map<String, Object> settings = EngineModes.settings(mode);
        settings.put("catena.property.nulls", random.nextBoolean());
        CatenaGraph graph = CatenaGraph.open(new MapConfiguration(settings));
        graph.traversal()
                .call(
                        "catena.index.create",
                        Map.of(
                                "label",
                                "N",
                                "keys",
                                pick(List.of(
                                        List.of("a"), List.of("a", "b"), List.of("a", "b"), List.of("a", "b", "n")))))
                .iterate();
        graph.traversal()
                .call(
                        "catena.index.create",
                        Map.of(
                                "edgeLabel",
                                "E",
                                "keys",
                                pick(List.of(List.of("a"), List.of("a", "b"))),
                                "perVertex",
                                true))
                .iterate();
        graph.tx().commit();
        List<Object> firsts =
                Stream.generate(() -> pick(VALUES)).limit(1 + random.nextInt(5)).toList();
        List<Object> seconds = Stream.generate(() -> pick(VALUES))
                .limit(1 + random.nextInt(12))
                .toList();
        List<Vertex> hubs = List.of(graph.addVertex(T.label, "H", "n", 0L), graph.addVertex(T.label, "H", "n", 1L));
        int committed = random.nextBoolean() ? 399 : 300;
        for (long n = 0; n < 400; n++) {
            Vertex node = graph.addVertex(T.label, "N", "n", n);
            for (Element element : List.of(node, pick(hubs).addEdge("E", node))) {
                if (random.nextInt(40) > 0) {
                    element.property("a", pick(firsts));
                }
                if (random.nextInt(40) > 0) {
                    element.property("b", random.nextInt(3) == 0 ? pick(seconds) : (Object) (long) random.nextInt(200));
                }
            }
            if (n == committed) {
                graph.tx().commit();
            }
        }
        return graph;
    }

    private String query() {
        String operator = pick(OPERATORS);
        String where = pick(List.of(
                "true",
                "true",
                "x.a " + operator + " $a",
                "x.a IN [$a, $b]",
                "x.a IS NOT NULL",
                "NOT coalesce(x.a " + operator + " $a, false)",
                "[x.a, x.b] " + operator + " [$a, $b]",
                "[$a] " + operator + " [x.a, x.b]",
                "[x.a, x.b] IN [[$a, $b], [$b, $a], 1]",
                "x.a > $a OR (x.a = $a AND x.b > 100)",
                "x.a = $a XOR x.a > $b"));
        String order = " ORDER BY x.a" + pick(ORDERS) + ", x.b" + pick(ORDERS) + ", n.n";
        String limit = " LIMIT " + random.nextInt(6);
        String nodes = "MATCH (x:N) WHERE " + where;
        String edges = "MATCH (h:H)-[x:E]->(n) WHERE " + where;
        return pick(List.of(
                nodes + " WITH x, x AS n RETURN n.n" + order + limit,
                nodes + " AND x.n % 7 = 0 WITH x, x AS n RETURN n.n" + order + limit,
                nodes + " WITH x" + order.replace(", n.n", "") + limit
                        + " RETURN count(DISTINCT x.a), count(DISTINCT x.b), count(*)",
                edges + " RETURN n.n" + order + limit,
                nodes + " RETURN count(DISTINCT x.a)",
                nodes + " WITH DISTINCT x.a AS a RETURN count(*)",
                nodes + " RETURN count(x.a)",
                "MATCH (h:H)-[x:E]->(n) WITH h, x, n" + order + " WITH h, collect(" + pick(List.of("n", "n.n", "n.b"))
                        + ")[..3] AS top RETURN top ORDER BY h.n"));
    }

    private static List<String> rows(CatenaGraph graph, String query, Map<String, Object> parameters) {
        List<String> rows = new ArrayList<>();
        graph.cypher(query, parameters).forEachRemaining(row -> rows.add(row.toString()));
        return rows;
    }

    private static Traversal<?, ?> traversal(CatenaGraph graph, long seed) {
        Random random = new Random(seed);
        Object value = VALUES.get(random.nextInt(VALUES.size()));
        P<Object> test =
                List.of(P.lt(value), P.lte(value), P.gt(value), P.gte(value)).get(random.nextInt(4));
        GraphTraversal<Vertex, Vertex> nodes = graph.traversal().V().hasLabel("N");
        return switch (random.nextInt(6)) {
            case 0 -> nodes.not(__.has("a", test)).count();
            case 1 -> nodes.values("a").is(test).count();
            case 2 -> nodes.has("a", test).count();
            case 3 -> nodes.values("a").dedup().count();
            case 4 -> nodes.order().by("a").by("b", Order.desc).by("n").tail(3).values("n");
            default -> nodes.order().by("a").by("b").by("n").limit(3).values("n");
        };
    }
}
