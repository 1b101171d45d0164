package dev.catena.storage.internal.isolation;

import dev.catena.storage.internal.Footprint;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The queue of work that has priority. While the first has its turn, commits that could change what it relies on wait,
 * and then go before the next. It only delays commits and never decides one, so a turn can simply lapse: work that hangs,
 * or itself waits for another thread's commit, holds others up no longer than its lease.
 */
public final class Turns implements TurnClaims {
    private static final long DRAIN_POLL_NANOS = 50_000;

    private static final class Turn {
        final long ticket;
        /** Commits that arrived during it and have not ended. */
        final AtomicInteger commits = new AtomicInteger();

        volatile Footprint footprint = new Footprint();
        volatile @Nullable Thread holder;
        long leaseNanos;
        long deadlineNanos;

        @Nullable
        AtomicInteger earlierCommits;

        Turn(long ticket) {
            this.ticket = ticket;
        }
    }

    private static final long NOBODY = 0;

    private final Map<Long, Turn> waiting = new LinkedHashMap<>();
    private volatile Turn current = new Turn(NOBODY);

    @Override
    public synchronized void claim(long ticket, Footprint footprint, long leaseNanos) {
        Turn turn = current.ticket == ticket ? current : waiting.computeIfAbsent(ticket, Turn::new);
        turn.footprint = footprint;
        turn.leaseNanos = leaseNanos;
        turn.deadlineNanos = System.nanoTime() + leaseNanos;
        if (current.ticket == NOBODY) {
            advance();
        }
    }

    @Override
    public synchronized void release(long ticket) {
        waiting.remove(ticket);
        if (current.ticket == ticket) {
            advance();
        }
    }

    private void advance() {
        Turn next = waiting.isEmpty()
                ? new Turn(NOBODY)
                : waiting.values().iterator().next();
        waiting.remove(next.ticket);
        next.earlierCommits = current.commits;
        next.deadlineNanos = System.nanoTime() + next.leaseNanos;
        current = next;
        notifyAll();
    }

    /** Waits a while for the present turn to end, or ends it if its lease has. */
    private void awaitChange() throws InterruptedException {
        long leftNanos = current.deadlineNanos - System.nanoTime();
        if (leftNanos > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
        } else {
            advance();
        }
    }

    /** Returns when a ticket's turn has come and earlier commits have ended, or when it has lapsed. */
    void awaitTurn(long ticket) throws InterruptedException {
        AtomicInteger earlier;
        long deadlineNanos;
        synchronized (this) {
            while (waiting.containsKey(ticket)) {
                awaitChange();
            }
            if (current.ticket != ticket) {
                return;
            }
            current.holder = Thread.currentThread();
            earlier = current.earlierCommits;
            current.earlierCommits = null;
            deadlineNanos = System.nanoTime() + current.leaseNanos / 2;
        }
        while (earlier != null && earlier.get() > 0 && deadlineNanos - System.nanoTime() > 0) {
            LockSupport.parkNanos(DRAIN_POLL_NANOS);
        }
    }

    /** Commits, after the present turn if the writes could disturb it. An interrupt only ends that wait. */
    public void yielding(Supplier<Footprint> writes, Runnable commit) {
        Turn turn = current;
        turn.commits.incrementAndGet();
        try {
            if (turn.ticket != NOBODY
                    && turn.holder != Thread.currentThread()
                    && turn.footprint.isMetBy(writes.get())) {
                awaitEnd(turn);
            }
            commit.run();
        } finally {
            turn.commits.decrementAndGet();
        }
    }

    private synchronized void awaitEnd(Turn turn) {
        try {
            while (current == turn) {
                awaitChange();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
