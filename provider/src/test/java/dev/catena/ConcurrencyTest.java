package dev.catena;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Writers that must never get in each other's way, and those of whom only one may win. */
class ConcurrencyTest extends GraphFixture {
    @BeforeEach
    void spareTheDisk() {
        reopen(Map.of("catena.commit.sync", false));
    }

    private List<Vertex> committedVertices(int count) {
        List<Vertex> vertices = IntStream.range(0, count)
                .mapToObj(i -> graph.addVertex("hits", 0))
                .toList();
        commit();
        return vertices;
    }

    /** Whether the work committed. A conflict is the only way to fail. */
    private boolean tryOnce(Runnable work) {
        try {
            work.run();
            commit();
            return true;
        } catch (TransactionConflictException lost) {
            return false;
        }
    }

    private long storedDegree(Vertex vertex, Side side) {
        GraphAccess access = GraphAccess.of(graph);
        Transaction transaction = access.transaction();
        return transaction.degree(access.refOf(transaction, Kind.VERTEX, vertex), side, GraphView.ALL_TYPES);
    }

    @Test
    void writersToAHubNeverAbortEvenAsItTurnsDense() {
        Vertex hub = committedVertices(1).get(0);
        together(16, thread -> {
            for (int i = 0; i < 1_000; i++) {
                graph.addVertex("leaf").addEdge("follows", hub);
                commit();
            }
        });

        assertThat(conflicts()).isZero();
        assertThat(IteratorUtils.count(hub.edges(Direction.IN))).isEqualTo(16_000);
        assertThat(g.V().hasLabel("leaf")
                        .toStream()
                        .mapToLong(leaf -> IteratorUtils.count(leaf.edges(Direction.OUT)))
                        .sum())
                .isEqualTo(16_000);
        assertThat(g.E().toList()).hasSize(16_000);
        assertThat(storedDegree(hub, Side.IN)).isEqualTo(16_000);
    }

    @Test
    void edgesAreCreatesMinusDeletes() {
        List<Vertex> vertices = committedVertices(6);
        AtomicInteger deleted = new AtomicInteger();
        CountDownLatch adding = new CountDownLatch(8);
        together(12, thread -> {
            Random random = new Random(thread);
            Supplier<Vertex> any = () -> vertices.get(random.nextInt(vertices.size()));
            if (thread < 8) {
                for (int i = 0; i < 250; i++) {
                    any.get().addEdge("type" + random.nextInt(2), any.get());
                    commit();
                }
                adding.countDown();
                return;
            }
            for (int removals = 0; removals < 200; ) {
                boolean addersDone = adding.getCount() == 0;
                Iterator<Edge> edges = any.get().edges(Direction.BOTH);
                if (edges.hasNext()) {
                    deleted.addAndGet(tryOnce(edges.next()::remove) ? 1 : 0);
                    removals++;
                } else {
                    graph.tx().rollback();
                    removals += addersDone ? 1 : 0;
                    Thread.yield();
                }
            }
        });

        assertThat(deleted).hasPositiveValue();
        long expected = 8 * 250 - deleted.get();
        assertThat(IteratorUtils.count(graph.edges())).isEqualTo(expected);
        for (Side side : List.of(Side.OUT, Side.IN)) {
            assertThat(vertices.stream()
                            .mapToLong(vertex -> storedDegree(vertex, side))
                            .sum())
                    .isEqualTo(expected);
        }
        assertThat(g.V().bothE().toList()).hasSize(2 * (int) expected);
    }

    @Test
    void neighboursOnAPageDoNotConflict() {
        List<Vertex> vertices = committedVertices(16);
        together(16, thread -> {
            for (int i = 1; i <= 100; i++) {
                vertices.get(thread).property("hits", i);
                commit();
            }
        });

        assertThat(conflicts()).isZero();
        assertThat(g.V().values("hits").toList()).hasSize(16).containsOnly(100);
    }

    @Test
    void oneOfFourRemovesAStar() {
        List<Vertex> vertices = committedVertices(200);
        vertices.forEach(leaf -> leaf.addEdge("to", vertices.get(0)));
        commit();
        CyclicBarrier allDropped = new CyclicBarrier(4);
        AtomicInteger winners = new AtomicInteger();
        together(
                4,
                thread -> winners.addAndGet(
                        tryOnce(() -> {
                                    g.V().drop().iterate();
                                    await(allDropped);
                                })
                                ? 1
                                : 0));

        assertThat(winners).hasValue(1);
        assertThat(graph.vertices()).isExhausted();
        assertThat(graph.edges()).isExhausted();
    }

    @Test
    void aCounterEqualsItsSuccessfulIncrements() {
        Vertex counter = committedVertices(1).get(0);
        Supplier<Object> increment = () -> counter.property("hits", counter.<Integer>value("hits") + 1);
        AtomicInteger successes = new AtomicInteger();
        together(8, thread -> {
            for (int i = 0; i < 100; i++) {
                successes.addAndGet(tryOnce(increment::get) ? 1 : 0);
                graph.inTransaction(source -> increment.get());
            }
        });

        assertThat(counter.<Integer>value("hits")).isEqualTo(successes.get() + 800);
    }

    @Test
    void allCommitWhoFirstUseANameTogether() {
        together(8, thread -> {
            Vertex vertex = graph.addVertex(T.label, "fresh", "freshKey", thread);
            vertex.addEdge("freshType", vertex);
            commit();
        });

        assertThat(g.V().hasLabel("fresh").out("freshType").values("freshKey").toList())
                .containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7);
    }
}
