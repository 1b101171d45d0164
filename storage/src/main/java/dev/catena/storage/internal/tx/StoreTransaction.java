package dev.catena.storage.internal.tx;

import dev.catena.storage.StoreException;
import dev.catena.storage.UnknownOutcomeException;
import dev.catena.storage.internal.AdjacencyReader;
import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.isolation.KnownNames;
import dev.catena.storage.internal.isolation.ReadSet;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.record.Stamp;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's life: begin, fork, commit and end. It is for one thread at a time, and until it commits it holds a pin
 * on its snapshot and nothing else shared. Its superclasses read, record the reads, and collect the writes.
 */
public final class StoreTransaction extends WritableView {
    /** Made beforehand, for when there is no memory to say more. */
    private static final UnknownOutcomeException UNKNOWN_OUTCOME = new UnknownOutcomeException(
            "The commit's outcome is unknown: the JVM ran out of memory or stack while it was being logged."
                    + " Read before you write it again",
            null);

    private final Snapshot snapshot;
    /** The committer may let go of the snapshot while this transaction's own thread does. */
    private final AtomicBoolean pinned = new AtomicBoolean(true);

    final KnownNames knownNames;
    private @Nullable CacheUse cacheUse;

    @Nullable
    String user;

    public static StoreTransaction begin(Core core) {
        return on(core, core.snapshots().pin());
    }

    private static StoreTransaction on(Core core, Snapshot pinnedSnapshot) {
        try {
            return new StoreTransaction(core, pinnedSnapshot);
        } catch (Error e) {
            pinnedSnapshot.unpin();
            throw e;
        }
    }

    private StoreTransaction(Core core, Snapshot pinnedSnapshot) {
        super(core, pinnedSnapshot);
        this.snapshot = pinnedSnapshot;
        this.knownNames = KnownNames.of(core.names());
    }

    @Override
    public long indexId(IndexDefinition index) {
        StoredIndex ready = schema.readyByName(index.name());
        return ready != null && ready.definition().equals(index) ? ready.id() : NONE;
    }

    @Override
    public Transaction fork() {
        view.checkOpen();
        snapshot.tryPin();
        StoreTransaction fork = on(core, snapshot);
        fork.reads = null;
        return fork;
    }

    @Override
    public Transaction forkRecording() {
        StoreTransaction fork = (StoreTransaction) fork();
        // A fork that records nothing now could not hand over its reads later.
        hasAsked = true;
        fork.reads = reads == null ? null : new ReadSet(bytes -> false);
        return fork;
    }

    @Override
    public void join(Transaction fork) {
        StoreTransaction finished = (StoreTransaction) fork;
        // One that has ended has dropped its reads.
        finished.view.checkOpen();
        stored.pages.countRecords(finished.recordsRead());
        if (reads != null && finished.reads != null) {
            reads.addAll(finished.reads.footprint());
        }
    }

    @Override
    public AdjacencyReader adjacency(Side side, int[] types, boolean loopsOnce) {
        return new CachingAdjacencyReader(cacheUse(), side, types, loopsOnce);
    }

    @Override
    public ColumnReader column(Kind kind, int key) {
        return new CachingColumnReader(cacheUse(), kind, key);
    }

    private CacheUse cacheUse() {
        if (cacheUse == null) {
            cacheUse = new CacheUse(
                    this, core.committer().caches(), () -> core.snapshots().reader(snapshot));
        }
        return cacheUse;
    }

    @Override
    public long snapshotNumber() {
        return snapshot.commit();
    }

    @Override
    public ChangeCursor changeCursor() {
        return new ChangeCursor(
                snapshot.commit(), ChangeCursor.END, Stamp.of(snapshot).nonce());
    }

    @Override
    public void setUser(@Nullable String name) {
        user = name;
    }

    @Override
    public boolean isOpen() {
        return !view.closed && !core.committer().isClosed();
    }

    @Override
    public void commit() {
        view.checkOpen();
        if (!writing && !hasWrites()) {
            end(false);
            return;
        }
        // Once the request may be stored, nothing is called or made outside a handler's reach: it could fail.
        CommitRequest request = null;
        Throwable doubt = null;
        try {
            checkWhole();
            TransactionCommit commit = new TransactionCommit(core, this, writes());
            request = commit.request;
            commit.run();
        } catch (RuntimeException | Error e) {
            if (request == null || request.state == CommitRequest.State.NOT_STORED) {
                view.closed = true;
                end(false);
                throw e;
            } else if (request.state == CommitRequest.State.IN_DOUBT) {
                doubt = e;
            }
        }
        view.closed = true;
        UnknownOutcomeException unknown = doubt == null ? null : UNKNOWN_OUTCOME;
        try {
            end(true);
            unknown = doubt == null ? null : unknownOutcome(doubt);
        } catch (Error e) {
            // It costs some space. Thrown on, it would deny a commit that happened.
        }
        if (unknown != null) {
            throw unknown;
        }
    }

    private static UnknownOutcomeException unknownOutcome(Throwable failure) {
        if (failure instanceof UnknownOutcomeException worded) {
            return worded;
        }
        boolean worded = failure instanceof StoreException && failure.getCause() != null;
        Throwable cause = worded ? failure.getCause() : failure;
        return new UnknownOutcomeException(
                "The commit's outcome is unknown: read before you write it again. "
                        + (worded ? failure.getMessage() : failure),
                cause);
    }

    @Override
    public void close() {
        if (!view.closed) {
            end(false);
        }
    }

    /** @param mayBeStored whether the handles of its new elements must stay taken */
    private void end(boolean mayBeStored) {
        ElementWriter ending = writer;
        view.closed = true;
        view.pending = null;
        writer = null;
        reads = null;
        unpin();
        readBudget.close();
        if (ending != null) {
            ending.release(mayBeStored);
        }
    }

    void unpin() {
        if (pinned.getAndSet(false)) {
            snapshot.unpin();
        }
    }
}
