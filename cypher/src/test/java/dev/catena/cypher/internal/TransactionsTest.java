package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.TransactionConflictException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransactionsTest {
    private static final int CLIENTS = 8;

    private final TestGraph db = new TestGraph();

    @AfterEach
    void close() {
        db.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            MERGE (:C {k: 1}) => MATCH (c:C) RETURN count(c)
            MATCH (a:A), (b:B) MERGE (a)-[:R {k: 1}]->(b) => MATCH ()-[r:R]->() RETURN count(r)
            MATCH (a:A), (b:B) MERGE (a)-[:R]-(b) => MATCH ()-[r:R]->() RETURN count(r)
            MATCH (a:A) MERGE (a)<-[:R]-(:C {k: 1}) => MATCH (c:C) RETURN count(c)
            MERGE (:C)-[:R]->(:D)-[:R]->(:E) => MATCH (d:D) RETURN count(d)
            """)
    void ofClientsThatMergeTheSameThingOneWins(String merge, String count) throws Exception {
        db.load("CREATE (:A), (:B)");
        assertThat(commitTogether(client -> merge)).isEqualTo(1);
        assertThat(db.text(count)).isEqualTo("1");
    }

    @Test
    void mergesOfDifferentThingsAtOneHubAllCommit() throws Exception {
        db.load("CREATE (:Hub)");
        assertThat(commitTogether(client -> "MATCH (h:Hub) MERGE (u:U {k: " + client + "}) MERGE (u)-[:R]->(h)"))
                .isEqualTo(CLIENTS);
    }

    @Test
    void clientsThatDeleteOneStarLeaveNothing() throws Exception {
        db.load("CREATE (h:Hub) WITH h UNWIND range(1, 100) AS i CREATE (h)-[:R]->()");
        assertThat(commitTogether(client -> "MATCH (h:Hub)--(leaf) DETACH DELETE h, leaf"))
                .isPositive();
        assertThat(db.text("MATCH (n) RETURN count(n)")).isEqualTo("0");
    }

    @Test
    void aCounterEqualsTheIncrementsThatCommitted() throws Exception {
        db.load("CREATE (:T {hits: 0})");
        int committed = 0;
        for (int round = 0; round < 20; round++) {
            committed += commitTogether(client -> "MATCH (t:T) SET t.hits = t.hits + 1");
        }
        assertThat(db.text("MATCH (t:T) RETURN t.hits")).isEqualTo("" + committed);
    }

    @Test
    void halfAStatementCannotBeCommitted() {
        assertThatThrownBy(() -> db.text("UNWIND [1, 0] AS x CREATE (:A {k: 1 / x})"))
                .hasMessageContaining("zero");
        db.graph.tx().commit();
        assertThat(db.text("MATCH (n) RETURN count(n)")).isEqualTo("0");
    }

    @Test
    void aStatementThatFailsBeforeWritingLeavesEarlierWork() {
        db.text("CREATE (:A)");
        assertThatThrownBy(() -> db.text("UNWIND [0] AS x MATCH (a:A) SET a.k = 1 / x"))
                .hasMessageContaining("zero");
        assertThat(db.text("MATCH (n) RETURN count(n)")).isEqualTo("1");
    }

    @Test
    void batchesBeforeAFailureStayCommitted() {
        String query = "UNWIND [1, 2, 3, 0, 5] AS x CALL (x) { CREATE (:A {k: 6 / x}) } IN TRANSACTIONS OF 2 ROWS";
        assertThat(db.engine.translate(query).commitsItself()).isTrue();
        assertThatThrownBy(() -> db.text(query)).hasMessageContaining("zero");
        db.graph.tx().rollback();
        assertThat(db.text("MATCH (a:A) RETURN a.k ORDER BY a.k")).isEqualTo("3; 6");
    }

    @ParameterizedTest
    @CsvSource({"CONTINUE, 6 | true; null | false; 3 | true, 2", "BREAK, 6 | true; null | false; null | false, 1"})
    void aFailedBatchCanBeReported(String onError, String rows, String nodes) {
        assertThat(db.text("UNWIND [1, 0, 2] AS x CALL (x) { CREATE (a:A {k: 6 / x}) RETURN a } IN TRANSACTIONS"
                        + " OF 1 ROW ON ERROR " + onError + " REPORT STATUS AS s RETURN a.k, s.committed"))
                .isEqualTo(rows);
        db.graph.tx().rollback();
        assertThat(db.text("MATCH (a:A) RETURN count(a)")).isEqualTo(nodes);
    }

    @Test
    void aMatchCanBeDeletedInBatches() {
        db.load("CREATE (h:Hub) WITH h UNWIND range(1, 95) AS i CREATE (h)-[:R]->(:Leaf)");
        assertThat(db.graph
                        .cypher("MATCH (n:Leaf) CALL { WITH n DETACH DELETE n } IN TRANSACTIONS OF 10 ROWS")
                        .counts())
                .isEqualTo(Map.of("nodesDeleted", 95L, "relationshipsDeleted", 95L));
        db.graph.tx().rollback();
        assertThat(db.text("MATCH (n) RETURN labels(n)")).isEqualTo("[Hub]");
    }

    @Test
    void batchesDoNotCommitTheCallersEarlierWrites() {
        db.text("CREATE (:Mine)");
        assertThatThrownBy(() -> db.text("CALL { CREATE () } IN TRANSACTIONS"))
                .hasMessageContaining("not yet committed");
        db.graph.tx().rollback();
        assertThat(db.text("MATCH (n) RETURN count(n)")).isEqualTo("0");
    }

    /** Every client runs its statement before any commits. Gives how many commits succeeded. */
    private int commitTogether(IntFunction<String> statement) throws Exception {
        CyclicBarrier barrier = new CyclicBarrier(CLIENTS);
        List<Callable<Integer>> clients = new ArrayList<>();
        for (int client = 0; client < CLIENTS; client++) {
            String query = statement.apply(client);
            clients.add(() -> {
                db.text(query);
                barrier.await(1, TimeUnit.MINUTES);
                try {
                    db.graph.tx().commit();
                    return 1;
                } catch (TransactionConflictException lost) {
                    return 0;
                }
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try {
            int committed = 0;
            for (Future<Integer> outcome : threads.invokeAll(clients)) {
                committed += outcome.get();
            }
            return committed;
        } finally {
            threads.shutdownNow();
        }
    }
}
