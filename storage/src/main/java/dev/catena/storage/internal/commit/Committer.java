package dev.catena.storage.internal.commit;

import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.TransactionClosedException;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.apply.Applier;
import dev.catena.storage.internal.apply.ChangeCodec;
import dev.catena.storage.internal.cache.ReadCaches;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.commit.CommitRequest.State;
import dev.catena.storage.internal.history.Backlog;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.log.LogFormat;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.page.Snapshots;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Stamp;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Commits a batch of transactions under one number: validate and apply each on private pages, log, sync, publish.
 * Nothing is visible before it is in the log, and nothing is logged that did not apply, so replay cannot fail.
 *
 * <p>Anything may be thrown at any point, handlers included, so nothing here relies on one. An attempt is recorded
 * before it starts, and stays until it is <b>settled</b>: completed if its snapshot was published, and otherwise taken
 * out of the log and the pages. Settling may be repeated, and whoever comes next does it before anything else.
 *
 * <p>A frame's payload is the new names, then each transaction's changes, sized.
 */
public final class Committer {
    private static final long NOT_RECOVERED = -1;
    private static final int MAX_STAMP_BYTES = 32;
    private static final int CACHE_PARTS_TO_ONE_FOR_ARRAYS = 2;

    /** Long enough for a writer that waits to take the lock. */
    private static final long TURN_NANOS = 100_000;

    /** After so many tries at catching up with other commits, a staged removal makes them wait for the rest. */
    private static final int MAX_CATCH_UPS = 64;

    /** @param staged the removal whose pages the writer has adopted, and whose request is so known to be valid */
    private record Attempt(
            List<CommitRequest> batch,
            PageWriter writer,
            Applier applier,
            @Nullable StagedRemoval staged,
            long stagedWork) {
        /** How many records replaying it would touch. */
        long work() {
            return writer.recordsRead() + stagedWork;
        }
    }

    private final Snapshots snapshots;
    private final Names names;
    private final WriteFuse fuse;
    private final int denseThreshold;
    private final ReadCaches caches;
    private final Staging staging;
    private final CommitQueue queue = new CommitQueue(batch -> commitBatch(batch, refusal -> true));
    private final RefAllocator[] allocators = {new RefAllocator(Kind.VERTEX), new RefAllocator(Kind.EDGE)};
    private final AtomicLong commits = new AtomicLong();
    private final AtomicLong conflicts = new AtomicLong();
    private final AtomicLong lockedWork = new AtomicLong();

    // Guarded by the queue.
    private Journal journal = Journal.NONE;
    private @Nullable Backlog backlog;
    private int[] loggedNames = {};
    private @Nullable Attempt unsettled;
    private int lastPageCount;

    private volatile long recoveredCommit = NOT_RECOVERED;
    private volatile @Nullable String readOnlyReason;
    private volatile boolean closed;

    public Committer(Snapshots snapshots, Names names, WriteFuse fuse, StoreOptions options) {
        this.snapshots = snapshots;
        this.names = names;
        this.fuse = fuse;
        this.denseThreshold = options.denseThreshold();
        this.caches = new ReadCaches(
                options.cacheBytes() / CACHE_PARTS_TO_ONE_FOR_ARRAYS,
                snapshots.latest().commit(),
                snapshots::lendCache);
        this.staging = new Staging(
                (pages, schema, listener) -> new Applier(pages, names, schema, denseThreshold, listener),
                options.removalThreshold());
    }

    /** Applies a frame of the log, before the store is open. Returns the work it took. */
    public long replay(byte[] payload) {
        ByteReader in = new ByteReader(payload);
        names.read(in);
        PageWriter writer = snapshots.writer();
        Applier applier = applier(writer);
        while (in.hasMore()) {
            int length = in.readCount();
            applier.applyTransaction(new ByteReader().reset(payload, in.skip(length), length));
        }
        Snapshot next = snapshots.prepare(writer, applier.schema());
        offerToHistory(next, new ByteReader(payload), writer.recordsRead());
        snapshots.publish(next);
        settleHistory();
        snapshots.sweep(writer.pageCount());
        return writer.recordsRead();
    }

