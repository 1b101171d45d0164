package dev.catena.cluster.internal;

import dev.catena.storage.UnavailableException;
import dev.catena.storage.internal.Fault;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.thirdparty.com.google.common.util.concurrent.Uninterruptibles;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells what is wrong with a member's part in the cluster, without ever waiting. Some of Ratis's threads swallow the
 * error that ends them, so it also watches for what that leads to: entries that wait while none is applied.
 */
final class Watchdog implements AutoCloseable {
    private static final long TICK_NANOS = Duration.ofMillis(200).toNanos();
    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);

    /** As long as the others take to give up on a leader. */
    private static final Duration NO_MAJORITY_AFTER = Duration.ofSeconds(2);

    private final RaftServer.Division division;
    private final RaftThreads threads;
    private final ReadBarrier barrier;
    private final AppliedIndex applied;
    private final Duration stallTimeout;
    private final Thread watcher;
    private volatile boolean stalled;
    private volatile boolean closed;

    Watchdog(
            RaftServer.Division division,
            RaftThreads threads,
            ReadBarrier barrier,
            AppliedIndex applied,
            Duration stallTimeout) {
        this.division = division;
        this.threads = threads;
        this.barrier = barrier;
        this.applied = applied;
        this.stallTimeout = stallTimeout;
        this.watcher = threads.essential("catena-watchdog", this::watch);
    }

    void start() {
        watcher.start();
    }

    private void watch() {
        long lastApplied = applied.get();
        long progressNanos = System.nanoTime();
        while (!closed) {
            try {
                LockSupport.parkNanos(TICK_NANOS);
                if (stopReason() != null) {
                    leave();
                    return;
                } else if (applied.get() != lastApplied || applied.get() >= lastEntryDue()) {
                    lastApplied = applied.get();
                    progressNanos = System.nanoTime();
                }
                stalled = System.nanoTime() - progressNanos > stallTimeout.toNanos();
            } catch (OutOfMemoryError e) {
                // The next tick may find room. Logging would take memory.
            }
        }
    }

    private long lastEntryDue() {
        return division.getInfo().isLeader() ? division.getRaftLog().getNextIndex() - 1 : barrier.confirmedIndex();
    }

    /** A leader that is half dead would go on sending heartbeats, and so keep the others from electing another. */
    private void leave() {
        applied.end();
        if (threads.failure() != null) {
            try {
                division.getRaftServer().close();
            } catch (IOException e) {
                LOG.warn("Cannot close the Raft server", e);
            }
            LOG.error(stopReason(), threads.failure());
        }
    }

    /** Null unless the Raft server is gone for good. */
    @Nullable
    String stopReason() {
        Throwable failure = threads.failure();
        if (failure != null) {
            return "This member has stopped, and must be restarted: its Raft server failed with " + failure;
        }
        return division.getInfo().isAlive() ? null : "This member has stopped, or was removed from the cluster";
    }

    void checkRunning() {
        String reason = stopReason();
        if (reason != null) {
            throw new UnavailableException(reason);
        }
    }

    List<Fault> faults() {
        String reason = stopReason();
        Duration unconfirmed = barrier.unconfirmedFor();
        if (reason != null) {
            return List.of(new Fault(Fault.Type.STOPPED, reason));
        } else if (unconfirmed.compareTo(NO_MAJORITY_AFTER) > 0) {
            return List.of(new Fault(
                    Fault.Type.NO_MAJORITY,
                    "This member has reached no majority of the cluster with a leader for " + unconfirmed.toSeconds()
                            + " s"));
        } else if (stalled) {
            return List.of(new Fault(
                    Fault.Type.STOPPED,
                    "This member is behind the cluster, and has applied nothing for over " + stallTimeout.toMillis()
                            + " ms. Unless it is copying a store or applying a large commit, restart it"));
        }
        return List.of();
    }

    @Override
    public void close() {
        closed = true;
        applied.end();
        LockSupport.unpark(watcher);
        // It may be closing the server, which must be done before the store closes.
        Uninterruptibles.joinUninterruptibly(watcher, stallTimeout);
    }
}
