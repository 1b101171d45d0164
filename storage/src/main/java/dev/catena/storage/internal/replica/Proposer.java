package dev.catena.storage.internal.replica;

import dev.catena.storage.LimitException;
import dev.catena.storage.StoreException;
import dev.catena.storage.UnavailableException;
import dev.catena.storage.UnknownOutcomeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends this replica's proposals, all that are waiting in one entry, and sends that again until it comes back applied.
 * The outcome is read off this replica's own application, so a writer always sees its own commit.
 */
final class Proposer implements AutoCloseable {
    private static final long RESEND_MILLIS = 500;
    private static final long MAX_OFFER_MILLIS = 5000;
    private static final int ENTRY_PARTS_TO_ONE_MERGED = 128;
    private static final long MAX_GATHER_NANOS = 5_000_000;

    /** @param alone whether it needs an entry to itself */
    private record Waiting(
            Proposal proposal, boolean alone, long deadlineNanos, CompletableFuture<EntryApplier.Outcome> outcome) {}

    private record UnderWay(long sequence, CompletableFuture<List<EntryApplier.Outcome>> outcomes) {}

    private final LinkedBlockingDeque<Waiting> waiting = new LinkedBlockingDeque<>();
    private final Thread sender = new Thread(this::sendAll, "catena-proposer");
    private final String member;
    private final SharedLog log;
    private final LongSupplier origin;
    private final Duration timeout;
    private volatile long session = System.currentTimeMillis();
    private volatile @Nullable UnderWay underWay;
    private volatile boolean closed;
    private long sequence;

    // The sender's own: how many writers were at work during the last entry, and how long it took.
    private int expected;
    private long lastEntryNanos;

    Proposer(String member, SharedLog log, LongSupplier origin, Duration timeout) {
        this.member = member;
        this.log = log;
        this.origin = origin;
        this.timeout = timeout;
        sender.setDaemon(true);
        sender.start();
    }

    /** Keeps this process's entries from being taken for old ones, should the clock have gone back. */
    void supersede(long earlierSession) {
        session = Math.max(session, earlierSession + 1);
    }

    /** Returns the answer, or throws why there is none. */
    long propose(Proposal proposal) {
        checkSize(proposal);
        EntryApplier.Outcome outcome = await(proposal);
        if (outcome.failure() != null) {
            throw outcome.failure();
        }
        return outcome.answer();
    }

    void checkSize(Proposal proposal) {
        // The rest of an entry has room for a few megabytes of reads.
        if (proposal.second().length > log.maxEntryBytes() / 2 || proposal.bytes() > log.maxEntryBytes() / 16 * 11) {
            throw new LimitException("In a cluster one commit cannot write more than " + (log.maxEntryBytes() >> 21)
                    + " MiB. Split it into smaller transactions");
        }
    }

    /** An interrupt does not end the wait; the time-out does. */
    /** A member that has yet to say hello may have other data than the rest, and so shares no entry with them. */
    EntryApplier.Outcome await(Proposal proposal) {
        return await(proposal, proposal.type() == Proposal.Type.HELLO);
    }