    /**
     * Ends recovery.
     *
     * @param storedNames the mark of the names that the files are known to have
     */
    public void logTo(Journal target, int[] storedNames) {
        journal = target;
        loggedNames = storedNames;
    }

    /** From now on every commit, replayed or new, is handed to the history. */
    public void recordIn(Backlog history) {
        backlog = history;
        loggedNames = new Names().mark();
    }

    private void offerToHistory(Snapshot next, ByteReader payload, long work) {
        if (backlog != null) {
            backlog.offer(snapshots.latest(), next, payload, work);
        }
    }

    private void settleHistory() {
        if (backlog != null) {
            backlog.settle(snapshots.latest());
        }
    }

    public Applier applier(PageWriter writer) {
        caches.setCommit(writer.commit());
        return new Applier(writer, names, snapshots.latest().schema(), denseThreshold, caches);
    }

    public ReadCaches caches() {
        return caches;
    }

    public Staging staging() {
        return staging;
    }

    /** Begins a branch from the latest commit. The caller catches it up, puts it in its request, and closes it. */
    public StagedRemoval stage(Removals removals) {
        StagedRemoval staged = staging.prepare(removals);
        try {
            return exclusively(() -> staging.begin(staged, snapshots));
        } catch (RuntimeException | Error e) {
            staged.close();
            throw e;
        }
    }

    /** Returns once the request is durable and visible. If it throws, the request's state says what became of it. */
    public void commit(CommitRequest request) {
        if (request.removals != null) {
            commitStaged(request, request.removals);
            return;
        }
        queue.await(request);
        if (request.refusal != null) {
            throw request.refusal;
        } else if (request.state != State.STORED) {
            queue.exclusively(() -> commitAlone(request));
        }
    }

    private void commitStaged(CommitRequest request, Removals removals) {
        try (StagedRemoval staged = stage(removals)) {
            request.staged = staged;
            for (int round = 1; request.state != State.STORED; round++) {
                boolean now = !staged.catchUp() || round >= MAX_CATCH_UPS;
                if (now || staged.isDue()) {
                    queue.exclusively(() -> now || staged.isDue() ? commitAlone(request) : request);
                }
            }
        }
    }

    /** After its batch has failed, a request is tried by its own thread, so that it fails only for its own sake. */
    private CommitRequest commitAlone(CommitRequest request) {
        settle();
        if (request.state == State.NOT_STORED && request.refusal == null) {
            commitBatch(List.of(request), refusal -> true);
        }
        if (request.refusal != null) {
            throw request.refusal;
        } else if (request.state != State.STORED) {
            fuse.check();
            throw new IllegalStateException("A commit was neither stored nor refused");
        }
        return request;
    }

    /**
     * Commits requests under one number, as every replica must. A failure that is no verdict on a request, and so might
     * not happen on the other replicas, is thrown.
     */
    public void commitTogether(List<CommitRequest> batch, Predicate<RuntimeException> isVerdict) {
        queue.exclusively(() -> {
            commitBatch(batch, isVerdict);
            return batch;
        });
    }

    private void commitBatch(List<CommitRequest> batch, Predicate<RuntimeException> isVerdict) {
        settle();
        checkOpen();
        if (recoveredCommit != NOT_RECOVERED) {
            throw new ConflictException(
                    "Conflict: the store has recovered from its log since this transaction began. Retry the transaction");
        }
        fuse.check();
        // Whoever still read the last commit's old pages when it ended has probably gone, and this one can use them.
        snapshots.sweep(lastPageCount);
        for (boolean decided = false; !decided; ) {
            PageWriter writer = snapshots.writer();
            Attempt attempt = new Attempt(batch, writer, applier(writer), null, 0);
            unsettled = attempt;
            try {
                attempt = adoptStaged(attempt);
                unsettled = attempt;
                decided = run(attempt, isVerdict);
                lockedWork.addAndGet(writer.recordsRead());
            } finally {
                settle();
            }
        }
    }

