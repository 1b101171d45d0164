package dev.catena.server;

import static dev.catena.server.TestServer.await;
import static dev.catena.server.TestServer.codeOf;
import static dev.catena.server.TestServer.refusal;
import static dev.catena.server.TestServer.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.internal.structure.SimpleService;
import dev.catena.server.internal.config.ServerOption;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Sessions, remote transactions and retries. */
class TransactionsTest {
    /** How many more times the service "rival" commits a change to the Contested vertex behind its caller's back. */
    private static final AtomicInteger RIVALS = new AtomicInteger();

    private static final String CONTESTED_WRITE = "g.call('rival').V().hasLabel('Contested').property('by', 'me')";

    private static TestServer test;

    @BeforeAll
    static void start() {
        test = new TestServer(Map.of(ServerOption.MAX_SESSIONS, 8));
        test.graph.inTransaction(g -> g.addV("Contested").next());
        test.graph
                .getServiceRegistry()
                .registerService(new SimpleService("rival", Map.of(), List.of("value"), false, call -> {
                    test.graph.vertices().hasNext();
                    if (RIVALS.getAndDecrement() > 0) {
                        CompletableFuture.runAsync(() -> test.graph.inTransaction(g -> g.V().hasLabel("Contested")
                                        .property("by", UUID.randomUUID())
                                        .next()))
                                .join();
                    }
                    return List.of(1).iterator();
                }));
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    @Test
    void remoteTransactionsAreIsolatedAndEndAsAsked() {
        GraphTraversalSource g = test.g();
        Transaction kept = g.tx();
        Transaction undone = g.tx();
        GraphTraversalSource inside = kept.begin();
        inside.addV("Remote").iterate();
        undone.<GraphTraversalSource>begin().addV("Remote").iterate();
        assertThat(inside.V().hasLabel("Remote").count().next()).isEqualTo(1);
        assertThat(test.committed("Remote")).isZero();
        kept.commit();
        undone.rollback();
        assertThat(test.committed("Remote")).isEqualTo(1);
    }

    @Test
    void aScriptSessionCommitsWhenToldOrAfterEachRequestIfManaged() {
        Client manual = test.client().getCluster().connect("manual");
        run(manual, "g.addV('Manual')");
        refusal(() -> run(manual, "g.V(.mistake"));
        refusal(() -> run(manual, "g.V().hasLabel('Missing').next()"));
        assertThat(test.committed("Manual")).isZero();
        run(manual, "g.tx().commit()");
        run(manual, "g.addV('Manual')");
        run(manual, "g.tx().rollback()");
        run(manual, "g.tx().commit()");
        assertThat(test.committed("Manual")).isEqualTo(1);
        run(test.client().getCluster().connect("managed", true), "g.addV('Managed')");
        assertThat(test.committed("Managed")).isEqualTo(1);
    }

    @Test
    void aConflictAtARemoteCommitIsRetryable() {
        Transaction first = test.g().tx();
        Transaction second = test.g().tx();
        first.<GraphTraversalSource>begin()
                .V()
                .hasLabel("Contested")
                .property("by", 1)
                .iterate();
        second.<GraphTraversalSource>begin()
                .V()
                .hasLabel("Contested")
                .property("by", 2)
                .iterate();
        first.commit();
        ResponseException conflict = refusal(second::commit);
        assertThat(conflict.getResponseStatusCode()).isEqualTo(ResponseStatusCode.SERVER_ERROR_TEMPORARY);
        assertThat(conflict.getStatusAttributes().orElseThrow()).containsEntry("retryable", true);
        second.rollback();
    }

    @Test
    void aRequestIsRetriedUnseenEvenIfItsAnswerFillsSeveralBatches() {
        RIVALS.set(3);
        assertThat(test.run(CONTESTED_WRITE + copies(8))).hasSize(256);
        assertThat(RIVALS).hasValue(-1);
        RIVALS.set(3);
        assertThat(test.http.query(CONTESTED_WRITE + copies(12)).json().get("rows"))
                .hasSize(4096);
        assertThat(RIVALS).hasValue(-1);
    }

    @Test
    void aConflictAfterResultsHaveLeftReachesTheClient() {
        RIVALS.set(1);
        JsonNode answer = test.http.query(CONTESTED_WRITE + copies(15)).json();
        assertThat(answer.at("/error/code").asText()).isEqualTo("conflict");
        assertThat(answer.at("/error/retryable").asBoolean()).isTrue();
        assertThat(RIVALS).hasValue(0);
    }

    @Test
    void aRequestThatCommittedByItselfIsNotRepeated() {
        RIVALS.set(1);
        assertThat(codeOf(refusal(() -> test.run("g.addV('Once'); g.tx().commit(); " + CONTESTED_WRITE))))
                .isEqualTo("conflict");
        assertThat(test.committed("Once")).isEqualTo(1);
    }

    @Test
    void noIncrementIsLostOrRefusedUnderContention() {
        test.run("g.addV('Counter').property('hits', 0)");
        String increment = "g.withSack(1).V().hasLabel('Counter').sack(sum).by('hits').property('hits', sack())";
        IntStream.range(0, 16)
                .mapToObj(client -> test.http.send("POST", "/query", Map.of("query", increment)))
                .toList()
                .forEach(answer -> assertThat(answer.join().status()).isEqualTo(200));
        assertThat(test.run("g.V().hasLabel('Counter').values('hits')")).containsExactly(16);
    }

    @Test
    void aDroppedConnectionRollsBackAndItsSessionCannotCommitTheRest() throws Exception {
        try (RawSocket socket = RawSocket.websocket(test.port())) {
            socket.ask("g.addV('Dropped')", "dropped");
            assertThat(test.openTransactions()).isPositive();
        }
        await("it is rolled back", () -> test.openTransactions() == 0);
        try (RawSocket again = RawSocket.websocket(test.port())) {
            assertThat(again.ask("g.addV('Dropped')", "dropped").toString()).contains("its connection dropped");
            assertThat(again.ask("g.tx().commit()", "dropped").toString()).contains("Nothing was committed");
            assertThat(again.ask("g.addV('Fresh'); g.tx().commit()", "dropped")
                            .path("code")
                            .asInt())
                    .isEqualTo(204);
        }
        assertThat(test.committed("Dropped")).isZero();
        assertThat(test.committed("Fresh")).isEqualTo(1);
    }

    @Test
    void aSessionClosedByItsClientRollsBackAndItsNameIsFreeAgain() throws Exception {
        Client session = test.client().getCluster().connect("reused");
        run(session, "g.addV('Closed')");
        session.close();
        await("it is rolled back", () -> test.openTransactions() == 0);
        assertThat(run(test.client().getCluster().connect("reused", true), "g.V().hasLabel('Closed')"))
                .isEmpty();
    }

    @Test
    void aWriterThatFailsHalfWayCannotBeCommitted() {
        Transaction transaction = test.g().tx();
        GraphTraversalSource g = transaction.begin();
        g.addV("Partial").iterate();
        assertThat(refusal(() -> g.addV("Partial").fail().iterate())).hasMessageContaining("rolled back");
        assertThat(codeOf(refusal(() -> g.addV("Partial").iterate()))).isEqualTo("transaction_lost");
        assertThat(codeOf(refusal(transaction::commit))).isEqualTo("transaction_lost");
        assertThat(test.committed("Partial")).isZero();
    }

    @Test
    void sessionsAreLimitedAndBelongToOneConnection() throws Exception {
        await("no session is open", () -> test.http.get("/metrics").text().contains("catena_open_sessions 0"));
        try (RawSocket owner = RawSocket.websocket(test.port());
                RawSocket other = RawSocket.websocket(test.port())) {
            for (int session = 0; session < 8; session++) {
                assertThat(owner.ask("g.V().count()", "s" + session)
                                .path("code")
                                .asInt())
                        .isEqualTo(200);
            }
            assertThat(owner.ask("g.V().count()", "ninth").path("code").asInt()).isEqualTo(429);
            assertThat(other.ask("g.V().count()", "s0").toString()).contains("another connection");
        }
        await("they are rolled back", () -> test.openTransactions() == 0);
    }

    @Test
    void anIdleSessionRollsBack() throws Exception {
        try (TestServer impatient = new TestServer(Map.of(ServerOption.SESSION_IDLE_MILLIS, 200));
                RawSocket socket = RawSocket.websocket(impatient.port())) {
            socket.ask("g.addV('Idle')", "idle");
            await("it is rolled back", () -> impatient.openTransactions() == 0);
            assertThat(socket.ask("g.tx().commit()", "idle").toString()).contains("idle for 200 ms");
            assertThat(impatient.committed("Idle")).isZero();
        }
    }

    /** Steps that give 2 to this power results. */
    private static String copies(int doublings) {
        return ".repeat(union(identity(), identity())).times(" + doublings + ")";
    }
}
