package dev.catena.storage.internal.engine;

import dev.catena.storage.CheckReport;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.UnavailableException;
import dev.catena.storage.internal.Backoff;
import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.StoreMetrics;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.backup.BackupTip;
import dev.catena.storage.internal.backup.ChainWriter;
import dev.catena.storage.internal.backup.FullCopy;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.catalog.ReplicaState;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.check.Checker;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.commit.CommitRequest.State;
import dev.catena.storage.internal.graph.PackedEdges;
import dev.catena.storage.internal.history.History;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.isolation.PriorityBackoff;
import dev.catena.storage.internal.log.DroppedTail;
import dev.catena.storage.internal.page.PageStore;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Stamp;
import dev.catena.storage.internal.tx.ClassPreloader;
import dev.catena.storage.internal.tx.Concurrency;
import dev.catena.storage.internal.tx.Core;
import dev.catena.storage.internal.tx.IndexBuilder;
import dev.catena.storage.internal.tx.MemoryBudget;
import dev.catena.storage.internal.tx.SharedTransaction;
import dev.catena.storage.internal.tx.StoreTransaction;
import dev.catena.storage.internal.value.ValueCodec;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An open store. When its fuse blows it can no longer prove what its files hold, so it stops writing and recovers from
 * its log, as an opening does. Transactions that are open go on reading, and conflict if they commit.
 */
public final class Engine implements Store {
    private static final int CACHE_PARTS_TO_ONE_PACKED = 8;

    private record Parts(LiveState state, Core core) {}

    private final Names names;
    private final StoreOptions options;
    private final ValueCodec codec;
    private final MemoryBudget budget;
    private final Concurrency concurrency;
    private final AtomicLong serials = new AtomicLong();
    private final @Nullable Recovery recovery;
    private final @Nullable UnaryOperator<Core> replicate;
    private final AtomicLong lastRecoveryNanos = new AtomicLong(System.nanoTime());
    private final long idInMemory = Stamp.newNonce();
    private volatile Parts parts;
    private boolean released;

    Engine(
            LiveState state,
            Names names,
            StoreOptions options,
            @Nullable Recovery recovery,
            @Nullable UnaryOperator<Core> replicate) {
        ClassPreloader.preload();
        this.names = names;
        this.options = options;
        this.codec = new ValueCodec(options.kryoRegistrations());
        this.budget = new MemoryBudget(options.transactionBytes());
        this.concurrency = new Concurrency(options);
        this.recovery = recovery;
        this.replicate = replicate;
        this.parts = assemble(state);
    }

    private Parts assemble(LiveState state) {
        serials.accumulateAndGet(state.snapshots().latest().roots()[Layout.NEXT_SERIAL], Math::max);
        Core core = new Core(
                state.snapshots(),
                names,
                new PackedEdges(options.cacheBytes() / CACHE_PARTS_TO_ONE_PACKED, state.pages()::lendCache),
                state.committer(),
                codec,
                budget,
                concurrency,
                serials,
                request -> commit(state, request));
        return new Parts(state, replicate == null ? core : replicate.apply(core));
    }

    public Core core() {
        return parts.core();
    }

    public PageStore pages() {
        return parts.state().pages();
    }

    /** Null in memory. */
    public @Nullable Durability durability() {
        return parts.state().files();
    }

    private void commit(LiveState state, CommitRequest request) {
        recover(state);
        try {
            state.committer().commit(request);
        } catch (RuntimeException | Error e) {
            if (request.state == State.IN_DOUBT) {
                // Settling it may be what blows the fuse.
                state.committer().resolve(request);
                recover(state);
                state.committer().resolve(request);
            } else {
                recoverOrWarn(state);
            }
            if (request.state != State.STORED) {
                throw e;
            }
        }
        Durability files = state.files();
        if (files != null) {
            files.checkpointer().afterCommit();
        } else if (state.history() != null) {
            state.history().afterCommit();
        }
    }

    /** Recovers from the log if the fuse has blown. If that fails too, it throws that writes are refused. */
    public void recover() {
        recover(parts.state());
    }

