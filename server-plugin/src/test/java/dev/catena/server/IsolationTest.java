package dev.catena.server;

import static dev.catena.server.TestServer.await;
import static dev.catena.server.TestServer.refusal;
import static dev.catena.server.TestServer.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.isolation.Turns;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A request's own isolation, and fair retries. */
class IsolationTest {
    private static final String OPTION = "catena.isolation";
    private static final String GREMLIN = ".call('catena.spy').V().hasLabel('Contested').property('by', 'me')";
    private static final String CYPHER = "CALL catena.spy() YIELD value MATCH (n:Contested) SET n.by = 'me'";
    private static final int RETRIES = 10;

    /** The isolation under which each call of the spy ran. */
    private static final List<String> SEEN = new CopyOnWriteArrayList<>();

    /** How many more times the spy commits a change to the Contested vertex behind its caller's back. */
    private static final AtomicInteger RIVALS = new AtomicInteger();

    private static TestServer test;

    @BeforeAll
    static void start() {
        test = new TestServer(settings -> {
            settings.gremlinPool = 64;
            ServerOptions.set(settings, ServerOption.RETRIES, RETRIES);
        });
        test.graph.inTransaction(
                g -> g.addV("Contested").addV("Counter").property("n", 0L).next());
        test.addService("catena.spy", () -> {
            SEEN.add(GraphAccess.of(test.graph).transaction().isolation().name());
            if (RIVALS.getAndDecrement() > 0) {
                CompletableFuture.runAsync(() -> test.graph.inTransaction(g -> g.V().hasLabel("Contested")
                                .property("by", UUID.randomUUID())
                                .next()))
                        .join();
            }
            return Map.of("value", 1);
        });
    }

    @BeforeEach
    void reset() {
        SEEN.clear();
        RIVALS.set(0);
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    @Test
    void eachWayToAskHoldsForEveryAttemptAndNoLonger() {
        List<Runnable> ways = List.of(
                () -> test.run("g.with('catena.isolation', 'snapshot')" + GREMLIN),
                () -> test.g()
                        .with(OPTION, "snapshot")
                        .call("catena.spy")
                        .V()
                        .hasLabel("Contested")
                        .property("by", "me")
                        .iterate(),
                () -> test.g()
                        .with(OPTION, "snapshot")
                        .call("cypher", Map.of("query", CYPHER))
                        .iterate(),
                () -> test.client()
                        .submitAsync(RequestMessage.build(Tokens.OPS_EVAL)
                                .processor("cypher")
                                .addArg(Tokens.ARGS_GREMLIN, CYPHER)
                                .addArg(OPTION, "snapshot")
                                .create())
                        .join()
                        .all()
                        .join(),
                () -> test.http.post("/cypher", Map.of("query", CYPHER, OPTION, "snapshot")),
                () -> test.http.post("/query", Map.of("query", "g" + GREMLIN, OPTION, "snapshot")));
        for (Runnable way : ways) {
            SEEN.clear();
            RIVALS.set(1);
            way.run();
            test.run("g" + GREMLIN);
            assertThat(SEEN).containsExactly("SNAPSHOT", "SNAPSHOT", "SERIALIZABLE");
        }
    }

    @Test
    void inASessionItHoldsUntilTheTransactionEnds() {
        Transaction transaction = test.g().tx();
        GraphTraversalSource inside = transaction.begin();
        inside.with(OPTION, "snapshot").V().iterate();
        inside.call("catena.spy").iterate();
        transaction.commit();
        Client session = test.client().getCluster().connect("isolated");
        for (String script :
                List.of("g.with('catena.isolation', 'snapshot').V().count()", "g.tx().commit()", "g.V().count()")) {
            run(session, script);
            run(session, "g.call('catena.spy')");
        }
        run(session, "g.tx().rollback()");
        assertThat(SEEN).containsExactly("SNAPSHOT", "SNAPSHOT", "SERIALIZABLE", "SERIALIZABLE");
    }

    @Test
    void aRequestThatOnlyReadsMayAskForEither() {
        assertThat(test.run("g.V().count().next(); g.with('catena.isolation', 'serializable').V().count()"))
                .containsExactly(2L);
    }

    @Test
    void aBadValueIsNamed() {
        String message = "catena.isolation must be serializable or snapshot, not 'none'";
        Http.Answer answer = test.http.post("/cypher", Map.of("query", "RETURN 1", OPTION, "none"));
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.message()).isEqualTo(message);
        assertThat(refusal(() -> test.g().with(OPTION, "none").V().toList())).hasMessageContaining(message);
    }

    @Test
    void writersToOneCounterNeedFewRetries() {
        Map<String, String> increment = Map.of("query", "MATCH (c:Counter) SET c.n = c.n + 1");
        List<CompletableFuture<List<Integer>>> connections = IntStream.range(0, 64)
                .mapToObj(connection -> CompletableFuture.supplyAsync(
                        () -> IntStream.range(0, 10)
                                .mapToObj(round ->
                                        test.http.post("/cypher", increment).status())
                                .toList(),
                        task -> new Thread(task).start()))
                .toList();
        assertThat(connections.stream().flatMap(connection -> connection.join().stream()))
                .containsOnly(200);
        assertThat(test.run("g.V().hasLabel('Counter').values('n')")).containsExactly(640L);
    }

    @Test
    void aRequestThatWaitsForItsTurnCanBeCancelledAndTimesOut() throws Exception {
        Turns turns = ((Engine) GraphAccess.of(test.graph).store())
                .core()
                .concurrency()
                .turns();
        long ticket = 1;
        turns.claim(ticket, new Footprint(), TimeUnit.HOURS.toNanos(1));
        try {
            RIVALS.set(2);
            var cancelled = test.http.send("POST", "/cypher", Map.of("query", CYPHER, "id", "waiting"));
            await("it has lost twice", () -> test.http.get("/queries").text().contains("\"retries\":2"));
            test.http.delete("/queries/waiting");
            assertThat(cancelled.join().json().path("code").asText()).isEqualTo("cancelled");
            assertThat(SEEN).hasSize(2);

            // On a busy machine the time may be up before it has lost twice.
            SEEN.clear();
            for (long millis = 2000; SEEN.size() < 2 && millis < TestServer.PATIENCE.toMillis(); millis *= 2) {
                SEEN.clear();
                RIVALS.set(2);
                Http.Answer late = test.http.post("/cypher", Map.of("query", CYPHER, "timeoutMillis", millis));
                assertThat(late.json().path("code").asText()).isEqualTo("timeout");
            }
            assertThat(SEEN).hasSize(2);
        } finally {
            turns.release(ticket);
        }
    }
}
