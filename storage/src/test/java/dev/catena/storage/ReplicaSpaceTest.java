package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.commit.Committer;
import dev.catena.storage.internal.commit.RefAllocator;
import dev.catena.storage.internal.replica.Replica;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Removals in a cluster: nobody waits for them, and their records are used again. */
@Timeout(120)
class ReplicaSpaceTest {
    private static final int DEGREE = 10_000;
    private static final Duration LONG = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    private Replicas start(Duration timeout) {
        return new Replicas(folder, new StoreOptions().denseThreshold(60_000), timeout);
    }

    private static long hub(Store store, int degree) {
        return Stores.call(store, tx -> {
            long hub = tx.addVertex(null, Stores.NO_LABELS);
            IntStream.range(0, degree).forEach(i -> tx.addEdge(null, hub, 0, hub));
            return hub;
        });
    }

    private static void churn(Store store, int degree) {
        long hub = hub(store, degree);
        Stores.run(store, tx -> tx.remove(VERTEX, hub));
    }

    private static void awaitStep(Replicas replicas, long step) {
        while (replicas.reuse().step < step) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    /** The edges come in several commits, or their leases would begin the round before they are freed. */
    private static void beginRound(Replicas replicas) {
        long[] hubs =
                LongStream.generate(() -> hub(replicas.get(0), DEGREE)).limit(5).toArray();
        Stores.run(replicas.get(0), tx -> LongStream.of(hubs).forEach(hub -> tx.remove(VERTEX, hub)));
        assertThat(replicas.reuse().step).isZero();
        hub(replicas.get(0), RefAllocator.LEASE_RECORDS);
        assertThat(replicas.reuse().step).isPositive();
    }

    @Test
    void noMemberRemovesAHubWhileItsCommitsWait() {
        try (Replicas replicas = start(LONG)) {
            long hub = hub(replicas.get(0), DEGREE);
            List<Committer> committers = replicas.all.stream()
                    .map(replica -> replica.engine().core().committer())
                    .toList();
            replicas.awaitEntry();
            List<Long> before = committers.stream().map(Committer::lockedWork).toList();
            Stores.run(replicas.get(1), tx -> tx.remove(VERTEX, hub));
            replicas.awaitEntry();
            IntStream.range(0, 3)
                    .forEach(i -> assertThat(committers.get(i).lockedWork() - before.get(i))
                            .isLessThan(30));
            assertThat(Stores.count(replicas.get(2), EDGE)).isZero();
            replicas.assertSameAndClean();
        }
    }

    @Test
    void underChurnOnEveryMemberTheStoreStopsGrowingAndNoIdReturns() {
        try (Replicas replicas = start(LONG)) {
            Set<Long> handles = new HashSet<>();
            long halfWay = 0;
            for (int round = 0; round < 40; round++) {
                Replica replica = replicas.get(round % 3);
                long hub = hub(replica, DEGREE / 2);
                Stores.run(
                        replica,
                        tx -> Stores.refs(tx.edges(hub, Side.OUT, ALL_TYPES))
                                .forEach(edge -> assertThat(handles.add(tx.handle(EDGE, edge)))
                                        .isTrue()));
                Stores.run(replica, tx -> tx.remove(VERTEX, hub));
                awaitStep(replicas, (replicas.reuse().step + 2) / 3 * 3);
                if (round == 7) {
                    replicas.restart(2);
                } else if (round == 24) {
                    halfWay = Stores.call(replica, tx -> tx.refLimit(EDGE));
                }
            }
            assertThat(Stores.<Long>call(replicas.get(0), tx -> tx.refLimit(EDGE)))
                    .isEqualTo(halfWay)
                    .isLessThan(7 * DEGREE);
            replicas.assertSameAndClean();
        }
    }

    @Test
    void membersThatWriteAtOnceNeverTakeOneRecord() {
        try (Replicas replicas = start(LONG)) {
            beginRound(replicas);
            awaitStep(replicas, 3);
            Threads.run(
                    3,
                    member -> IntStream.range(0, 12).forEach(i -> {
                        hub(replicas.get(member), 100);
                        churn(replicas.get(member), 1900);
                    }));
            assertThat(Stores.count(replicas.get(0), EDGE)).isEqualTo(RefAllocator.LEASE_RECORDS + 3600);
            replicas.assertSameAndClean();
        }
    }

    @Test
    void aRoundWaitsForAnOpenTransactionWhoseRecordsAreThenLeftAlone() {
        try (Replicas replicas = start(LONG)) {
            try (Transaction open = replicas.get(2).begin()) {
                long vertex = open.addVertex(null, Stores.NO_LABELS);
                open.addEdge(null, vertex, 1, vertex);
                beginRound(replicas);
                churn(replicas.get(1), DEGREE);
                assertThat(replicas.reuse().step).isEqualTo(1);
                open.commit();
            }
            awaitStep(replicas, 3);
            hub(replicas.get(1), 7 * DEGREE);
            assertThat(Stores.<Long>call(replicas.get(0), tx -> tx.count(EDGE, 1)))
                    .isEqualTo(1);
            replicas.assertSameAndClean();
        }
    }

    @Test
    void aMemberThatWasOutOfReachCannotRemoveTheNextElementOfARecord() {
        try (Replicas replicas = start(Duration.ofSeconds(1))) {
            long first = hub(replicas.get(0), 1);
            try (Transaction late = replicas.get(2).begin()) {
                late.setIsolation(Isolation.SNAPSHOT);
                late.remove(EDGE, 0);
                replicas.setSilent(2, true);
                Stores.run(replicas.get(0), tx -> tx.remove(VERTEX, first));
                beginRound(replicas);
                awaitStep(replicas, 3);
                hub(replicas.get(1), 1);
                assertThat(Stores.<Boolean>call(replicas.get(0), tx -> tx.exists(EDGE, 0)))
                        .isTrue();
                replicas.setSilent(2, false);
                assertThatThrownBy(late::commit)
                        .isInstanceOf(ConflictException.class)
                        .hasMessageContaining("out of reach");
            }
            replicas.assertSameAndClean();
        }
    }

    @Test
    void aHistoryHoldsUpNoRoundAndItsFeedTellsAReusedRecordFromItsLastElement() {
        try (Replicas replicas =
                new Replicas(folder, new StoreOptions().denseThreshold(60_000).historyHours(1), LONG)) {
            FeedConsumer consumer = FeedConsumer.of(replicas.get(0));
            churn(replicas.get(0), 5 * DEGREE);
            awaitStep(replicas, (replicas.reuse().step + 2) / 3 * 3);
            // A small commit begins a round, and none follows.
            long step = replicas.reuse().step;
            hub(replicas.get(1), 1);
            awaitStep(replicas, step + 3);
            hub(replicas.get(2), 100);
            replicas.awaitEntry();

            assertThat(Stores.<Boolean>call(replicas.get(0), tx -> tx.exists(EDGE, 0)))
                    .isTrue();
            assertThat(consumer.catchUp(replicas.get(2), 4096).stream()
                            .filter(row -> row.kind() == EDGE && row.before() == null)
                            .map(ElementChange::id)
                            .distinct()
                            .count())
                    .isEqualTo(5 * DEGREE + 101);
        }
    }
}