    private Attempt adoptStaged(Attempt fresh) {
        CommitRequest first = fresh.batch().get(0);
        StagedRemoval staged = first.staged;
        if (staged == null || first.refusal != null || !valid(first, fresh.applier(), true)) {
            return fresh;
        }
        long before = staged.work();
        Applier applier = staged.moveTo(fresh.writer(), caches);
        lockedWork.addAndGet(staged.work() - before);
        return applier == null ? fresh : new Attempt(fresh.batch(), fresh.writer(), applier, staged, staged.work());
    }

    /** False if a transaction failed half way, so that the others must be applied afresh. */
    private boolean run(Attempt attempt, Predicate<RuntimeException> isVerdict) {
        Applier applier = attempt.applier();
        int applied = 0;
        for (CommitRequest request : attempt.batch()) {
            int done = attempt.staged() != null && request == attempt.batch().get(0)
                    ? attempt.staged().removals.changes().length
                    : 0;
            if (request.refusal == null && (done > 0 || valid(request, applier, applied == 0))) {
                try {
                    applier.applyTransaction(
                            new ByteReader().reset(request.changes.array(), done, request.changes.length() - done));
                    applied++;
                } catch (RuntimeException e) {
                    request.refusal = e;
                    return false;
                }
            }
        }
        for (CommitRequest request : attempt.batch()) {
            if (request.refusal != null && !isVerdict.test(request.refusal)) {
                throw request.refusal;
            }
        }
        if (applied > 0) {
            logAndPublish(attempt);
        }
        return true;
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
            request.refusal = e;
            return false;
        }
    }

    private void logAndPublish(Attempt attempt) {
        PageWriter writer = attempt.writer();
        // A replica's commit brings the stamp that all replicas give it.
        boolean needsStamp = writer.root(Layout.NONCE) == snapshots.latest().root(Layout.NONCE);
        if (needsStamp) {
            attempt.applier().stamp(Stamp.newNonce(), System.currentTimeMillis());
        }
        Snapshot next = snapshots.prepare(writer, attempt.applier().schema());
        if (journal == Journal.NONE && backlog == null) {
            mark(attempt, State.IN_DOUBT);
            snapshots.publish(next);
            return;
        }
        ByteWriter newNames = new ByteWriter();
        int[] namesLogged = names.writeSince(newNames, loggedNames);
        // Growing for the stamp would hold a large commit's bytes three times.
        long bytes = LogFormat.FRAME_BYTES + newNames.length() + MAX_STAMP_BYTES;
        for (CommitRequest request : attempt.batch()) {
            bytes += request.refusal == null ? request.changes.length() + Long.BYTES : 0;
        }
        ByteWriter frame = new ByteWriter((int) Math.min(ByteWriter.MAX_BYTES, bytes));
        frame.reserve(LogFormat.FRAME_BYTES);
        frame.write(newNames.array(), 0, newNames.length());
        boolean sync = false;
        for (CommitRequest request : attempt.batch()) {
            if (request.refusal == null) {
                frame.writeVarint(request.changes.length()).write(request.changes.array(), 0, request.changes.length());
                sync |= request.owner != null;
            }
        }
        if (needsStamp) {
            ChangeCodec stamp = new ChangeCodec();
            stamp.stamp(writer.root(Layout.NONCE), writer.root(Layout.TIME));
            frame.writeSized(stamp.bytes().toArray());
        }
        offerToHistory(
                next,
                new ByteReader().reset(frame.array(), LogFormat.FRAME_BYTES, frame.length() - LogFormat.FRAME_BYTES),
                attempt.work());
        mark(attempt, State.IN_DOUBT);
        journal.append(writer.commit(), frame, sync, attempt.work());
        snapshots.publish(next);
        loggedNames = namesLogged;
    }

    private static void mark(Attempt attempt, State state) {
        List<CommitRequest> batch = attempt.batch();
        for (int i = 0; i < batch.size(); i++) {
            if (batch.get(i).refusal == null) {
                batch.get(i).commit = attempt.writer().commit();
                batch.get(i).state = state;
            }
        }
    }

    /** Up to the clearing of the attempt it allocates nothing, so a full heap does not keep it from ending. */
    private void settle() {
        Attempt attempt = unsettled;
        if (attempt == null) {
            return;
        }
        long commit = attempt.writer().commit();
        settleHistory();
        if (snapshots.latest().commit() == commit) {
            mark(attempt, State.STORED);
            unsettled = null;
            tidyAfter(attempt);
            return;
        }
        if (journal.takeBack(commit)) {
            mark(attempt, State.NOT_STORED);
        }
        attempt.writer().rollBack();
        caches.setCommit(commit - 1);
        unsettled = null;
    }

    /** What is left undone here costs only space, until the next commit or the next opening. */
    private void tidyAfter(Attempt published) {
        try {
            journal.confirm();
            // Unpinned first, so that the pages they alone kept are free for the very next commit.
            for (CommitRequest request : published.batch()) {
                if (request.refusal == null && request.owner != null) {
                    request.owner.committed();
                    commits.incrementAndGet();
                }
            }
            for (Kind kind : Kind.values()) {
                allocator(kind)
                        .quarantine(
                                published.writer().commit(), published.applier().freed(kind));
            }
            staging.follow(published.batch(), published.writer(), published.applier(), published.work());
            lastPageCount = published.staged() == null ? published.writer().pageCount() : 0;
            snapshots.sweep(lastPageCount);
        } catch (VirtualMachineError e) {
            // A commit that happened must not look like one that failed.
        }
    }

    /** Runs while no commit does, and none is half done. */
    public <T> T exclusively(Supplier<T> work) {
        return queue.exclusively(() -> {
            settle();
            return work.get();
        });
    }

    /** Frees all that ended snapshots kept, a slice at a time, with commits in between. */
    void sweep() {
        while (!exclusively(() -> snapshots.sweep(0))) {
            LockSupport.parkNanos(TURN_NANOS);
        }
    }

    /** Ends the doubt about a request, unless that takes a recovery which has not happened yet. */
    public void resolve(CommitRequest request) {
        exclusively(() -> {
            if (request.state == State.IN_DOUBT && recoveredCommit != NOT_RECOVERED) {
                request.state = request.commit <= recoveredCommit ? State.STORED : State.NOT_STORED;
            }
            return request;
        });
    }

    /** Hands over to the committer of a recovery that got as far as a commit. */
    public void supersededBy(Committer next, long lastCommit) {
        next.commits.set(commits.get());
        next.conflicts.set(conflicts.get());
        recoveredCommit = lastCommit;
    }

    public RefAllocator allocator(Kind kind) {
        return allocators[kind.ordinal()];
    }

    /** Counts a conflict that is about to reach its user. */
    public ConflictException count(ConflictException conflict) {
        conflicts.incrementAndGet();
        return conflict;
    }

    /** How many records commits have touched while others had to wait. */
    public long lockedWork() {
        return lockedWork.get();
    }

    public long commits() {
        return commits.get();
    }

    public long conflicts() {
        return conflicts.get();
    }

    /** From now on {@link #checkWritable} throws this reason. */
    public void refuseWrites(String reason) {
        readOnlyReason = reason;
    }

    public @Nullable String readOnlyReason() {
        return readOnlyReason;
    }

    /** Call before the first write of any work. */
    public void checkWritable() {
        checkOpen();
        String reason = readOnlyReason;
        if (reason != null) {
            throw new StoreException(reason);
        }
    }

    public boolean isClosed() {
        return closed;
    }

    public void checkOpen() {
        if (closed) {
            throw new TransactionClosedException("The store is closed");
        }
    }

    /** Refuses later commits. One may still be under way, until {@link #exclusively} has run. */
    public void close() {
        closed = true;
    }
}
