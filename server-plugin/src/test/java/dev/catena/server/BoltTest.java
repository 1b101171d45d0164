package dev.catena.server;

import static dev.catena.server.RawBolt.BEGIN;
import static dev.catena.server.RawBolt.COMMIT;
import static dev.catena.server.RawBolt.DISCARD;
import static dev.catena.server.RawBolt.FAILURE;
import static dev.catena.server.RawBolt.HELLO;
import static dev.catena.server.RawBolt.IGNORED;
import static dev.catena.server.RawBolt.PULL;
import static dev.catena.server.RawBolt.RESET;
import static dev.catena.server.RawBolt.ROLLBACK;
import static dev.catena.server.RawBolt.ROUTE;
import static dev.catena.server.RawBolt.RUN;
import static dev.catena.server.RawBolt.SUCCESS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.server.RawBolt.Answer;
import dev.catena.server.RawBolt.Structure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bolt's messages and values. Its guards are in {@link BoltLimitsTest}, and real drivers run in the clients module. */
class BoltTest {
    private static final Map<String, Object> NONE = Map.of();
    private static final Map<String, Object> ALL = Map.of("n", -1);

    private static TestServer test;
    private RawBolt client;

    @BeforeAll
    static void start() {
        test = new TestServer(Map.of("graph", CatenaGraph.open(), "other", CatenaGraph.open()), settings -> {});
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    @BeforeEach
    void connect() throws IOException {
        client = RawBolt.signedIn(test.port());
    }

    @AfterEach
    void leavesNothingOpen() throws Exception {
        client.close();
        TestServer.await("all has ended", () -> test.openTransactions() == 0 && test.runningQueries() == 0);
    }

    @ParameterizedTest
    @CsvSource({
        "0x000001FF, 0x00080805, 0x0805",
        "0x00030905, 0, 0x0805",
        "0x00010505, 0, 0x0405",
        "0x00000006, 0x00020404, 0x0404",
        "0x00000304, 3, 0"
    })
    void theFirstOfferThatIsSpokenWins(int first, int second, int chosen) throws IOException {
        try (RawBolt raw = new RawBolt(test.port(), first, second)) {
            assertThat(raw.version).isEqualTo(chosen);
        }
    }

    @Test
    void everyValueComesBackAsItWent() throws IOException {
        List<Object> values = Arrays.asList(
                null,
                true,
                false,
                0L,
                -16L,
                -17L,
                127L,
                128L,
                -129L,
                32_768L,
                1L << 31,
                Long.MIN_VALUE,
                -0.0,
                Double.NaN,
                "",
                "x".repeat(15),
                "é😀".repeat(16),
                "y".repeat(65_529),
                "z".repeat(200_000),
                List.of(),
                Collections.nCopies(300, 1L),
                Map.of("a", List.of(Map.of())),
                Structure.of('D', -1L),
                Structure.of('t', 5L),
                Structure.of('T', 5L, -3600L),
                Structure.of('d', -1L, 7L),
                Structure.of('I', 1L, 2L, 3600L),
                Structure.of('i', 1_667_093_400L, 0L, "Europe/Paris"),
                Structure.of('E', 1L, -2L, 3L, 4L),
                Structure.of('X', 7203L, 1.0, 2.0),
                Structure.of('Y', 4979L, 1.0, 2.0, 3.0));
        for (Object value : values) {
            assertThat(client.run("RETURN $v", Collections.singletonMap("v", value), NONE)
                            .succeeded()
                            .rows())
                    .containsExactly(Collections.singletonList(value));
        }
        assertThat(client.run("RETURN $v", Map.of("v", new byte[] {1, -1}), NONE)
                        .rows()
                        .get(0)
                        .get(0))
                .isEqualTo(new byte[] {1, -1});
    }

    @Test
    void aPathNamesEachElementOnceAndTheDirectionOfEachStep() throws IOException {
        test.graph.inTransaction(g -> g.addV("P::Q")
                .property(T.id, 70)
                .property("k", 1)
                .as("a")
                .addV("P")
                .property(T.id, 71)
                .addE("TO")
                .property(T.id, 72)
                .from("a")
                .iterate());
        Structure from = Structure.of('N', 70L, List.of("P", "Q"), Map.of("k", 1L), "n:70");
        Structure to = Structure.of('N', 71L, List.of("P"), NONE, "n:71");
        assertThat(client.run("MATCH p = (:P)<-[r:TO]-() RETURN p, r").rows())
                .containsExactly(List.of(
                        Structure.of(
                                'P',
                                List.of(to, from),
                                List.of(Structure.of('r', 72L, "TO", NONE, "r:72")),
                                List.of(-1L, 1L)),
                        Structure.of('R', 72L, 70L, 71L, "TO", NONE, "r:72", "n:70", "n:71")));
    }

    @ParameterizedTest
    @CsvSource({"false, F, 3600", "true, I, 0"})
    void versionFourHasItsOwnForms(boolean utc, char tag, long seconds) throws IOException {
        try (RawBolt old = new RawBolt(test.port(), 0x0404)) {
            Answer greeting = old.ask(HELLO, Map.of("scheme", "none", "patch_bolt", utc ? List.of("utc") : List.of()));
            assertThat((String) greeting.metadata().get("server")).startsWith("Neo4j/5.26.0 compatible (Catena ");
            assertThat(old.value("RETURN datetime('1970-01-01T01:00+01:00')"))
                    .isEqualTo(Structure.of(tag, seconds, 0L, 3600L));
            assertThat(((Structure) old.value("CREATE (n) DELETE n RETURN n")).fields())
                    .hasSize(3);
            assertThat(old.run("RETURN").metadata()).containsEntry("code", "Neo.ClientError.Statement.SyntaxError");
        }
    }

    @Test
    void severalResultsAreOpenAtOnceAndGiveWhatIsPulled() throws IOException {
        client.ask(BEGIN, NONE).succeeded();
        assertThat(client.ask(RUN, "UNWIND [1, 2, 3] AS n RETURN n", NONE, NONE).metadata())
                .containsEntry("qid", 0L)
                .containsEntry("fields", List.of("n"));
        client.ask(RUN, "UNWIND range(10, 1000000000) AS n RETURN n", NONE, NONE)
                .succeeded();
        assertThat(client.ask(PULL, Map.of("n", 2, "qid", 0)))
                .isEqualTo(new Answer(SUCCESS, Map.of("has_more", true), List.of(List.of(1L), List.of(2L))));
        assertThat(client.ask(DISCARD, Map.of("n", 5)).rows()).isEmpty();
        assertThat(client.ask(PULL, Map.of("n", 1)).rows()).containsExactly(List.of(15L));
        Answer last = client.ask(PULL, Map.of("n", 1, "qid", 0));
        assertThat(last.rows()).containsExactly(List.of(3L));
        assertThat(last.metadata())
                .doesNotContainKey("has_more")
                .containsEntry("type", "r")
                .containsEntry("db", "neo4j");
        assertThat(client.ask(DISCARD, ALL).succeeded().metadata()).doesNotContainKey("has_more");
        assertThat(client.ask(COMMIT).metadata()).containsKey("bookmark");
    }

    @Test
    void onlyACommitStores() throws Exception {
        for (int ending : new int[] {ROLLBACK, RESET, 0}) {
            try (RawBolt other = RawBolt.signedIn(test.port())) {
                other.ask(BEGIN, NONE).succeeded();
                assertThat(other.run("CREATE (:Kept {a: 1})").metadata().get("stats"))
                        .isEqualTo(Map.of(
                                "nodes-created",
                                1L,
                                "labels-added",
                                1L,
                                "properties-set",
                                1L,
                                "contains-updates",
                                true));
                assertThat(other.value("MATCH (n:Kept) RETURN count(n)")).isEqualTo(1L);
                if (ending != 0) {
                    other.ask(ending).succeeded();
                }
            }
        }
        client.ask(RUN, "CREATE (:Kept)", NONE, NONE).succeeded();
        client.ask(RESET).succeeded();
        assertThat(test.committed("Kept")).isZero();
        client.ask(BEGIN, NONE).succeeded();
        client.run("CREATE (:Kept)").succeeded();
        client.ask(COMMIT).succeeded();
        client.ask(RUN, "CREATE (:Kept)", NONE, NONE).succeeded();
        client.ask(DISCARD, ALL).succeeded();
        assertThat(test.committed("Kept")).isEqualTo(2);
    }

    @Test
    void afterAFailureAllIsIgnoredUntilAReset() throws IOException {
        client.ask(BEGIN, NONE).succeeded();
        client.run("CREATE (:Undone)").succeeded();
        client.send(RUN, "UNWIND [1, 0] AS n RETURN 1 / n", NONE, NONE);
        client.send(PULL, ALL);
        client.send(COMMIT);
        client.answer().succeeded();
        assertThat(client.answer().code()).isEqualTo("Neo.ClientError.Statement.ArithmeticError");
        assertThat(client.answer().tag()).isEqualTo(IGNORED);
        client.ask(RESET).succeeded();
        assertThat(client.value("MATCH (n:Undone) RETURN count(n)")).isEqualTo(0L);
    }

    @Test
    void aResetStopsWhatRuns() throws Exception {
        client.ask(RUN, BoltLimitsTest.ENDLESS, NONE, NONE).succeeded();
        client.send(PULL, ALL);
        TestServer.await(
                "it runs",
                () -> test.http
                                .get("/queries")
                                .json()
                                .get(0)
                                .get("elapsedMillis")
                                .asLong()
                        > 200);
        client.send(RESET);
        assertThat(client.answer().tag()).isIn(FAILURE, IGNORED);
        client.answer().succeeded();
        assertThat(client.value("RETURN 1")).isEqualTo(1L);
    }

    @Test
    void writersToOneCounterNeedNoRetryOfTheirOwn() throws IOException {
        client.run("CREATE (:Counter {n: 0})").succeeded();
        IntStream.range(0, 4).parallel().forEach(writer -> {
            try (RawBolt own = RawBolt.signedIn(test.port())) {
                for (int round = 0; round < 25; round++) {
                    own.run("MATCH (c:Counter) SET c.n = c.n + 1 RETURN c.n").succeeded();
                    own.ask(BEGIN, NONE).succeeded();
                    own.run("MATCH (c:Counter) SET c.n = c.n + 1").succeeded();
                    own.ask(COMMIT).succeeded();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        assertThat(client.value("MATCH (c:Counter) RETURN c.n")).isEqualTo(200L);
    }

    @ParameterizedTest
    @CsvSource({"s.free > 0, 0", "s.free, 1"})
    void aCommitFailsOnlyIfItsClientWasToldWhatNoLongerHolds(String asked, long left) throws IOException {
        client.run("MERGE (s:Seats) SET s.free = 2").succeeded();
        client.ask(BEGIN, NONE).succeeded();
        client.run("MATCH (s:Seats) RETURN " + asked).succeeded();
        client.run("MATCH (s:Seats) SET s.free = s.free - 1").succeeded();
        test.graph.inTransaction(
                g -> g.V().hasLabel("Seats").property("free", 1L).iterate());
        assertThat(client.ask(COMMIT).code()).isEqualTo(left == 0 ? null : "Neo.TransientError.Transaction.Outdated");
        client.ask(RESET).succeeded();
        assertThat(client.value("MATCH (s:Seats) RETURN s.free")).isEqualTo(left);
    }

    @Test
    void rowsThatHaveLeftAreNotTakenBack() throws IOException {
        client.run("CREATE (:Level {n: 0})").succeeded();
        client.ask(RUN, "MATCH (l:Level) SET l.n = l.n + 1 WITH l UNWIND [1, 2] AS i RETURN l.n", NONE, NONE)
                .succeeded();
        assertThat(client.ask(PULL, Map.of("n", 1)).rows()).containsExactly(List.of(1L));
        test.graph.inTransaction(g -> g.V().hasLabel("Level").property("n", 10L).iterate());
        assertThat(client.ask(PULL, ALL).code()).isEqualTo("Neo.TransientError.Transaction.Outdated");
    }

    @Test
    void aDatabaseIsAGraph() throws IOException {
        client.run("CREATE (:Elsewhere)", NONE, Map.of("db", "other")).succeeded();
        assertThat(client.run("MATCH (n:Elsewhere) RETURN n", NONE, Map.of("db", "neo4j"))
                        .succeeded()
                        .rows())
                .isEmpty();
        assertThat(client.run("MATCH (n:Elsewhere) RETURN n", NONE, Map.of("db", "other"))
                        .rows())
                .hasSize(1);
        assertThat(client.value("USE other MATCH (n:Elsewhere) RETURN count(n)"))
                .isEqualTo(1L);
        assertThat(client.value("USE OTHER MATCH (n:Elsewhere) RETURN count(n)"))
                .isEqualTo(1L);
        assertThat(client.run("RETURN 1", NONE, Map.of("db", "missing")).code())
                .isEqualTo("Neo.ClientError.Database.DatabaseNotFound");
        assertThat(client.ask(ROUTE, Map.of("address", "graph.test:1"), List.of(), NONE)
                        .metadata()
                        .toString())
                .contains("[graph.test:1]", "WRITE", "READ", "ROUTE");
    }

    @Test
    void aSummaryHasThePlanAndTheWarningsThatAreWanted() throws IOException {
        Answer profiled = client.run("PROFILE UNWIND [1, 2] AS n RETURN n");
        assertThat(profiled.rows()).hasSize(2);
        assertThat(profiled.metadata().get("profile").toString())
                .contains("operatorType=ProduceResults", "operatorType=Unwind", "rows=2");
        assertThat(client.run("EXPLAIN CREATE (:Planned)").metadata())
                .containsKey("plan")
                .containsEntry("type", "w");
        assertThat(test.committed("Planned")).isZero();
        String misspelt = "MATCH (n:Nowhere) RETURN n";
        assertThat(client.run(misspelt).metadata().get("statuses").toString())
                .contains("02000", "01N50", "UnknownLabelWarning");
        assertThat(client.run(misspelt, NONE, Map.of("notifications_minimum_severity", "OFF"))
                        .metadata()
                        .toString())
                .doesNotContain("01N50");
    }

    @Test
    void anIdleTransactionIsListedAndCanBeTerminated() throws Exception {
        try (RawBolt idle = RawBolt.signedIn(test.port())) {
            idle.ask(BEGIN, Map.of("tx_metadata", Map.of("app", "idle"))).succeeded();
            idle.run("CREATE (:Terminated)").succeeded();
            Object id = client.value(
                    "SHOW TRANSACTIONS YIELD transactionId, metaData WHERE metaData.app = 'idle' RETURN transactionId");
            client.run("TERMINATE TRANSACTION $id", Map.of("id", id), NONE).succeeded();
            assertThat(idle.ask(COMMIT).code()).isEqualTo("Neo.ClientError.Transaction.Terminated");
        }
        assertThat(test.committed("Terminated")).isZero();
    }

    @Test
    void batchesCommitOnlyOutsideATransaction() throws IOException {
        String batches = "UNWIND [1, 2, 3] AS n CALL (n) { CREATE (:Batch) } IN TRANSACTIONS OF 2 ROWS";
        client.ask(BEGIN, NONE).succeeded();
        assertThat(client.run(batches).code()).isEqualTo("Neo.DatabaseError.Transaction.TransactionStartFailed");
        client.run(batches).succeeded();
        assertThat(test.committed("Batch")).isEqualTo(3);
        assertThat(client.run("CREATE ()", NONE, Map.of("mode", "r")).code())
                .isEqualTo("Neo.ClientError.Statement.AccessMode");
    }

    @Test
    void everyKindOfConstraintFailsWithItsCode() throws IOException {
        client.run("CREATE (:Twin {k: 1}), (:Twin {k: 1})").succeeded();
        for (String rule : List.of("t.k IS UNIQUE", "t.name IS NOT NULL", "t.k IS :: STRING", "t.k IS NODE KEY")) {
            assertThat(client.run("CREATE CONSTRAINT FOR (t:Twin) REQUIRE " + rule)
                            .code())
                    .as(rule)
                    .isEqualTo("Neo.DatabaseError.Schema.ConstraintCreationFailed");
        }
        client.run("CREATE CONSTRAINT FOR (r:Ruled) REQUIRE r.k IS NODE KEY").succeeded();
        client.run("CREATE CONSTRAINT FOR (r:Ruled) REQUIRE r.k IS :: INTEGER").succeeded();
        for (String write : List.of("(:Ruled)", "(:Ruled {k: 'one'})", "(:Ruled {k: 1}), (:Ruled {k: 1})")) {
            assertThat(client.run("CREATE " + write).code())
                    .as(write)
                    .isEqualTo("Neo.ClientError.Schema.ConstraintValidationFailed");
        }
        assertThat(test.committed("Ruled")).isZero();
    }

    @Test
    void aUseDoesNotCarryOverToTheNextStatement() throws IOException {
        client.ask(BEGIN, NONE).succeeded();
        client.run("USE other CREATE (:Astray)").succeeded();
        assertThat(client.value("USE other MATCH (n:Astray) RETURN count(n)")).isEqualTo(1L);
        assertThat(client.run("CREATE (:Astray)").metadata().get("message"))
                .asString()
                .contains("without USE");
        client.ask(BEGIN, NONE).succeeded();
        client.run("USE neo4j RETURN 1").succeeded();
        client.run("RETURN 1").succeeded();
    }

    @Test
    void aConflictAfterCommittedBatchesInvitesNoRetry() throws IOException {
        client.run("CREATE (:Tally {n: 0})").succeeded();
        client.ask(RUN, "CALL () { CREATE (:Early) } IN TRANSACTIONS MATCH (t:Tally) SET t.n = t.n + 1", NONE, NONE)
                .succeeded();
        test.graph.inTransaction(g -> g.V().hasLabel("Tally").property("n", 10L).iterate());
        Answer failure = client.ask(PULL, ALL);
        assertThat(failure.code()).isEqualTo("Neo.DatabaseError.Statement.ExecutionFailed");
        assertThat(failure.metadata().get("message")).asString().contains("is stored");
        assertThat(test.committed("Early")).isEqualTo(1);
    }

    @Test
    void whatAStatementDeletesItMayReturn() throws IOException {
        client.run("CREATE (:Gone {k: 1})-[:TO {k: 2}]->()").succeeded();
        List<Object> row = client.run("MATCH p = (n:Gone)-[r]->() DETACH DELETE n RETURN n, r, p")
                .succeeded()
                .rows()
                .get(0);
        assertThat(((Structure) row.get(0)).fields().subList(1, 3)).containsExactly(List.of(), Map.of());
        assertThat(((Structure) row.get(1)).fields().subList(3, 5)).containsExactly("TO", Map.of());
        client.run("CREATE p = (n:Gone)-[r:TO]->() DETACH DELETE n RETURN n, r, p")
                .succeeded();
        assertThat(test.committed("Gone")).isZero();
        client.run("CREATE (a:Gone), (b:Gone) WITH * CALL apoc.refactor.mergeNodes([a, b]) YIELD node RETURN *")
                .succeeded();
        assertThat(test.committed("Gone")).isEqualTo(1);
    }

    @Test
    void aProcedureMayCommitBatchesAtTheStartOfATransactionAndNeverRunsAgain() throws IOException {
        String batches =
                "CALL apoc.periodic.iterate('UNWIND [1, 2, 3] AS n RETURN n', 'CREATE (:Round)', {batchSize: 2})";
        client.run("CREATE (:Rounds {n: 0})").succeeded();
        client.ask(BEGIN, NONE).succeeded();
        client.run(batches).succeeded();
        client.ask(COMMIT).succeeded();
        client.ask(BEGIN, NONE).succeeded();
        client.run(batches).succeeded();
        client.run("MATCH (r:Rounds) SET r.n = r.n + 1").succeeded();
        test.graph.inTransaction(
                g -> g.V().hasLabel("Rounds").property("n", 10L).iterate());
        assertThat(client.ask(COMMIT).code()).isEqualTo("Neo.DatabaseError.Statement.ExecutionFailed");
        client.ask(RESET).succeeded();
        client.ask(BEGIN, NONE).succeeded();
        client.run("RETURN 1").succeeded();
        assertThat(client.run(batches).code()).isEqualTo("Neo.DatabaseError.Transaction.TransactionStartFailed");
        assertThat(test.committed("Round")).isEqualTo(6);
    }

    @Test
    void aDriverMayRememberTheHomeDatabaseWhateverAStatementUses() throws IOException {
        try (RawBolt raw = new RawBolt(test.port(), RawBolt.NEWEST)) {
            assertThat(raw.ask(RawBolt.HELLO, NONE).metadata()).containsEntry("hints", Map.of("ssr.enabled", true));
        }
        assertThat(client.ask(RUN, "USE other RETURN 1", NONE, NONE).metadata()).containsEntry("db", "neo4j");
        assertThat(client.ask(PULL, ALL).metadata()).containsEntry("db", "other");
    }
}
