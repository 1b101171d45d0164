package dev.catena.cluster.internal;

import dev.catena.storage.internal.replica.Replica;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Group commit on the leader. A Raft entry costs a round with a sync on every member, whatever it holds, so the entries that members send while one
 * is under way go into the next together.
 */
final class EntryMerger implements AutoCloseable {
    /** Starts a member's request. No request of a {@link StoreTransfer} is so long. */
    static final ByteString PREFIX = ByteString.copyFromUtf8("an entry for the leader to merge");

    private static final long MAX_GATHER_NANOS = TimeUnit.MILLISECONDS.toNanos(3);
    private static final long MAX_ROUND_MILLIS = 500;
    private static final int MAX_MERGED = 32;
    private static final Logger LOG = LoggerFactory.getLogger(EntryMerger.class);

    /** Appends an entry to the log of this member, which fails unless it leads. */
    interface Appender {
        CompletableFuture<RaftClientReply> append(byte[] entry) throws IOException;
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Waiting(byte[] entry, CompletableFuture<Message> answer) {}

    private final BlockingQueue<Waiting> waiting = new LinkedBlockingQueue<>();
    private final RaftThreads threads;
    private volatile @Nullable Thread worker;

    // The worker's own: how many members were at work during the last round, and how long it took.
    private int expected;
    private long lastRoundNanos;

    EntryMerger(RaftThreads threads) {
        this.threads = threads;
    }

    void start(Appender appender) {
        Thread thread = threads.essential("catena-merger", () -> run(appender));
        worker = thread;
        thread.start();
    }

    /** The answer is the {@link CommitNews}, or empty. A sender that hears nothing of its entry offers it again. */
    CompletableFuture<Message> add(byte[] entry) {
        Waiting added = new Waiting(entry, new CompletableFuture<>());
        waiting.add(added);
        return added.answer();
    }

    private void run(Appender appender) {
        List<Waiting> batch = new ArrayList<>();
        while (true) {
            try {
                batch.clear();
                gather(batch);
                long startNanos = System.nanoTime();
                Message answer = append(batch, appender);
                lastRoundNanos = System.nanoTime() - startNanos;
                expected = batch.size() + waiting.size();
                batch.forEach(sent -> sent.answer().complete(answer));
            } catch (InterruptedException closing) {
                return;
            } catch (OutOfMemoryError e) {
                // They will be offered again. Logging would take memory.
            }
        }
    }

    private void gather(List<Waiting> batch) throws InterruptedException {
        long untilNanos = System.nanoTime() + Math.min(MAX_GATHER_NANOS, lastRoundNanos / 2);
        for (Waiting next = waiting.take(); next != null; ) {
            batch.add(next);
            next = batch.size() == MAX_MERGED
                    ? null
                    : waiting.poll(batch.size() < expected ? untilNanos - System.nanoTime() : 0, TimeUnit.NANOSECONDS);
        }
    }

    private static Message append(List<Waiting> batch, Appender appender) throws InterruptedException {
        try {
            RaftClientReply reply = appender.append(
                            Replica.merge(batch.stream().map(Waiting::entry).toList()))
                    .get(MAX_ROUND_MILLIS, TimeUnit.MILLISECONDS);
            return reply.isSuccess() ? reply.getMessage() : Message.EMPTY;
        } catch (IOException | ExecutionException | TimeoutException | RuntimeException e) {
            LOG.debug("An entry was not committed in time", e);
            return Message.EMPTY;
        }
    }

    @Override
    public void close() {
        Thread thread = worker;
        if (thread != null) {
            thread.interrupt();
        }
    }
}
