package dev.catena.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The test plays the cluster: each round lasts until it is given its outcome. */
@Timeout(60)
class ReadBarrierTest {
    private static final Duration NEVER = Duration.ofHours(1);

    private final AtomicInteger rounds = new AtomicInteger();
    private final Semaphore begun = new Semaphore(0);
    private final BlockingQueue<LongSupplier> outcomes = new LinkedBlockingQueue<>();
    private final AppliedIndex applied = new AppliedIndex();
    private final ReadBarrier barrier = new ReadBarrier(
            () -> {
                rounds.incrementAndGet();
                begun.release();
                return outcomes.take().getAsLong();
            },
            applied,
            NEVER,
            NEVER,
            new RaftThreads("test"));

    @BeforeEach
    void start() {
        barrier.start();
    }

    @AfterEach
    void close() {
        barrier.close();
    }

    /** Returns once the reader waits. Its result is what had been applied when it was let through. */
    private CompletableFuture<Long> arrive() {
        CompletableFuture<Void> waiting = new CompletableFuture<>();
        CompletableFuture<Long> seen = CompletableFuture.supplyAsync(
                () -> {
                    barrier.await(() -> waiting.complete(null));
                    return applied.get();
                },
                task -> new Thread(task).start());
        waiting.join();
        return seen;
    }

    @Test
    void readersShareTheFirstRoundThatBeginsAfterThem() throws InterruptedException {
        applied.advanceTo(5);
        CompletableFuture<Long> early = arrive();
        begun.acquire();
        List<CompletableFuture<Long>> late =
                Stream.generate(this::arrive).limit(50).toList();

        outcomes.add(() -> 5);
        assertThat(early.join()).isEqualTo(5);
        begun.acquire();
        outcomes.add(() -> 7);
        applied.advanceTo(6);
        assertThat(late).noneMatch(CompletableFuture::isDone);
        applied.advanceTo(7);

        assertThat(late).allMatch(seen -> seen.join() == 7);
        assertThat(rounds).hasValue(2);
    }

    @Test
    void aReaderOutlastsRoundsThatFail() {
        applied.advanceTo(3);
        outcomes.add(() -> ReadBarrier.Rounds.NO_INDEX);
        outcomes.add(() -> {
            throw new OutOfMemoryError();
        });
        outcomes.add(() -> 3);
        assertThat(arrive().join()).isEqualTo(3);
        assertThat(rounds).hasValue(3);
        assertThat(barrier.unconfirmedFor()).isZero();
    }

    @Test
    void closingReleasesReaders() {
        CompletableFuture<Long> reader = arrive();
        barrier.close();
        assertThatThrownBy(reader::join).hasMessageContaining("closed");
    }

    private static MemberStatus inTerm(long term) {
        return new MemberStatus(term, MemberStatus.NOT_LEADING, List.of());
    }

    @Test
    void onlyAMajorityInItsTermConfirmsALeader() {
        MemberStatus leader = new MemberStatus(4, 9, List.of(Set.of("a", "b", "c"), Set.of()));
        assertThat(leader.isConfirmedBy(Map.of("a", leader, "b", inTerm(4)))).isTrue();
        assertThat(leader.isConfirmedBy(Map.of("a", leader))).isFalse();
        assertThat(leader.isConfirmedBy(Map.of("a", leader, "b", inTerm(5), "c", inTerm(5))))
                .as("deposed")
                .isFalse();
        assertThat(leader.isConfirmedBy(Map.of("a", leader, "removed", inTerm(4))))
                .isFalse();
        assertThat(inTerm(4).isConfirmedBy(Map.of("b", inTerm(4), "c", inTerm(4))))
                .as("no leader")
                .isFalse();
    }

    @Test
    void whileMembersChangeBothMajoritiesMustConfirm() {
        MemberStatus leader = MemberStatus.decode(
                new MemberStatus(4, 9, List.of(Set.of("a", "d", "e"), Set.of("a", "b", "c"))).encode());
        assertThat(leader.isConfirmedBy(Map.of("a", leader, "b", inTerm(4)))).isFalse();
        assertThat(leader.isConfirmedBy(Map.of("a", leader, "d", inTerm(4)))).isFalse();
        assertThat(leader.isConfirmedBy(Map.of("a", leader, "b", inTerm(4), "d", inTerm(4))))
                .isTrue();
    }
}
