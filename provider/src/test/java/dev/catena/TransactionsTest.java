package dev.catena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.SimpleService;
import dev.catena.storage.TransactionClosedException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Transaction.Status;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TransactionsTest extends GraphFixture {
    private Vertex committedVertex(String id) {
        Vertex vertex = graph.addVertex(T.id, id, "count", 0);
        commit();
        return vertex;
    }

    @Test
    void aConflictNamesTheElementEndsTheTransactionAndTellsListeners() {
        Vertex vertex = committedVertex("contested");
        List<Status> heard = new ArrayList<>();
        graph.tx().addTransactionListener(heard::add);
        vertex.property("count", 1);
        meanwhile(() -> vertex.property("count", 2));

        assertThatThrownBy(this::commit)
                .isInstanceOf(TransactionConflictException.class)
                .hasMessageContainingAll("contested", "count");
        assertThat(graph.tx().isOpen()).isFalse();
        assertThat(heard).containsExactly(Status.ROLLBACK);
        assertThat(vertex.<Integer>value("count")).isEqualTo(2);
    }

    @Test
    void aListenerThatFailsNeitherDeniesNorRepeatsACommit() {
        List<Status> heard = new ArrayList<>();
        graph.tx().addTransactionListener(status -> {
            throw new TransactionConflictException("of the listener's own work", new IllegalStateException());
        });
        graph.tx().addTransactionListener(status -> {
            throw new OutOfMemoryError("in a listener");
        });
        graph.tx().addTransactionListener(heard::add);

        graph.inTransaction(source -> source.addV().next());

        assertThat(heard).containsExactly(Status.COMMIT);
        assertThat(IteratorUtils.count(graph.vertices())).isEqualTo(1);
        graph.tx().clearTransactionListeners();
    }

    @Test
    void workIsRetriedUntilItCommits() {
        Vertex vertex = committedVertex("a");
        AtomicInteger attempts = new AtomicInteger();
        int written = graph.inTransaction(source -> {
            int count = vertex.value("count");
            if (attempts.incrementAndGet() < 3) {
                meanwhile(() -> vertex.property("count", count + 10));
            }
            return vertex.property("count", count + 1).value();
        });

        assertThat(attempts).hasValue(3);
        assertThat(written).isEqualTo(21);
        assertThat(graph.tx().isOpen()).isFalse();
        assertThat(vertex.<Integer>value("count")).isEqualTo(21);
    }

    @Test
    void retryingStopsAtTheLimit() {
        reopen(Map.of("catena.retry.attempts", 2));
        Vertex vertex = committedVertex("a");
        AtomicInteger attempts = new AtomicInteger();

        assertThatThrownBy(() -> graph.inTransaction(source -> {
                    meanwhile(() -> vertex.property("count", attempts.incrementAndGet()));
                    return vertex.property("count", -1);
                }))
                .isInstanceOf(TransactionConflictException.class);
        assertThat(attempts).hasValue(2);
    }

    @Test
    void failedWorkIsRolledBackWithTheWorkThatJoinedIt() {
        assertThatThrownBy(() -> graph.inTransaction(outer -> {
                    graph.inTransaction(inner -> inner.addV().next());
                    throw new ArithmeticException();
                }))
                .isInstanceOf(ArithmeticException.class);

        assertThat(g.V().toList()).isEmpty();
    }

    @Test
    void workThatWouldBeLostIsRefused() {
        assertThatThrownBy(() -> graph.inTransaction(GraphTraversalSource::addV))
                .hasMessageContaining("never ran");
        Vertex pending = graph.addVertex();
        assertThatThrownBy(() -> graph.inTransaction(source -> 1)).hasMessageContaining("uncommitted writes");

        assertThat(g.V().toList()).containsExactly(pending);
    }

    @Test
    void underSnapshotIsolationWriteSkewIsAllowedUnlessTheVertexReadIsGuarded() {
        reopen(Map.of("catena.isolation", "snapshot"));
        Vertex read = committedVertex("read");
        Vertex written = committedVertex("written");
        written.property("count", read.value("count"));
        meanwhile(() -> read.property("count", 1));
        commit();

        for (Runnable guard : List.<Runnable>of(
                () -> graph.guard(read), () -> g.V("read").call("catena.guard").iterate())) {
            guard.run();
            written.property("count", read.value("count"));
            meanwhile(() -> read.addEdge("self", read));
            assertThatThrownBy(this::commit)
                    .isInstanceOf(TransactionConflictException.class)
                    .hasMessageContaining("'read'");
        }
    }

    @Test
    void threadsShareAThreadedTransaction() {
        graph.getServiceRegistry()
                .registerService(
                        new SimpleService("own", Map.of(), List.of("value"), false, call -> IteratorUtils.of(1)));
        Vertex hub = committedVertex("hub");
        CatenaGraph shared = graph.tx().createThreadedTx();
        Vertex sharedHub = shared.vertices(hub).next();
        together(4, thread -> {
            for (int i = 0; i < 50; i++) {
                shared.addVertex().addEdge("to", hub);
                sharedHub.property(Cardinality.list, "visitor", thread);
            }
        });
        shared.traversal().call("catena.index.create").with("key", "visitor").iterate();
        assertThat(shared.traversal().call("own").toList()).containsExactly(1);
        assertThat(g.V().count().next()).isEqualTo(1);
        assertThat(g.call("catena.index.list").toList()).isEmpty();
        shared.tx().commit();
        assertThatThrownBy(shared::addVertex).hasMessageContaining("has ended");
        shared.close();
        graph.tx().rollback();

        assertThat(g.V(hub).in("to").count().next()).isEqualTo(200);
        assertThat(g.V(hub).values("visitor").count().next()).isEqualTo(200);
        assertThat(g.call("catena.index.list").toList()).hasSize(1);
    }

    @Test
    void variablesAreTransactional() {
        graph.variables().set("kept", 1);
        commit();
        graph.variables().remove("kept");
        graph.variables().set("lost", 2);
        graph.tx().rollback();

        assertThat(graph.variables().asMap()).isEqualTo(Map.of("kept", 1));
    }

    @Test
    void aReadOnlyThreadCannotWriteByAnyWay() {
        Vertex vertex = committedVertex("a");
        GraphAccess access = GraphAccess.of(graph);
        access.setReadOnly(true);
        try (CatenaGraph shared = graph.tx().createThreadedTx()) {
            assertThatThrownBy(shared::addVertex).hasMessageContaining("read only");
        }
        assertThatThrownBy(vertex::remove).hasMessageContaining("read only");
        access.transaction().addVertex(null, new int[0]);
        assertThatThrownBy(this::commit).hasMessageContaining("read only");

        assertThat(g.V().toList()).containsExactly(vertex);
    }

    @Test
    @Timeout(120)
    void aThreadThatEndsInMidTransactionGivesItBack() throws InterruptedException {
        Thread careless = new Thread(graph::addVertex);
        careless.start();
        careless.join();
        while (GraphAccess.of(graph).store().metrics().openTransactions() > 0) {
            System.gc();
            Thread.sleep(20);
        }

        assertThat(g.V().toList()).isEmpty();
    }

    @Test
    void iteratingAcrossACommitIsAClearErrorAndNeverAShortCount() {
        Vertex hub = graph.addVertex();
        for (int i = 0; i < 10_000; i++) {
            graph.addVertex().addEdge("to", hub);
        }
        commit();

        List<Supplier<Iterator<Edge>>> ways = List.of(
                graph::edges,
                () -> hub.edges(Direction.IN),
                () -> g.E(),
                () -> g.V(hub).inE("to"));
        for (Supplier<Iterator<Edge>> way : ways) {
            assertThatThrownBy(() -> dropInBatches(way.get()))
                    .isInstanceOf(TransactionClosedException.class)
                    .hasMessageContaining("collect the results first");
        }
        List<Edge> left = g.E().toList();
        assertThat(left).hasSizeGreaterThan(5_000);
        assertThat(dropInBatches(left.iterator())).isEqualTo(left.size());
        assertThat(g.V(hub).inE().count().next()).isZero();
    }

    private int dropInBatches(Iterator<Edge> edges) {
        int visited = 0;
        while (edges.hasNext()) {
            edges.next().remove();
            if (++visited % 100 == 0) {
                commit();
            }
        }
        return visited;
    }
}
