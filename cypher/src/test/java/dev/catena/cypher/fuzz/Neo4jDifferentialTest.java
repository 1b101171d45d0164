package dev.catena.cypher.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.EngineModes;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.configuration2.Configuration;
import org.apache.commons.configuration2.MapConfiguration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives Catena and Neo4j the same random graphs, patterns, writes and expressions. They agree if their columns,
 * their counts of writes, their rows in some order and their graphs afterwards are the same, or if both fail.
 * {@code -Dseed=N} and {@code -Drounds=N} choose another run.
 */
@Tag("peers")
class Neo4jDifferentialTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int ROUNDS = Integer.getInteger("rounds", 1000);
    private static final int QUERIES_PER_GRAPH = 50;
    private static final int EXPRESSIONS_PER_QUERY = 8;
    private static final String CONTENTS = "MATCH (n) OPTIONAL MATCH (n)-[r]->(m) RETURN n, r, m";

    /** A sort that keeps the order, and that Neo4j cannot plan away. */
    private static final String BARRIER = "WITH * ORDER BY rand() < 2";

    private static final String BETWEEN_CLAUSES = "/**/";

    private static Neo4jDatabase neo4j;

    private final Grammar grammar = new Grammar(new Random(SEED));
    private final List<String> differences = new ArrayList<>();
    private final List<String> neededBarriers = new ArrayList<>();
    private int compared;
    private int withRows;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        neo4j = new Neo4jDatabase(directory);
    }

    @AfterAll
    static void stop() throws IOException, InterruptedException {
        neo4j.close();
    }

    @Test
    void expressionsAgree() throws IOException {
        try (CatenaGraph graph = CatenaGraph.open()) {
            Database catena = new CatenaDatabase(graph);
            for (int round = 0; round < ROUNDS; round++) {
                List<String> columns = IntStream.range(0, EXPRESSIONS_PER_QUERY)
                        .mapToObj(index -> grammar.make("value") + " AS c" + index)
                        .toList();
                // Neo4j takes most of the time to plan, so expressions go together until one fails or differs.
                List<String> together = List.of("RETURN " + String.join(", ", columns));
                if (catena.run(false, together) instanceof List<?> rows
                        && text(rows).equals(text(neo4j.run(false, together)))) {
                    compared += columns.size();
                    withRows += columns.size();
                } else {
                    columns.forEach(column -> compare(catena, false, "RETURN " + column));
                }
            }
        }
        report("expressions");
    }

    @Test
    void patternsAndWritesAgree() throws IOException {
        onRandomGraphs((catena, query) -> {
            if (query % 5 == 0) {
                compare(catena, false, grammar.make("write"), CONTENTS);
            } else {
                compare(catena, false, grammar.make(query % 5 == 1 ? "naming" : "read"));
            }
        });
        report("patterns");
    }

    @Test
    void writesThatReadAgree() throws IOException {
        onRandomGraphs((catena, query) -> compare(catena, false, grammar.makeFully("program"), CONTENTS));
        report("writes");
        assertThat(neededBarriers.size())
                .as("answers that needed barriers in Neo4j")
                .isLessThan(compared / 10);
    }

    private void onRandomGraphs(ObjIntConsumer<Database> comparison) {
        for (int done = 0; done < ROUNDS; done += QUERIES_PER_GRAPH) {
            try (CatenaGraph graph = CatenaGraph.open(settings(done / QUERIES_PER_GRAPH))) {
                Database catena = new CatenaDatabase(graph);
                if (done / QUERIES_PER_GRAPH % 3 > 0) {
                    Stream.of("(v:A) ON (v.n)", "(v:B) ON (v.s)", "(v:A) ON (v.x)", "()-[v:T]-() ON (v.n)")
                            .forEach(index -> assertThat(catena.run(true, List.of("CREATE INDEX FOR " + index)))
                                    .isInstanceOf(List.class));
                }
                assertThat(neo4j.run(true, List.of("MATCH (n) DETACH DELETE n")))
                        .isInstanceOf(List.class);
                compare(catena, true, grammar.graph(), CONTENTS);
                for (int query = 0; query < QUERIES_PER_GRAPH; query++) {
                    comparison.accept(catena, query);
                }
            }
        }
    }

    /** In half the graphs most vertices are dense. The modes of the engine take turns. */
    private static Configuration settings(int graph) {
        Map<String, Object> settings = EngineModes.settings(EngineModes.forSeed(SEED - 1 + graph));
        settings.put("catena.dense.threshold", (graph + graph / 2) % 2 == 0 ? 50 : 2);
        return new MapConfiguration(settings);
    }

    /**
     * Neo4j's manual says that a clause ends before the next begins, but its planner misses some cases where that shows.
     * So where the answers differ, Neo4j is asked again with a barrier between the clauses, and must then agree.
     */
    private void compare(Database catena, boolean commit, String... statements) {
        Object ours = answer(catena, commit, List.of(statements));
        Object theirs = answer(neo4j, commit, List.of(statements));
        compared++;
        withRows += ours instanceof List<?> rows && rows.stream().anyMatch(List.class::isInstance) ? 1 : 0;
        if (!agree(ours, theirs) && statements[0].contains(BETWEEN_CLAUSES)) {
            List<String> withBarriers = Stream.of(statements)
                    .map(statement -> statement.replace(BETWEEN_CLAUSES, BARRIER))
                    .toList();
            neededBarriers.add(describe(statements[0], ours, theirs));
            theirs = answer(neo4j, commit, withBarriers);
        }
        if (!agree(ours, theirs)) {
            differences.add(describe(statements[0], ours, theirs));
        }
    }

    private static String describe(String statement, Object ours, Object theirs) {
        return statement + "\n    Catena: " + surplus(ours, theirs) + "\n    Neo4j:  " + surplus(theirs, ours);
    }

    private static boolean agree(Object ours, Object theirs) {
        return (ours instanceof String && theirs instanceof String)
                || sorted(ours).equals(sorted(theirs));
    }

    /** Neo4j may count a null as set though it removed nothing, so that count is left out where a SET holds one. */
    private static Object answer(Database database, boolean commit, List<String> statements) {
        Object answer = database.run(commit, statements);
        if (answer instanceof List<?> entries && statements.get(0).matches(".*SET .*null.*")) {
            return entries.stream()
                    .map(Neo4jDifferentialTest::withoutPropertiesSet)
                    .toList();
        }
        return answer;
    }

    private static Object withoutPropertiesSet(Object entry) {
        if (entry instanceof Map<?, ?> summary && summary.get("counts") instanceof Map<?, ?> counts) {
            Map<Object, Object> others = new HashMap<>(counts);
            others.remove("propertiesSet");
            return Map.of("counts", others);
        }
        return entry;
    }

    private void report(String name) throws IOException {
        differences.sort(Comparator.comparingInt(String::length));
        Path file = Files.write(Path.of("target", "neo4j-" + name + ".txt"), differences);
        Files.write(Path.of("target", "neo4j-" + name + "-barriers.txt"), neededBarriers);
        System.out.printf(
                "Seed %d, %s: %d compared, %d with rows, %d needed barriers in Neo4j, %d differ%n",
                SEED, name, compared, withRows, neededBarriers.size(), differences.size());
        assertThat(differences.stream().limit(5))
                .as("seed %d; see %s", SEED, file)
                .isEmpty();
        assertThat(withRows).as("answers with rows").isGreaterThan(compared / 3);
    }

    /** The rows that the other answer lacks. */
    private static String surplus(Object answer, Object other) {
        List<String> rows = new ArrayList<>(sorted(answer));
        sorted(other).forEach(rows::remove);
        String text = rows.toString().replace('\n', ' ');
        return text.substring(0, Math.min(text.length(), 300));
    }

    private static List<String> sorted(Object answer) {
        return answer instanceof List<?> rows
                ? rows.stream().map(Neo4jDifferentialTest::text).sorted().toList()
                : List.of("error: " + answer);
    }

    /** Floats agree to ten digits, since sums may be taken in any order. */
    private static String text(Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return Double.toString(
                    new BigDecimal(number).round(new MathContext(10)).doubleValue());
        } else if (value instanceof List<?> members) {
            return members.stream().map(Neo4jDifferentialTest::text).toList().toString();
        } else if (value instanceof Map<?, ?> map) {
            Map<Object, String> entries = new TreeMap<>();
            map.forEach((key, entry) -> entries.put(key, text(entry)));
            return entries.toString();
        }
        return value instanceof String ? "'" + value + "'" : String.valueOf(value);
    }
}
