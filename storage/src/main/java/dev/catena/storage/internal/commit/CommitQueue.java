package dev.catena.storage.internal.commit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Group commit without a thread of its own. Whoever finds the lock free commits for everyone who is waiting, so a lone
 * writer pays no hand-over and many writers share one sync. An interrupt does not end the wait: the outcome of a
 * commit must be known.
 */
final class CommitQueue {
    private static final int MAX_BATCH_BYTES = 16 << 20;
    private static final long MAX_GATHER_NANOS = 500_000;

    private final ConcurrentLinkedQueue<CommitRequest> waiting = new ConcurrentLinkedQueue<>();
    private final ReentrantLock lock = new ReentrantLock();
    private final Consumer<List<CommitRequest>> committer;
    private final AtomicInteger waitingCount = new AtomicInteger();

    // Guarded by the lock: how many writers were at work during the last batch, and how long it took.
    private int expected;
    private long lastBatchNanos;

    /** @param committer sets the failure of each request that it does not commit */
    CommitQueue(Consumer<List<CommitRequest>> committer) {
        this.committer = committer;
    }

    void await(CommitRequest request) {
        waitingCount.incrementAndGet();
        waiting.add(request);
        boolean interrupted = false;
        while (!request.done) {
            // Callers of exclusively() go first, or a stream of commits would starve them.
            if (!lock.hasQueuedThreads() && lock.tryLock()) {
                lead(request);
            } else {
                LockSupport.park(this);
                interrupted |= Thread.interrupted();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void lead(CommitRequest own) {
        List<CommitRequest> batch = new ArrayList<>();
        long started = System.nanoTime();
        try {
            if (!own.done && waitingCount.get() < expected) {
                gather(started + Math.min(MAX_GATHER_NANOS, lastBatchNanos / 2));
                started = System.nanoTime();
            }
            long bytes = 0;
            for (CommitRequest next = own.done ? null : waiting.peek(); next != null; next = waiting.peek()) {
                bytes += next.changes.length();
                if (bytes > MAX_BATCH_BYTES && !batch.isEmpty()) {
                    break;
                }
                batch.add(next);
                waiting.poll();
                waitingCount.decrementAndGet();
            }
            if (!batch.isEmpty()) {
                committer.accept(batch);
                lastBatchNanos = System.nanoTime() - started;
                expected = batch.size() + waitingCount.get();
            }
        } catch (RuntimeException | Error e) {
            for (CommitRequest request : batch) {
                request.failure = request.failure == null ? e : request.failure;
            }
        } finally {
            for (CommitRequest request : batch) {
                request.done = true;
            }
            lock.unlock();
            for (CommitRequest request : batch) {
                if (request != own) {
                    LockSupport.unpark(request.thread);
                }
            }
            wakeNext();
        }
    }

    /** Writers who have just been answered are about to commit again. Without a wait they would take turns in halves. */
    @SuppressWarnings("ThreadPriorityCheck") // Parking takes longer than the whole wait.
    private void gather(long deadlineNanos) {
        while (waitingCount.get() < expected && System.nanoTime() - deadlineNanos < 0) {
            Thread.yield();
        }
    }

    /** Runs between two commits. */
    <T> T exclusively(Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
            wakeNext();
        }
    }

    private void wakeNext() {
        CommitRequest next = waiting.peek();
        if (next != null) {
            LockSupport.unpark(next.thread);
        }
    }
}
