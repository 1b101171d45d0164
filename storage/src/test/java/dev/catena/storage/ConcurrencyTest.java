package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.engine.Engine;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Writers at one hub, page or name. Unless a test retries, a conflict fails it. */
class ConcurrencyTest extends DiskStoreFixture {
    @Test
    void sixteenWritersToAVertexThatTurnsDenseNeverAbort() {
        long hub = Stores.vertex(store);
        Threads.run(16, thread -> IntStream.range(0, 1000).forEach(i -> Stores.addSpokes(store, hub, FIRST, 1)));
        assertThat(Stores.degree(store, hub, Side.IN)).isEqualTo(16_000);
        run(tx -> {
            assertThat(Stores.refs(tx.scan(EDGE, ANY))).hasSize(16_000);
            assertThat(Stores.refs(tx.scan(VERTEX, ANY)).stream()
                            .mapToLong(leaf -> Stores.refs(tx.edges(leaf, Side.OUT, ALL_TYPES))
                                    .size())
                            .sum())
                    .isEqualTo(16_000);
        });
    }

    @Test
    void addingAndRemovingDifferentEdgesAmongSixVerticesNeverAborts() {
        List<Long> vertices =
                Stream.generate(() -> Stores.vertex(store)).limit(6).toList();
        Queue<Long> added = new ConcurrentLinkedQueue<>();
        AtomicLong removed = new AtomicLong();
        Threads.beside(
                3,
                thread -> {
                    Long edge = added.poll();
                    if (edge == null) {
                        Thread.yield();
                    } else {
                        run(tx -> tx.remove(EDGE, edge));
                        removed.incrementAndGet();
                    }
                },
                () -> Threads.run(8, thread -> {
                    Random random = new Random(thread);
                    for (int i = 0; i < 400; i++) {
                        added.add(call(tx -> tx.addEdge(
                                null,
                                vertices.get(random.nextInt(6)),
                                random.nextInt(2),
                                vertices.get(random.nextInt(6)))));
                    }
                }));
        assertThat(removed.get()).isPositive();
        assertThat(Stores.count(store, EDGE)).isEqualTo(3200 - removed.get());
        assertThat(vertices.stream()
                        .mapToLong(vertex -> Stores.degree(store, vertex, Side.OUT))
                        .sum())
                .isEqualTo(3200 - removed.get());
    }

    private static void increment(Transaction tx, long vertex) {
        tx.set(VERTEX, vertex, FIRST, tx.value(VERTEX, vertex, FIRST) instanceof Integer hits ? hits + 1 : 1);
    }

    @Test
    void writersToTheirOwnVerticesOnOnePageNeverAbort() {
        List<Long> vertices =
                Stream.generate(() -> Stores.vertex(store)).limit(16).toList();
        Threads.run(16, thread -> IntStream.range(0, 100).forEach(i -> run(tx -> increment(tx, vertices.get(thread)))));
        run(tx -> assertThat(vertices)
                .allMatch(vertex -> tx.value(VERTEX, vertex, FIRST).equals(100)));
    }

    @Test
    void fourRemovalsOfOneStarLeaveNothingAndOneWinner() {
        Stores.addSpokes(store, Stores.vertex(store), FIRST, 500);
        CyclicBarrier allHaveWritten = new CyclicBarrier(4);
        Threads.run(
                4,
                thread -> Stores.attempt(store, tx -> {
                    Stores.refs(tx.scan(VERTEX, ANY)).forEach(vertex -> tx.remove(VERTEX, vertex));
                    Threads.await(allHaveWritten);
                }));
        assertThat(store.metrics().conflicts()).isEqualTo(3);
        assertThat(Stores.count(store, VERTEX) + Stores.count(store, EDGE)).isZero();
    }

    @Test
    void aCounterEqualsTheNumberOfSuccessfulIncrements() {
        long counter = Stores.vertex(store);
        AtomicInteger successes = new AtomicInteger();
        CyclicBarrier allHaveRead = new CyclicBarrier(8);
        Threads.run(
                8,
                thread -> IntStream.range(0, 100).forEach(i -> {
                    boolean won = Stores.attempt(store, tx -> {
                        increment(tx, counter);
                        if (i % 10 == 0) {
                            Threads.await(allHaveRead);
                        }
                    });
                    successes.addAndGet(won ? 1 : 0);
                }));
        assertThat(successes.get()).isBetween(100, 800 - 70);
        run(tx -> assertThat(tx.value(VERTEX, counter, FIRST)).isEqualTo(successes.get()));
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void eightMergesFromABarrierMakeExactlyOne(Kind kind) {
        long end = Stores.vertex(store);
        CyclicBarrier allHaveLooked = new CyclicBarrier(8);
        Threads.run(
                8,
                thread -> Stores.attempt(store, tx -> {
                    assertThat(tx.count(kind, FIRST)).isZero();
                    if (kind == VERTEX) {
                        tx.guardAbsent(new Probe.Vertex(new int[] {FIRST}, Map.of()));
                        tx.addVertex(null, new int[] {FIRST});
                    } else {
                        tx.guardAbsent(new Probe.Edge(new Probe.At(end), Side.OUT, FIRST, Map.of(), new Probe.At(end)));
                        tx.addEdge(null, end, FIRST, end);
                    }
                    Threads.await(allHaveLooked);
                }));
        run(tx -> assertThat(tx.count(kind, FIRST)).isEqualTo(1));
    }

    @Test
    void firstUsesOfOneLabelAndKeyAllCommit() {
        Threads.run(
                8,
                thread -> IntStream.range(0, 20)
                        .forEach(i -> run(tx -> tx.set(
                                VERTEX,
                                tx.addVertex(null, new int[] {store.labels().intern("label " + i)}),
                                store.keys().intern("key " + i),
                                thread))));
        reopen();
        run(tx -> IntStream.range(0, 20)
                .forEach(i -> assertThat(tx.countWithKey(
                                VERTEX,
                                store.labels().find("label " + i),
                                store.keys().find("key " + i)))
                        .isEqualTo(8)));
    }

    @Test
    void aReaderDoesNotWaitForTheCommitter() {
        long hub = Stores.vertex(store);
        Stores.addSpokes(store, hub, FIRST, 100);
        reopen();
        ((Engine) store)
                .core()
                .committer()
                .exclusively(() -> Threads.start(() ->
                                assertThat(Stores.degree(store, hub, Side.IN)).isEqualTo(100))
                        .join());
    }

    @Test
    void aBackupUnderFourWritersHoldsWholeCommitsOnly() {
        long hub = Stores.vertex(store);
        Stores.addSpokes(store, hub, FIRST, 7 * 500);
        List<Path> copies = IntStream.range(0, 5)
                .mapToObj(i -> directory.resolve("copy " + i))
                .toList();
        Threads.beside(4, thread -> Stores.addSpokes(store, hub, FIRST, 7), () -> copies.forEach(store::backup));
        for (Path copy : copies) {
            CheckReport report = StoreTools.check(copy, options(), org.junit.jupiter.api.Assertions::fail);
            assertThat(report.edges() % 7).isZero();
            assertThat(report.edges()).isEqualTo(report.vertices() - 1).isGreaterThanOrEqualTo(7 * 500);
        }
    }
}