    EntryApplier.Outcome await(Proposal proposal, boolean alone) {
        Waiting mine = new Waiting(proposal, alone, System.nanoTime() + timeout.toNanos(), new CompletableFuture<>());
        waiting.add(mine);
        if (closed) {
            refuseWaiting();
        }
        // The sender answers within two time-outs, unless an Error made it drop the proposal.
        long patienceMillis = 2 * (timeout.toMillis() + MAX_OFFER_MILLIS);
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return mine.outcome().get(patienceMillis, TimeUnit.MILLISECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                } catch (ExecutionException | TimeoutException e) {
                    failAsUnknown(mine);
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    void applied(LogEntry entry, List<EntryApplier.Outcome> outcomes) {
        UnderWay current = underWay;
        if (current != null
                && entry.member().equals(member)
                && entry.session() == session
                && entry.sequence() == current.sequence()) {
            current.outcomes().complete(outcomes);
        }
    }

    private void sendAll() {
        List<Waiting> batch = new ArrayList<>();
        UnderWay current = null;
        boolean failed = false;
        try {
            while (!closed) {
                // After an Error the same batch goes out under the same number, which no replica applies twice.
                try {
                    if (failed) {
                        failed = false;
                        Thread.sleep(1);
                    }
                    if (current == null) {
                        gather(batch);
                        current = new UnderWay(++sequence, new CompletableFuture<>());
                    }
                    long startNanos = System.nanoTime();
                    send(batch, current);
                    lastEntryNanos = System.nanoTime() - startNanos;
                    batch.clear();
                    current = null;
                } catch (VirtualMachineError e) {
                    failed = true;
                }
            }
        } catch (InterruptedException closing) {
            batch.forEach(Proposer::failAsUnknown);
        } finally {
            refuseWaiting();
        }
    }

    /** Writers who have just been answered are about to propose again, and an entry costs far more than a short wait for them. */
    private void gather(List<Waiting> batch) throws InterruptedException {
        long bytes = 0;
        long untilNanos = System.nanoTime() + Math.min(MAX_GATHER_NANOS, lastEntryNanos / 2);
        while (batch.isEmpty()
                || (bytes < log.maxEntryBytes() / 4 && !batch.get(0).alone())) {
            Waiting next = batch.isEmpty()
                    ? waiting.takeFirst()
                    : waiting.pollFirst(
                            batch.size() < expected ? untilNanos - System.nanoTime() : 0, TimeUnit.NANOSECONDS);
            if (next == null) {
                return;
            } else if (next.deadlineNanos() - System.nanoTime() < 0) {
                failUnsent(next);
            } else if (next.alone() && !batch.isEmpty()) {
                waiting.addFirst(next);
                return;
            } else {
                batch.add(next);
                bytes += next.proposal().bytes();
            }
        }
    }

    private void send(List<Waiting> batch, UnderWay current) throws InterruptedException {
        underWay = current;
        List<Proposal> proposals = Stream.concat(batch.stream().map(Waiting::proposal), Stream.of(Proposal.stamp()))
                .toList();
        long deadlineNanos = batch.get(batch.size() - 1).deadlineNanos();
        do {
            byte[] entry = new LogEntry(member, origin.getAsLong(), session, current.sequence(), proposals).encode();
            if (batch.get(0).alone() || entry.length > log.maxEntryBytes() / ENTRY_PARTS_TO_ONE_MERGED) {
                log.offer(entry);
            } else {
                log.offerToMerge(entry);
            }
        } while (!arrives(current) && deadlineNanos - System.nanoTime() > 0);
        expected = batch.size() + waiting.size();
        if (current.outcomes().isDone()) {
            IntStream.range(0, batch.size())
                    .forEach(i -> batch.get(i)
                            .outcome()
                            .complete(current.outcomes().join().get(i)));
        } else {
            batch.forEach(Proposer::failAsUnknown);
        }
    }

    private static boolean arrives(UnderWay entry) throws InterruptedException {
        try {
            entry.outcomes().get(RESEND_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (ExecutionException | TimeoutException notYet) {
            return false;
        }
    }

    private static void failAsUnknown(Waiting sent) {
        if (sent.proposal().type() != Proposal.Type.COMMIT) {
            failUnsent(sent);
            return;
        }
        fail(
                sent,
                new UnknownOutcomeException(
                        "The commit's outcome is unknown: a majority of the cluster did not answer in time. It may yet be applied, but only once. Read before you write it again",
                        null));
    }

    private static void failUnsent(Waiting unsent) {
        fail(
                unsent,
                new UnavailableException(
                        "The write failed and changed nothing: this member cannot reach a majority of the cluster"));
    }

    private static void fail(Waiting failed, StoreException failure) {
        failed.outcome().complete(new EntryApplier.Outcome(0, failure));
    }

    private void refuseWaiting() {
        for (Waiting next = waiting.poll(); next != null; next = waiting.poll()) {
            failUnsent(next);
        }
    }

    @Override
    public void close() {
        closed = true;
        sender.interrupt();
    }
}
