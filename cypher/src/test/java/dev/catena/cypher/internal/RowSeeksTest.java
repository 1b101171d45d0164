package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.catena.TransactionConflictException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Statements that look up an element for each of many rows, as a load does. */
class RowSeeksTest {
    private static final int USERS = 2000;
    private static final String UNIQUE = "CREATE CONSTRAINT FOR (u:User) REQUIRE u.k IS UNIQUE";
    private static final String PLAIN = "CREATE INDEX FOR (u:User) ON (u.k)";
    private static final String LINK =
            "UNWIND $rows AS row MATCH (a:User {k: row.a}), (b:User {k: row.b}) CREATE (a)-[:R]->(b)";

    private static TestGraph users(String index) {
        return new TestGraph(Map.of("catena.page.bytes", 512))
                .load(index + ";UNWIND range(0, " + (USERS - 1)
                        + ") AS i CREATE (:User {n: i, k: CASE i % 2 WHEN 0 THEN i ELSE 'u' + i END})");
    }

    /** Mostly keys that exist; also missing ones, other spellings of a number, nulls and lists. */
    private static Object key(Random random) {
        int n = random.nextInt(USERS + USERS / 10);
        return switch (random.nextInt(12)) {
            case 0 -> null;
            case 1 -> List.of(n);
            case 2 -> (double) n;
            default -> n % 2 == 0 ? (Object) (long) n : "u" + n;
        };
    }

    private static Map<String, Object> rows(int count, Supplier<Object> keys) {
        List<Map<String, Object>> rows = new ArrayList<>();
        while (rows.size() < count) {
            Map<String, Object> row = new HashMap<>();
            row.put("a", keys.get());
            row.put("b", keys.get());
            rows.add(row);
        }
        return Map.of("rows", rows);
    }

    @ParameterizedTest
    @ValueSource(strings = {UNIQUE, PLAIN})
    void anIndexFindsWhatAScanDoes(String index) {
        List<String> statements = new ArrayList<>(
                List.of(
                        LINK,
                        "UNWIND $rows AS row MATCH (a:User {k: row.a}) WHERE a.n % 3 = 0 DETACH DELETE a",
                        LINK,
                        "UNWIND $rows AS row MATCH (a:User {k: row.a}) SET a.k = CASE a.n % 2 WHEN 0 THEN 'u' + a.n ELSE a.n END",
                        LINK,
                        "UNWIND $rows AS row MATCH (a:User {k: row.a}) OPTIONAL MATCH (b:User {k: row.b}) RETURN count(*), sum(a.n), sum(b.n)"));
        if (index.equals(PLAIN)) {
            statements.add(
                    1,
                    "MATCH (u:User) WHERE u.n % 50 = 0 UNWIND range(1, u.n / 100) AS i CREATE (:User {n: u.n, k: u.k})");
        }
        Random random = new Random(1);
        try (TestGraph indexed = users(index);
                TestGraph scanned = users("RETURN 1")) {
            for (String statement : statements) {
                Map<String, Object> rows = rows(150, () -> key(random));
                assertThat(indexed.text(statement, rows)).isEqualTo(scanned.text(statement, rows));
                String edges = "MATCH (a)-->(b) RETURN a.n, b.n, a.k ORDER BY a.n, b.n";
                assertThat(indexed.text(edges)).as(statement).isNotEmpty().isEqualTo(scanned.text(edges));
            }
        }
    }

    @Test
    void eachEndIsSoughtOnce() {
        try (TestGraph test = users(UNIQUE)) {
            Random random = new Random(1);
            Map<String, Object> rows = rows(500, () -> 2L * random.nextInt(USERS / 2));
            test.text("UNWIND $rows AS row MATCH (a:User {k: row.a}) SET a.n = a.n", rows);
            long forOneEnd = test.recordsRead();
            test.graph.tx().rollback();
            test.text("UNWIND $rows AS row MATCH (a:User {k: row.a}), (b:User {k: row.b}) SET a.n = b.n", rows);
            assertThat(test.recordsRead()).isLessThan(2 * forOneEnd);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {UNIQUE, PLAIN})
    void aRowWithoutEdgesSeeksNothingForTheirFarEnd(String index) {
        try (TestGraph test = new TestGraph().load(index + """
                ; UNWIND range(0, 1999) AS i CREATE (:User {n: i, k: i});
                MATCH (a:User), (b:User) WHERE a.n % 10 = 1 AND b.n < 100 CREATE (a)-[:R]->(b)""")) {
            assertThat(test.text("MATCH (a:User) WITH collect(a) AS users UNWIND users AS a"
                            + " MATCH (a)-[:R]->(b:User {k: a.n + 1}) RETURN count(b)"))
                    .isEqualTo("10");
            assertThat(test.recordsRead()).isLessThan(6 * USERS);
            // The user whose n is 0 has no edge.
            assertThat(test.text("MATCH (a:User)-[:R]->(b:User {k: 1000 / a.n}) RETURN count(b)"))
                    .isEqualTo("199");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {UNIQUE, PLAIN})
    void aLimitSparesTheKeysOfLaterRows(String index) {
        try (TestGraph test = users(index)) {
            assertThat(test.text("UNWIND range(20, -20, -1) AS i MATCH (a:User {k: 40 / i}) RETURN a.n LIMIT 1"))
                    .isEqualTo("2");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {UNIQUE, PLAIN})
    void seeksGoOnAfterTheStatementCommits(String index) {
        try (TestGraph test = users(index)) {
            test.load("""
                    UNWIND range(0, 2999) AS i MATCH (a:User {k: i % 1000 * 2})
                    CALL (a) { CREATE (a)-[:R]->(:Visit) } IN TRANSACTIONS OF 1024 ROWS""");
            assertThat(test.text("MATCH (a)-->() RETURN count(*), count(DISTINCT a)"))
                    .isEqualTo("3000 | 1000");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CREATE (:User {k: 41})                  | true
            MATCH (u:User {k: 40}) SET u.k = -1     | true
            MATCH (u:User {k: 40}) DELETE u         | true
            CREATE (:User {k: 1001})                | false
            MATCH (u:User {k: 1000}) DELETE u       | false
            MATCH (u:User {k: 40}) SET u.n = -1     | false
            """)
    void aLoadDependsOnTheKeysThatItSoughtAndNoOthers(String rival, boolean conflicts) {
        for (String index : List.of(UNIQUE, PLAIN)) {
            try (TestGraph test = users(index)) {
                long[] next = {0};
                test.text(LINK, rows(100, () -> next[0]++ / 2));
                CompletableFuture.runAsync(() -> test.load(rival), task -> new Thread(task).start())
                        .join();
                Throwable thrown = catchThrowable(test.graph.tx()::commit);
                assertThat(thrown instanceof TransactionConflictException)
                        .as("%s: %s", index, thrown)
                        .isEqualTo(conflicts);
            }
        }
    }
}
