package dev.catena.storage.internal.commit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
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

    private final ConcurrentLinkedQueue<CommitRequest> waiting = new ConcurrentLinkedQueue<>();
    private final ReentrantLock lock = new ReentrantLock();
    private final Consumer<List<CommitRequest>> committer;

    /** @param committer sets the failure of each request that it does not commit */
    CommitQueue(Consumer<List<CommitRequest>> committer) {
        this.committer = committer;
    }

    void await(CommitRequest request) {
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
        try {
            long bytes = 0;
            for (CommitRequest next = own.done ? null : waiting.peek(); next != null; next = waiting.peek()) {
                bytes += next.changes.length();
                if (bytes > MAX_BATCH_BYTES && !batch.isEmpty()) {
                    break;
                }
                batch.add(next);
                waiting.poll();
            }
            if (!batch.isEmpty()) {
                committer.accept(batch);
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
