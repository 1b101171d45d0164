package dev.catena.cluster.internal;

import dev.catena.storage.StoreException;
import dev.catena.storage.UnavailableException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds a reader until this member has applied every commit that was acknowledged, anywhere, before the reader came.
 * Any thread may call it. One round runs at a time, and serves all who came before it began; one that began earlier
 * might have missed a commit that they know of. Rounds go on while nobody reads, to tell whether there is a majority.
 */
final class ReadBarrier implements AutoCloseable {
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final Logger LOG = LoggerFactory.getLogger(ReadBarrier.class);

    /** The way to ask the cluster. */
    interface Rounds {
        long NO_INDEX = -1;

        /** An index that covers all that was committed before this call, or {@link #NO_INDEX} for want of a majority. */
        long run() throws IOException, InterruptedException;
    }

    private final Rounds rounds;
    private final AppliedIndex applied;
    private final Duration timeout;
    private final Duration idleInterval;
    private final Thread runner;

    // Numbers of rounds, under this object's lock.
    private long wanted;
    private long started;
    private long ended;
    private long confirmed;

    private volatile long confirmedIndex = Rounds.NO_INDEX;
    private volatile long askingSinceNanos;
    private volatile boolean asking;
    private volatile boolean closed;

    /** @param idleInterval between rounds that no reader asks for */
    ReadBarrier(Rounds rounds, AppliedIndex applied, Duration timeout, Duration idleInterval, RaftThreads threads) {
        this.rounds = rounds;
        this.applied = applied;
        this.timeout = timeout;
        this.idleInterval = idleInterval;
        this.runner = threads.essential("catena-read-barrier", this::runRounds);
    }

    void start() {
        runner.start();
    }

    /** @param checkRunning throws if the member has stopped */
    void await(Runnable checkRunning) {
        long deadlineNanos = System.nanoTime() + timeout.toNanos();
        try {
            if (!applied.await(readIndex(deadlineNanos, checkRunning), deadlineNanos)) {
                checkRunning.run();
                throw new UnavailableException(
                        "This member has not caught up with the cluster within " + timeout.toMillis()
                                + " ms (writeTimeoutMillis), so it cannot give a current read. Try again, or try another member");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoreException("Interrupted while waiting for the cluster", e);
        }
    }

    private synchronized long readIndex(long deadlineNanos, Runnable checkRunning) throws InterruptedException {
        long needed = started + 1;
        wanted = needed;
        LockSupport.unpark(runner);
        while (confirmed < needed) {
            checkRunning.run();
            long leftNanos = deadlineNanos - System.nanoTime();
            // In a long outage, readers would otherwise hold every worker for the whole time-out.
            boolean hopeless = ended >= needed && unconfirmedFor().compareTo(timeout) > 0;
            if (closed) {
                throw new UnavailableException("This member is closed");
            } else if (leftNanos <= 0 || hopeless) {
                throw new UnavailableException(
                        "This member cannot reach a majority of the cluster, so it cannot tell whether"
                                + " its data is current. Try another member, or accept stale reads with 'reads: local'");
            }
            TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
        }
        return confirmedIndex;
    }

    private void runRounds() {
        while (!closed) {
            awaitReader();
            long round = begin();
            long index = Rounds.NO_INDEX;
            try {
                index = rounds.run();
            } catch (InterruptedException closing) {
                return;
            } catch (IOException | RuntimeException e) {
                LOG.debug("A round failed", e);
            } catch (OutOfMemoryError e) {
                // A round changes nothing, so the next can start afresh. Logging would take memory.
            }
            end(round, index);
            if (index == Rounds.NO_INDEX) {
                pause(RETRY_NANOS, false);
            }
        }
    }

    private void awaitReader() {
        if (!asking) {
            pause(idleInterval.toNanos(), true);
        }
    }

    private void pause(long nanos, boolean untilWanted) {
        long endNanos = System.nanoTime() + nanos;
        while (!closed && !(untilWanted && isWanted()) && endNanos - System.nanoTime() > 0) {
            LockSupport.parkNanos(endNanos - System.nanoTime());
        }
    }

    private synchronized boolean isWanted() {
        return wanted > started;
    }

    private synchronized long begin() {
        if (!asking) {
            askingSinceNanos = System.nanoTime();
            asking = true;
        }
        return ++started;
    }

    private synchronized void end(long round, long index) {
        ended = round;
        if (index != Rounds.NO_INDEX) {
            confirmed = round;
            confirmedIndex = index;
            asking = false;
        }
        notifyAll();
    }

    /** How long this member has been asking for a majority in vain. It never waits. */
    Duration unconfirmedFor() {
        return asking ? Duration.ofNanos(System.nanoTime() - askingSinceNanos) : Duration.ZERO;
    }

    /** What the last successful round found to be committed. */
    long confirmedIndex() {
        return confirmedIndex;
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        runner.interrupt();
        try {
            // A round that is under way may still open a connection.
            runner.join(timeout.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