    private void recover(LiveState state) {
        Durability files = state.files();
        if (files != null && recovery != null && files.fuse().blown()) {
            try {
                replace(state, files, recovery);
            } catch (IOException | StoreException e) {
                throw WriteFuse.refusal(e.getCause() instanceof IOException cause ? cause : e);
            }
        }
    }

    private synchronized void replace(LiveState state, Durability files, Recovery fromLog) throws IOException {
        if (parts.state() != state || state.committer().isClosed()) {
            return;
        }
        long shown = state.committer().exclusively(state.snapshots()::latest).commit();
        files.checkpointer().stop();
        LiveState next = fromLog.run(state);
        long recovered = next.snapshots().latest().commit();
        if (recovered < shown) {
            throw new StoreException("The disk has lost commits " + (recovered + 1) + " to " + shown
                    + ", which were never synced. Back this store up while it is open, since closing it drops them");
        }
        Parts replacement = assemble(next);
        Schema schema = next.snapshots().latest().schema();
        state.committer().supersededBy(next.committer(), recovered);
        parts = replacement;
        dropUnfinishedIndexes(schema);
    }

    void dropUnfinishedIndexes(Schema recovered) {
        Core core = core();
        if (replicate == null && core.committer().readOnlyReason() == null) {
            // Straight to the committer, since one recovery must not start another.
            IndexBuilder.abandonAll(core.routedThrough(core.committer()::commit), recovered);
        }
    }

    @Override
    public Transaction begin() {
        while (true) {
            Parts current = parts;
            current.core().committer().checkOpen();
            Transaction transaction = StoreTransaction.begin(current.core());
            // After a recovery, the former pages stay only for those who had pinned them.
            if (parts == current) {
                return transaction;
            }
            transaction.close();
        }
    }

    @Override
    public Transaction beginShared() {
        return SharedTransaction.of(begin());
    }

    @Override
    public Backoff backoff() {
        return new PriorityBackoff(concurrency.turns(), concurrency.turns());
    }

    @Override
    public NameTable labels() {
        return names.labels();
    }

    @Override
    public NameTable types() {
        return names.types();
    }

    @Override
    public NameTable keys() {
        return names.keys();
    }

    @Override
    public StoreMetrics metrics() {
        return StoreStatus.metrics(parts.state());
    }

    @Override
    public List<Fault> faults() {
        LiveState state = parts.state();
        Durability files = state.files();
        // A store that reports a fault may be sent no more writes, so asking is what makes it try again.
        long last = lastRecoveryNanos.get();
        if (files != null
                && recovery != null
                && files.fuse().blown()
                && System.nanoTime() - last > TimeUnit.SECONDS.toNanos(1)
                && lastRecoveryNanos.compareAndSet(last, System.nanoTime())) {
            recovery.background.execute(() -> recoverOrWarn(state));
        }
        return StoreStatus.faults(state);
    }

    private void recoverOrWarn(LiveState state) {
        try {
            recover(state);
        } catch (StoreException e) {
            System.getLogger(Recovery.class.getName()).log(System.Logger.Level.WARNING, e.getMessage());
        }
    }

    /** What recoveries have dropped from the log since this opening began. */
    public List<DroppedTail> droppedTails() {
        return recovery == null ? List.of() : recovery.droppedTails;
    }

    @Override
    public void checkpoint() {
        recover();
        Durability files = durability();
        if (files != null) {
            files.checkpointer().checkpoint();
        }
    }

    void migrate() {
        Objects.requireNonNull(durability()).checkpointer().migrate();
    }

    /** Works on the latest commit for as long as it takes, whatever the budget for old snapshots. */
    private <T> T withLastingSnapshot(BiFunction<PageStore, Snapshot, T> work) {
        LiveState state;
        Snapshot snapshot;
        synchronized (this) {
            state = parts.state();
            state.committer().checkOpen();
            snapshot = state.committer().exclusively(state.snapshots()::pinForSystem);
        }
        try {
            return work.apply(state.pages(), snapshot);
        } finally {
            snapshot.unpinForSystem();
        }
    }

    @Override
    public CheckReport check(Consumer<String> problems) {
        return withLastingSnapshot((pages, snapshot) -> Checker.check(pages, snapshot, names, problems));
    }

