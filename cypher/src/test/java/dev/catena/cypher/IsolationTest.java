package dev.catena.cypher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.CypherResult;
import dev.catena.TransactionConflictException;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.SimpleService;
import dev.catena.storage.Isolation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Choosing an isolation, that every kind of answer counts as a read, and the transactions of batches. */
class IsolationTest {
    private static final String OPTION = "catena.isolation";

    private final CatenaGraph graph = CatenaGraph.open();
    private final GraphTraversalSource g = graph.traversal();

    @BeforeEach
    void fill() {
        commitElsewhere("CREATE (:A {k: 1})-[:R {w: 1}]->(:B {k: 2}), (:C {k: 3})");
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private static List<Map<String, Object>> run(CatenaGraph on, String query) {
        List<Map<String, Object>> rows = new ArrayList<>();
        try (CypherResult result = on.cypher(query)) {
            result.forEachRemaining(rows::add);
        }
        return rows;
    }

    private void elsewhere(Consumer<GraphTraversalSource> work) {
        CompletableFuture.runAsync(
                        () -> graph.inTransaction(other -> {
                            work.accept(other);
                            return true;
                        }),
                        task -> new Thread(task).start())
                .join();
    }

    private void commitElsewhere(String query) {
        elsewhere(other -> run(graph, query));
    }

    private static boolean conflicts(CatenaGraph transaction) {
        transaction.addVertex();
        try {
            transaction.tx().commit();
            return false;
        } catch (TransactionConflictException conflict) {
            return true;
        }
    }

    private boolean isSerializable(CatenaGraph transaction) {
        transaction.traversal().V().hasLabel("A").count().next();
        commitElsewhere("CREATE (:A)");
        return conflicts(transaction);
    }

    @Test
    void eachWayToChooseHoldsForOneTransaction() {
        List<Runnable> ways = List.of(
                () -> graph.setIsolation(Isolation.SNAPSHOT),
                () -> g.with(OPTION, "snapshot").V().iterate(),
                () -> g.with(OPTION, Isolation.SNAPSHOT).V().out().count().next(),
                () -> g.with(OPTION, "snapshot")
                        .call("cypher", Map.of("query", "RETURN 1"))
                        .next(),
                () -> g.call("cypher", Map.of("query", "RETURN 1"))
                        .with(OPTION, "snapshot")
                        .next());
        for (Runnable way : ways) {
            way.run();
            assertThat(isSerializable(graph)).isFalse();
            assertThat(isSerializable(graph)).isTrue();
        }
        CatenaGraph threaded = graph.tx().createThreadedTx();
        threaded.setIsolation(Isolation.SNAPSHOT);
        assertThat(isSerializable(threaded)).isFalse();
    }

    @Test
    void aTransactionCanBeStricterThanItsGraphUntilItHasRead() {
        try (CatenaGraph weak = CatenaGraph.open(new MapConfiguration(Map.of(OPTION, "snapshot")))) {
            weak.inTransaction(Isolation.SERIALIZABLE, strict -> strict.addV().next());
            weak.traversal().with(OPTION, "serializable").V().iterate();
            assertThat(isolationOf(weak)).isEqualTo(Isolation.SERIALIZABLE);
            weak.tx().rollback();
            for (Runnable read : List.<Runnable>of(
                    () -> weak.traversal().V().toList(),
                    () -> weak.traversal().V().count().next(),
                    () -> weak.vertices("missing").hasNext())) {
                read.run();
                assertThatThrownBy(() -> weak.setIsolation(Isolation.SERIALIZABLE))
                        .hasMessageContaining("before its first read");
                weak.tx().rollback();
            }
        }
    }

    private static Isolation isolationOf(CatenaGraph of) {
        return GraphAccess.of(of).transaction().isolation();
    }

    @Test
    void aBadValueIsNamed() {
        assertThatThrownBy(() -> g.with(OPTION, "repeatable").V().next())
                .hasMessage("catena.isolation must be serializable or snapshot, not 'repeatable'");
    }

    @Test
    void everyAttemptHasTheChosenIsolationAndJoinedWorkWeakensNone() {
        List<Isolation> seen = new ArrayList<>();
        graph.inTransaction(Isolation.SNAPSHOT, own -> {
            seen.add(isolationOf(graph));
            if (seen.size() < 3) {
                commitElsewhere("MATCH (c:C) SET c.k = c.k + 1");
            }
            return own.V().hasLabel("C").property("k", 0).iterate();
        });
        assertThat(seen).hasSize(3).containsOnly(Isolation.SNAPSHOT);
        Isolation joined =
                graph.inTransaction(outer -> graph.inTransaction(Isolation.SNAPSHOT, inner -> isolationOf(graph)));
        assertThat(joined).isEqualTo(Isolation.SERIALIZABLE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            CALL db.labels()                                       | CREATE (:New)
            CALL db.relationshipTypes()                            | MATCH (a:A) CREATE (a)-[:NEW]->(a)
            CALL db.propertyKeys()                                 | MATCH (a:A) SET a.fresh = 1
            CALL db.schema.summary()                               | MATCH (:A)-[r]->(b), (c:C) DELETE r CREATE (c)-[:R {w: 1}]->(b)
            MATCH (n:New) RETURN n                                 | CREATE (:New)
            MATCH (n:New) RETURN count(*)                          | CREATE (:New)
            MATCH (n {fresh: 1}) RETURN n                          | MATCH (a:A) SET a.fresh = 1
            MATCH (n:A) RETURN n.fresh                             | MATCH (a:A) SET a.fresh = 1
            MATCH (n:A) RETURN properties(n)                       | MATCH (a:A) SET a.fresh = 1
            MATCH (n:A) RETURN labels(n)                           | MATCH (a:A) SET a:New
            MATCH (:A)-[:NEW]->(n) RETURN n                        | MATCH (a:A) CREATE (a)-[:NEW]->(a)
            MATCH ()-[r:NEW]->() RETURN count(r)                   | MATCH (a:A) CREATE (a)-[:NEW]->(a)
            MATCH ()-[r:R {w: 2}]->() RETURN r                     | MATCH ()-[r]->() SET r.w = 2
            MATCH ()-[r:R {w: 1}]->() RETURN id(r)                 | MATCH ()-[r]->() SET r.w = 2
            MATCH (c:C) RETURN COUNT { (c)--() }                   | MATCH (a:A), (c:C) CREATE (a)-[:R]->(c)
            MATCH (c:C) WHERE NOT (c)<-[:R]-() RETURN c.k          | MATCH (a:A), (c:C) CREATE (a)-[:R]->(c)
            MATCH (:A)-[*]->(:C) RETURN count(*)                   | MATCH (b:B), (c:C) CREATE (b)-[:R]->(c)
            MATCH p = shortestPath((:A)-[*]-(:C)) RETURN length(p) | MATCH (b:B), (c:C) CREATE (b)-[:NEW]->(c)
            MATCH (n:C {k: 7}) RETURN n.k                          | CREATE (:C {k: 7})
            MATCH (n {k: 7}) RETURN n.k                            | CREATE (:New {k: 7})
            MATCH (:A)-->(n:C {k: 2}) RETURN n.k                   | MATCH (b:B) SET b:C
            MATCH (n:C) RETURN n.k ORDER BY n.k LIMIT 1            | CREATE (:C {k: 0})
            """)
    void anAnswerThatAnotherCommitChangesIsAConflict(String read, String change) {
        for (int variant = 0; variant < 4; variant++) {
            try (CatenaGraph own = CatenaGraph.open()) {
                run(own, "CREATE (:A {k: 1})-[:R {w: 1}]->(:B {k: 2}), (:C {k: 3})");
                if (variant % 2 == 1) {
                    run(own, "CREATE INDEX FOR (n:C) ON (n.k)");
                }
                own.tx().commit();
                // An earlier transaction on the same snapshot leaves its plans behind.
                run(own, read);
                own.tx().rollback();
                if (variant >= 2) {
                    GraphAccess.of(own).transaction().expectWrites();
                }
                run(own, read);
                CatenaGraph rival = own.tx().createThreadedTx();
                run(rival, change);
                rival.tx().commit();
                assertThat(conflicts(own)).as("variant %d", variant).isTrue();
            }
        }
    }

    @Test
    void aMetaPropertyKeptFromAnEarlierTransactionIsReadAgain() {
        VertexProperty<Object> kept = g.V().hasLabel("A").next().property("k");
        graph.tx().rollback();
        assertThat(kept.keys()).isEmpty();
        elsewhere(other -> kept.property("source", "census"));
        assertThat(conflicts(graph)).isTrue();
    }

    @Test
    void severalKeysDependOnThoseKeysAlone() {
        Vertex vertex = g.V().hasLabel("A").next();
        vertex.values("k", "later").forEachRemaining(Object::toString);
        elsewhere(other -> vertex.property("w", 1));
        assertThat(conflicts(graph)).isFalse();
        vertex.values("k", "later").forEachRemaining(Object::toString);
        elsewhere(other -> vertex.property("later", 1));
        assertThat(conflicts(graph)).isTrue();
    }

    @Test
    void aGraphComputersAnswerIsARead() {
        assertThat(g.withComputer().V().has("k", 3L).count().next()).isEqualTo(1);
        commitElsewhere("MATCH (c:C) SET c.k = 4");
        assertThat(conflicts(graph)).isTrue();
    }

    @Test
    void mergesOfDifferentNewNamesDoNotConflict() {
        run(graph, "MERGE (:First)");
        g.mergeV(Map.of(T.label, "Second")).iterate();
        elsewhere(other -> other.addV("Third").addE("NEW").to(__.addV("Fourth")).iterate());
        assertThat(conflicts(graph)).isFalse();
    }

    /** Registers a procedure that commits a change behind its caller's back, the first so many times. */
    private List<Isolation> rival(int times, String change) {
        List<Isolation> calls = new ArrayList<>();
        AtomicInteger left = new AtomicInteger(times);
        graph.getServiceRegistry()
                .registerService(new SimpleService("catena.rival", Map.of(), List.of("value"), false, call -> {
                    calls.add(isolationOf(graph));
                    if (left.getAndDecrement() > 0) {
                        commitElsewhere(change);
                    }
                    return List.of(Map.of("value", 1)).iterator();
                }));
        return calls;
    }

    @Test
    void aBatchDoesNotDependOnWhatTheOuterQueryRead() {
        List<Isolation> calls = rival(9, "CREATE (:A)");
        run(graph, "MATCH (a:A) CALL (a) { CALL catena.rival() YIELD value SET a.seen = true } IN TRANSACTIONS");
        assertThat(calls).containsExactly(Isolation.SERIALIZABLE);
    }

    @Test
    void aBatchThatConflictsRunsAgainAndGivesItsRowsOnce() {
        List<Isolation> calls = rival(2, "MATCH (c:C) SET c.k = c.k + 10");
        assertThat(run(
                        graph,
                        "UNWIND [1, 2] AS i CALL (i) { MATCH (c:C) CALL catena.rival() YIELD value"
                                + " CREATE (n:Copy {k: c.k}) RETURN n.k AS k } IN TRANSACTIONS OF 1 ROW RETURN k"))
                .containsExactly(Map.of("k", 23L), Map.of("k", 23L));
        assertThat(calls).hasSize(4);
        assertThat(g.V().hasLabel("Copy").count().next()).isEqualTo(2);
    }

    @Test
    void batchesKeepTheChosenIsolationAndLeaveNoneBehind() {
        List<Isolation> calls = rival(0, "");
        graph.setIsolation(Isolation.SNAPSHOT);
        run(
                graph,
                "UNWIND [1, 2] AS i CALL (i) { CALL catena.rival() YIELD value CREATE () } IN TRANSACTIONS OF 1 ROW");
        assertThat(calls).containsExactly(Isolation.SNAPSHOT, Isolation.SNAPSHOT);
        assertThat(isSerializable(graph)).isTrue();
    }
}
