package dev.catena.cluster.internal;

import dev.catena.storage.internal.replica.Replica;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.proto.RaftProtos.TermIndexProto;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.server.raftlog.RaftLog;
import org.apache.ratis.thirdparty.com.google.common.util.concurrent.Uninterruptibles;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings followers the news that an entry is committed. Ratis sends it only with the next entry or heartbeat, which costs nothing while commits flow
 * but leaves the last one waiting.
 *
 * <p>A follower that waits for an entry has heard from the leader that it is committed, in the answer to its write or to its read. If its own log
 * has that entry with that term, it has all before it too, and applies them without Ratis, which later finds them done. For the other followers, a
 * leader that falls idle appends an empty entry.
 */
final class CommitNews implements AutoCloseable {
    private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long FLUSH_POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(200);
    private static final long MAX_FLUSH_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final Logger LOG = LoggerFactory.getLogger(CommitNews.class);

    private final Replica replica;
    private final AppliedIndex applied;
    private final RaftThreads threads;
    private final AtomicReference<@Nullable TermIndex> heard = new AtomicReference<>();

    /** On a leader, the first entry that will carry the news of its last commit; or -1. */
    private final AtomicLong carrier = new AtomicLong(-1);

    private volatile @Nullable Thread worker;
    private volatile boolean closed;

    CommitNews(Replica replica, AppliedIndex applied, RaftThreads threads) {
        this.replica = replica;
        this.applied = applied;
        this.threads = threads;
    }

    static Message encode(TermIndex committed) {
        return Message.valueOf(committed.toProto().toByteString());
    }

    void start(RaftServer.Division division, Runnable appendEmpty) {
        Thread thread = threads.essential("catena-commit-news", () -> run(division, appendEmpty));
        worker = thread;
        thread.start();
    }

    /** The leader has said that an entry is committed. */
    void hear(TermIndex committed) {
        if (committed.getIndex() > applied.get()) {
            heard.accumulateAndGet(
                    committed,
                    (known, next) -> known != null && known.getIndex() > committed.getIndex() ? known : next);
            LockSupport.unpark(worker);
        }
    }

    /** As {@link #hear}, from the leader's answer to a write. */
    void hearReply(Message reply) throws IOException {
        if (!reply.getContent().isEmpty()) {
            hear(TermIndex.valueOf(TermIndexProto.parseFrom(reply.getContent())));
        }
    }

    /** This member leads, and has applied an entry while its log ended before the given one. */
    void announceBefore(long nextIndex) {
        if (carrier.getAndSet(nextIndex) < 0) {
            LockSupport.unpark(worker);
        }
    }

    private void run(RaftServer.Division division, Runnable appendEmpty) {
        while (!closed) {
            try {
                TermIndex committed = heard.getAndSet(null);
                long awaited = carrier.get();
                if (committed != null) {
                    applyThrough(committed, division.getRaftLog());
                } else if (awaited < 0) {
                    LockSupport.park();
                } else {
                    LockSupport.parkNanos(IDLE_NANOS);
                    if (carrier.compareAndSet(awaited, -1)
                            && division.getInfo().isLeader()
                            && division.getRaftLog().getNextIndex() <= awaited) {
                        appendEmpty.run();
                    }
                }
            } catch (IOException | InterruptedException | RuntimeException e) {
                LOG.debug("Ratis will deliver the entry itself", e);
            } catch (OutOfMemoryError e) {
                // Likewise. Logging would take memory.
            }
        }
    }

    private void applyThrough(TermIndex committed, RaftLog log) throws IOException, InterruptedException {
        long deadlineNanos = System.nanoTime() + MAX_FLUSH_WAIT_NANOS;
        while (log.getFlushIndex() < committed.getIndex() && !closed && deadlineNanos - System.nanoTime() > 0) {
            LockSupport.parkNanos(FLUSH_POLL_NANOS);
        }
        // A store that has yet to take part may first need another member's data.
        if (log.getFlushIndex() < committed.getIndex()
                || !committed.equals(log.getTermIndex(committed.getIndex()))
                || applied.get() < 0
                || replica.position() == null) {
            return;
        }
        for (long next = applied.get() + 1; next <= committed.getIndex() && !closed; next = applied.get() + 1) {
            LogEntryProto entry = log.get(next);
            if (entry == null) {
                return;
            }
            ByteString data = entry.getStateMachineLogEntry().getLogData();
            if (!data.isEmpty()) {
                replica.apply(new Replica.Position(entry.getTerm(), next), data.toByteArray(), () -> true);
            }
            applied.advanceTo(next);
        }
    }

    @Override
    public void close() {
        closed = true;
        Thread thread = worker;
        if (thread != null) {
            LockSupport.unpark(thread);
            // It may be applying an entry, which must be done before the store closes.
            Uninterruptibles.joinUninterruptibly(thread);
        }
    }
}