    @Override
    public List<ElementChange> changes(@Nullable ChangeCursor after, int limit) {
        History history = currentHistory();
        if (history == null) {
            throw new IllegalStateException("This store keeps no history. Set " + StoreOptions.HISTORY_HOURS);
        }
        return history.changes(after, limit, codec);
    }

    @Override
    public @Nullable List<ElementChange> latestChanges(int limit) {
        History history = currentHistory();
        return history == null ? null : history.latestChanges(limit, codec);
    }

    private @Nullable History currentHistory() {
        recover();
        LiveState state = parts.state();
        if (state.committer().isClosed()) {
            throw new UnavailableException("The store is closed");
        }
        History history = state.history();
        if (history != null
                && history.backlog().lastCommit() < state.snapshots().latest().commit()) {
            // A commit is visible a moment before it is handed over.
            state.committer().exclusively(() -> history);
        }
        return history;
    }

    @Override
    public void backup(Path target) {
        core().committer().checkOpen();
        try {
            if (ChainWriter.isEarlier(target)) {
                ChainWriter.add(target, this::backupAfter);
                return;
            }
            try (Disk disk = StoreFiles.lockEmpty(target)) {
                backup(disk);
            }
        } catch (IOException e) {
            throw Backup.failure(target.toString(), e);
        }
    }

    public void backup(Disk target) {
        backup(target, null);
    }

    @Override
    public void backupAfter(String tip, Path target) {
        BackupTip end = BackupTip.parse(tip);
        try (Disk disk = StoreFiles.lockEmpty(target)) {
            backup(disk, end);
        } catch (IOException e) {
            throw Backup.failure(target.toString(), e);
        }
    }

    /** @param tip null for a backup's first copy */
    private void backup(Disk target, @Nullable BackupTip tip) {
        // A commit of this very millisecond may yet come.
        long nowMillis = System.currentTimeMillis() - 1;
        withLastingSnapshot((pages, snapshot) -> {
            LiveState state = parts.state();
            if (state.files() != null) {
                state.files().checkpointer().trySyncLog();
            }
            long source = identity(state, snapshot);
            if (tip != null
                    && Backup.writeCommits(
                            target, tip, source, Stamp.of(snapshot), state.history(), names, nowMillis)) {
                return snapshot;
            }
            return Backup.write(
                    target, pages, FullCopy.marked(snapshot, source, nowMillis), names, options.cacheBytes());
        });
    }

    /** What a backup knows its store by: the same for all members of a cluster, and never zero. */
    private long identity(LiveState state, Snapshot snapshot) {
        ReplicaState replica = ReplicaState.of(snapshot.schema());
        if (replica != null && (replicate != null || state.committer().readOnlyReason() != null)) {
            return (replica.origin ^ replica.cluster.hashCode() ^ snapshot.root(Layout.FIRST_NONCE)) | 1;
        }
        Durability files = state.files();
        return ((files == null ? idInMemory : files.file().storeId().getLeastSignificantBits())
                        ^ snapshot.root(Layout.BRANCH))
                | 1;
    }

    @Override
    public void close() {
        close(true);
    }

    /** For a store whose page file is about to be replaced, or has been. */
    public void closeForReplacement() {
        close(false);
    }

    /** If an Error keeps it from releasing the files, it may be called again. */
    private synchronized void close(boolean stays) {
        LiveState state = parts.state();
        state.committer().close();
        Durability files = state.files();
        if (released || files == null) {
            return;
        }
        try {
            try {
                files.checkpointer().close(stays);
            } finally {
                try {
                    files.file().close();
                } finally {
                    files.disk().close();
                    released = true;
                }
            }
        } catch (IOException e) {
            throw new StoreException("Cannot close the store: " + e.getMessage(), e);
        }
    }

    /** Closes things on the way out of a failure, without hiding it. */
    static void closeAfter(Throwable failure, @Nullable Closeable... resources) {
        for (Closeable resource : resources) {
            try {
                if (resource != null) {
                    resource.close();
                }
            } catch (IOException | RuntimeException e) {
                failure.addSuppressed(e);
            }
        }
    }
}
