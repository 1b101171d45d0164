package dev.catena.storage.internal.commit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Group commit without a thread of its own. Whoever finds nobody leading commits for everyone who is waiting, so a lone
 * writer pays no hand-over and many writers share one sync. An interrupt does not end the wait: the outcome of a
 * commit must be known.
 *
 * <p>Only the monitor keeps order, because the JVM releases a monitor whatever is thrown, even where it has no memory
 * to run a {@code finally}. The flag and the wake-ups merely save time: a writer that hears nothing takes the monitor.
 */
final class CommitQueue {
    private static final int MAX_BATCH_BYTES = 16 << 20;
    private static final long MAX_GATHER_NANOS = 500_000;
    private static final long PATIENCE_NANOS = 200_000_000;

    private final ConcurrentLinkedQueue<CommitRequest> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicInteger waitingCount = new AtomicInteger();
    private final AtomicBoolean leading = new AtomicBoolean();
    private final Object lock = new Object();
    private final Object contendersLock = new Object();
    private final Consumer<List<CommitRequest>> committer;
    /** How many wait at the monitor itself. They go first, or a stream of commits would starve them. */
    private volatile int contenders;

    // How many writers were at work during the last batch, and until when the next waits for as many.
    private volatile int expected;
    private volatile long gatherUntilNanos = System.nanoTime();

    CommitQueue(Consumer<List<CommitRequest>> committer) {
        this.committer = committer;
    }

    /**
     * Returns, or throws, only when no other thread will touch the request any more. If the batch of several writers
     * fails as a whole, nothing is thrown: it may have been another's fault.
     */
    void await(CommitRequest request) {
        boolean interrupted = false;
        try {
            waitingCount.incrementAndGet();
            waiting.add(request);
            long deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
            while (!request.done) {
                long gatherNanos = gatherNanos();
                if (gatherNanos > 0) {
                    LockSupport.parkNanos(this, waiting.peek() == request ? gatherNanos : PATIENCE_NANOS);
                    interrupted |= Thread.interrupted();
                } else if (contenders == 0 && leading.compareAndSet(false, true)) {
                    lead(request);
                } else if (System.nanoTime() - deadlineNanos > 0) {
                    exclusively(() -> lead(request));
                } else {
                    LockSupport.parkNanos(this, PATIENCE_NANOS);
                    interrupted |= Thread.interrupted();
                }
            }
        } finally {
            if (!request.done) {
                synchronized (lock) {
                    request.done = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private List<CommitRequest> lead(CommitRequest own) {
        List<CommitRequest> batch = List.of();
        try {
            synchronized (lock) {
                if (own.taken) {
                    // Its leader has let go of the monitor, and only failed to say so.
                    own.done = true;
                } else {
                    batch = new ArrayList<>();
                    commitWaiting(batch);
                }
            }
        } catch (RuntimeException | Error e) {
            if (batch.isEmpty() || (batch.size() == 1 && batch.get(0) == own)) {
                throw e;
            }
        } finally {
            for (int i = 0; i < batch.size(); i++) {
                batch.get(i).done = true;
            }
            leading.set(false);
            for (int i = 0; i < batch.size(); i++) {
                if (batch.get(i) != own) {
                    LockSupport.unpark(batch.get(i).thread);
                }
            }
            wakeNext();
        }
        return batch;
    }

    private void commitWaiting(List<CommitRequest> batch) {
        long started = System.nanoTime();
        long bytes = 0;
        for (CommitRequest next = waiting.peek(); next != null; next = waiting.peek()) {
            if (!next.done && !next.taken) {
                bytes += next.changes.length();
                if (bytes > MAX_BATCH_BYTES && !batch.isEmpty()) {
                    break;
                }
                batch.add(next);
                next.taken = true;
            }
            waiting.poll();
            waitingCount.decrementAndGet();
        }
        if (!batch.isEmpty()) {
            committer.accept(batch);
            long ended = System.nanoTime();
            gatherUntilNanos = ended + Math.min(MAX_GATHER_NANOS, ended - started);
            expected = batch.size() + waitingCount.get();
        }
    }

    /**
     * How much longer to wait for others. Writers who have just been answered are about to commit again, and without a wait
     * they would take turns in halves. The last to come leads; the first keeps the time.
     */
    private long gatherNanos() {
        return waitingCount.get() < expected ? gatherUntilNanos - System.nanoTime() : 0;
    }

    /** Runs between two commits. */
    <T> T exclusively(Supplier<T> work) {
        synchronized (contendersLock) {
            contenders = contenders + 1;
        }
        synchronized (lock) {
            synchronized (contendersLock) {
                contenders = contenders - 1;
            }
            // It will wait at the monitor. Waking it afterwards could fail, and so lose the work's result.
            wakeNext();
            return work.get();
        }
    }

    private void wakeNext() {
        CommitRequest next = waiting.peek();
        if (next != null) {
            LockSupport.unpark(next.thread);
        }
    }
}
