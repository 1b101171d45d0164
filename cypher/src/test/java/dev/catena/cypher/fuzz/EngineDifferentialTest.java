package dev.catena.cypher.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.EngineModes;
import dev.catena.cypher.internal.CypherEngine;
import dev.catena.cypher.internal.StatementResult;
import dev.catena.cypher.internal.run.RunOptions;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The engine, as it comes and in one of its other modes, answers random read queries as it does with no optimisation and
 * one row at a time, and plain patterns as a naive matcher does. Writes come between the queries and are committed only
 * now and then, so that caches must follow them. {@code -Dseed=N}, {@code -Dgraphs=N} and {@code -Dmode} choose another run.
 */
class EngineDifferentialTest {
    private static final long SEED = Long.getLong("seed", 0);
    private static final int QUERIES_PER_GRAPH = 150;
    private static final String REFERENCE = "off+rows1";

    private final List<String> differences = new ArrayList<>();
    private int compared;
    private int withRows;

    @Test
    void queriesAgree() {
        compare(SEED, Integer.getInteger("graphs", 12));
    }

    @Test
    @Tag("soak")
    void manyQueriesAgree() {
        compare(1_000_000, 3000);
    }

    @Test
    void writesAgree() {
        compareWrites(SEED, Integer.getInteger("graphs", 12));
    }

    @Test
    @Tag("soak")
    void manyWritesAgree() {
        compareWrites(1_000_000, 3000);
    }

    /** The programs that Neo4j is given too, with the graphs that they leave. A refusal is an answer. */
    private void compareWrites(long firstSeed, int count) {
        for (long seed = firstSeed; seed < firstSeed + count && differences.size() < 20; seed++) {
            Grammar grammar = new Grammar(new Random(new Random(seed).nextLong()));
            String mode = EngineModes.forSeed(seed);
            try (CatenaGraph plain = open(REFERENCE, 50);
                    CatenaGraph other = open(mode, seed % 3 == 0 ? 2 : 50)) {
                List<Database> both = List.of(new CatenaDatabase(plain), new CatenaDatabase(other));
                List<String> contents = List.of(grammar.graph());
                both.forEach(database -> database.run(true, contents));
                for (int i = 0; i < QUERIES_PER_GRAPH; i++) {
                    String query = i % 4 == 0 ? grammar.make("write") : grammar.makeFully("program");
                    List<String> expected = outcome(both.get(0), query);
                    compared++;
                    withRows += expected.size() > 1 ? 1 : 0;
                    agrees(seed, mode, query, expected, outcome(both.get(1), query));
                }
            }
        }
        report();
    }

    private static List<String> outcome(Database database, String query) {
        Object answer = database.run(false, List.of(query, "MATCH (n) OPTIONAL MATCH (n)-[r]->(m) RETURN n, r, m"));
        return answer instanceof List<?> rows ? texts(query, rows) : List.of("refused: " + answer);
    }

    private void compare(long firstSeed, int count) {
        for (long seed = firstSeed; seed < firstSeed + count && differences.size() < 20; seed++) {
            Random random = new Random(new Random(seed).nextLong());
            Map<String, CatenaGraph> graphs = new LinkedHashMap<>();
            try {
                int dense = ModelGraph.pick(random, List.of(2, 8, 50));
                for (String mode : List.of(REFERENCE, "default", EngineModes.forSeed(seed))) {
                    graphs.computeIfAbsent(mode, absent -> open(mode, dense));
                }
                compareOn(graphs, seed, random);
            } finally {
                graphs.values().forEach(graph -> graph.tx().rollback());
                graphs.values().forEach(CatenaGraph::close);
            }
        }
        report();
    }

    private void report() {
        System.out.printf("%d queries, %d with rows%n", compared, withRows);
        assertThat(differences.stream().sorted(Comparator.comparingInt(String::length)))
                .isEmpty();
        assertThat(withRows).as("answers with rows").isGreaterThan(compared / 2);
    }

    private static CatenaGraph open(String mode, int dense) {
        Map<String, Object> settings = EngineModes.settings(mode);
        settings.put("catena.dense.threshold", dense);
        return CatenaGraph.open(new MapConfiguration(settings));
    }

    private void compareOn(Map<String, CatenaGraph> graphs, long seed, Random random) {
        boolean large = seed % 5 == 0;
        boolean[] commits = {true};
        ModelGraph model = new ModelGraph(random, large ? 300 : 12 + random.nextInt(20), statement -> {
            for (CatenaGraph graph : graphs.values()) {
                rows(graph, statement);
                if (commits[0]) {
                    graph.tx().commit();
                }
            }
        });
        for (int i = 0; i < QUERIES_PER_GRAPH; i++) {
            if (i > 20 && random.nextInt(5) == 0) {
                commits[0] = random.nextBoolean();
                model.change();
            }
            NaivePattern pattern = !large && i % 3 == 0 ? new NaivePattern(random, model) : null;
            String query = pattern != null
                    ? pattern.query()
                    : i % 3 == 1 ? new RewrittenQuery(random).make() : new RandomQuery(random, large ? 2 : 4).make();
            List<String> expected =
                    pattern != null ? texts(query, pattern.answer()) : answer(graphs.get(REFERENCE), query);
            compared++;
            withRows += expected.isEmpty() ? 0 : 1;
            for (String mode : graphs.keySet()) {
                List<String> actual =
                        pattern == null && mode.equals(REFERENCE) ? expected : answer(graphs.get(mode), query);
                if (!agrees(seed, mode, query, expected, actual)) {
                    break;
                }
            }
        }
    }

    private boolean agrees(long seed, String mode, String query, List<String> expected, List<String> actual) {
        if (!actual.equals(expected)) {
            differences.add("%n-Dseed=%d (%s): %s%n  lacks %.200s%n  adds %.200s"
                    .formatted(seed, mode, query, surplus(expected, actual), surplus(actual, expected)));
        }
        return actual.equals(expected);
    }

    private static List<String> surplus(List<String> rows, List<String> others) {
        List<String> left = new ArrayList<>(rows);
        others.stream().limit(10_000).forEach(left::remove);
        return left;
    }

    /** A failure equals no other answer, not even the same failure. */
    private static List<String> answer(CatenaGraph graph, String query) {
        try {
            return texts(query, rows(graph, query));
        } catch (RuntimeException failure) {
            return List.of(failure + " at " + Stream.of(failure.getStackTrace()).findFirst() + System.nanoTime());
        }
    }

    private static List<Object> rows(CatenaGraph graph, String query) {
        List<Object> rows = new ArrayList<>();
        try (StatementResult result = CypherEngine.of(graph).run(query, Map.of(), RunOptions.served(null))) {
            result.forEachRemaining(rows::add);
        }
        return rows;
    }

    private static List<String> texts(String query, List<?> rows) {
        Stream<String> texts = rows.stream().map(EngineDifferentialTest::text);
        return (query.endsWith("// sorted") ? texts : texts.sorted()).toList();
    }

    private static String text(Object value) {
        if (value instanceof Element element) {
            return "#" + element.value("uid");
        } else if (value instanceof List<?> members) {
            return members.stream().map(EngineDifferentialTest::text).toList().toString();
        } else if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + text(entry.getValue()))
                    .sorted()
                    .toList()
                    .toString();
        } else if (value instanceof Double number && !number.isNaN()) {
            return new BigDecimal(number).toPlainString();
        }
        return value instanceof String ? "'" + value + "'" : String.valueOf(value);
    }
}
