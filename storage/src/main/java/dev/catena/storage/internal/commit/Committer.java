package dev.catena.storage.internal.commit;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.TransactionClosedException;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.apply.Applier;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.log.LogFormat;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Snapshots;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Commits a batch of transactions under one number: validate and apply each on private pages, log, sync, publish.
 * Nothing is visible before it is in the log, and nothing is logged that did not apply, so replay cannot fail.
 *
 * <p>A frame's payload is the new names, then each transaction's changes, sized.
 */
public final class Committer {
    private final Snapshots snapshots;
    private final Names names;
    private final WriteFuse fuse;
    private final int denseThreshold;
    private final CommitQueue queue = new CommitQueue(batch -> commitBatch(batch, failure -> true));
    private final RefAllocator[] allocators = {new RefAllocator(Kind.VERTEX), new RefAllocator(Kind.EDGE)};
    private final AtomicLong commits = new AtomicLong();
    private final AtomicLong conflicts = new AtomicLong();

    private Journal journal = Journal.NONE;
    private int[] loggedNames;
    private volatile boolean closed;

    public Committer(Snapshots snapshots, Names names, WriteFuse fuse, StoreOptions options) {
        this.snapshots = snapshots;
        this.names = names;
        this.fuse = fuse;
        this.denseThreshold = options.denseThreshold();
        this.loggedNames = names.mark();
    }

    /** Applies a frame of the log, before the store is open. Returns the work it took. */
    public long replay(byte[] payload) {
        ByteReader in = new ByteReader(payload);
        names.read(in);
        loggedNames = names.mark();
        PageWriter writer = snapshots.writer();
        Applier applier = applier(writer);
        while (in.hasMore()) {
            int length = in.readCount();
            applier.applyTransaction(new ByteReader().reset(payload, in.skip(length), length));
        }
        snapshots.publish(writer, applier.schema());
        return writer.recordsRead();
    }

    /** Ends recovery. */
    public void logTo(Journal target) {
        journal = target;
    }

    public Applier applier(PageWriter writer) {
        return new Applier(writer, names, snapshots.latest().schema(), denseThreshold);
    }

    /** Returns once the request is durable and visible, or throws why it is not. */
    public void commit(CommitRequest request) {
        queue.await(request);
        if (request.failure instanceof RuntimeException failure) {
            throw failure;
        } else if (request.failure instanceof Error failure) {
            throw failure;
        }
    }

    /**
     * Commits requests under one number, as every replica must. A failure that is no verdict on a request, and so might
     * not happen on the other replicas, commits nothing and is thrown.
     */
    public void commitTogether(List<CommitRequest> batch, Predicate<Throwable> isVerdict) {
        exclusively(() -> {
            commitBatch(batch, isVerdict);
            return batch;
        });
    }

    private void commitBatch(List<CommitRequest> batch, Predicate<Throwable> isVerdict) {
        checkOpen();
        fuse.check();
        boolean settled = false;
        while (!settled) {
            settled = attempt(batch, isVerdict);
        }
    }

    /** False if a transaction failed half way, so that the others must be applied afresh. */
    private boolean attempt(List<CommitRequest> batch, Predicate<Throwable> isVerdict) {
        PageWriter writer = snapshots.writer();
        boolean logged = false;
        try {
            Applier applier = applier(writer);
            int applied = 0;
            for (CommitRequest request : batch) {
                if (request.failure == null && valid(request, applier, applied == 0)) {
                    try {
                        applier.applyTransaction(
                                new ByteReader().reset(request.changes.array(), 0, request.changes.length()));
                        applied++;
                    } catch (RuntimeException e) {
                        request.failure = e;
                        return false;
                    }
                }
            }
            for (CommitRequest request : batch) {
                if (request.failure instanceof RuntimeException failure && !isVerdict.test(failure)) {
                    throw failure;
                }
            }
            if (applied > 0) {
                log(batch, writer);
                logged = true;
                publish(batch, writer, applier);
            }
            return true;
        } finally {
            if (!logged) {
                writer.rollBack();
            }
        }
    }

    private boolean valid(CommitRequest request, Applier applier, boolean firstInBatch) {
        CommitRequest.Owner owner = request.owner;
        try {
            if (owner != null
                    && !(firstInBatch
                            && owner.snapshotNumber() == snapshots.latest().commit())) {
                owner.validate(applier.graph, applier.schema());
            }
            return true;
        } catch (RuntimeException e) {
            request.failure = e;
            return false;
        }
    }

    private void log(List<CommitRequest> batch, PageWriter writer) {
        if (journal == Journal.NONE) {
            return;
        }
        ByteWriter frame = new ByteWriter(256);
        frame.reserve(LogFormat.FRAME_BYTES);
        int[] mark = names.writeSince(frame, loggedNames);
        boolean sync = false;
        for (CommitRequest request : batch) {
            if (request.failure == null) {
                frame.writeVarint(request.changes.length()).write(request.changes.array(), 0, request.changes.length());
                sync |= request.owner != null;
            }
        }
        journal.append(writer.commit(), frame, sync, writer.recordsRead());
        loggedNames = mark;
    }

    private void publish(List<CommitRequest> batch, PageWriter writer, Applier applier) {
        try {
            // Unpinned first, so that the pages they alone kept are free for the very next commit.
            for (CommitRequest request : batch) {
                if (request.failure == null && request.owner != null) {
                    request.owner.committed();
                    commits.incrementAndGet();
                }
            }
            snapshots.publish(writer, applier.schema());
            for (Kind kind : Kind.values()) {
                allocator(kind).quarantine(writer.commit(), applier.freed(kind));
            }
        } catch (RuntimeException | Error e) {
            // The log is now ahead of memory, and only recovery can bring them together.
            fuse.blow(new java.io.IOException("a logged commit could not be published: " + e, e));
            throw e;
        }
    }

    /** Runs while no commit does. */
    public <T> T exclusively(Supplier<T> work) {
        return queue.exclusively(work);
    }

    public RefAllocator allocator(Kind kind) {
        return allocators[kind.ordinal()];
    }

    /** Counts a conflict that is about to reach its user. */
    public ConflictException count(ConflictException conflict) {
        conflicts.incrementAndGet();
        return conflict;
    }

    public long commits() {
        return commits.get();
    }

    public long conflicts() {
        return conflicts.get();
    }

    public boolean isClosed() {
        return closed;
    }

    public void checkOpen() {
        if (closed) {
            throw new TransactionClosedException("The store is closed");
        }
    }

    /** Waits for the commit under way, and refuses later ones. False if it was closed already. */
    public boolean close() {
        return exclusively(() -> {
            boolean wasOpen = !closed;
            closed = true;
            return wasOpen;
        });
    }
}
