package dev.catena.storage.internal.replica;

import dev.catena.storage.CheckReport;
import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.UnavailableException;
import dev.catena.storage.UnknownOutcomeException;
import dev.catena.storage.internal.Backoff;
import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.StoreMetrics;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.catalog.ReplicaState;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.engine.StoreFiles;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.isolation.PriorityBackoff;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.tools.StoreFactory;
import dev.catena.storage.internal.tx.Core;
import dev.catena.storage.internal.tx.IndexUpgrade;
import dev.catena.storage.internal.tx.SharedTransaction;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One member's store. Transactions run here as on a single server; only names, record numbers and commits go through
 * the shared log. That log is what makes a commit durable, so the store's own is written and not synced: after a power
 * cut the store is merely behind, and the shared log brings it on.
 */
public final class Replica implements Store {
    /** A place in the shared log. */
    public record Position(long term, long index) {}

    private static final long EMPTY_ORIGIN = 0;
    private static final long MAX_PAUSE_MILLIS = 500;

    private final Path directory;
    private final StoreOptions options;
    private final String cluster;
    private final String member;
    private final SharedLog log;
    private final Proposer proposer;
    private final Upkeep upkeep;
    private final SharedRemovals removals;
    private final Recycler recycler;
    private final AtomicLong serials = new AtomicLong();

    private final NameTable labels = new CurrentNames(() -> engine().labels());
    private final NameTable types = new CurrentNames(() -> engine().types());
    private final NameTable keys = new CurrentNames(() -> engine().keys());

    /** It is replaced when the store is. */
    private volatile Engine engine;

    /** The last entry that was tried, until its proposer has been told. */
    private EntryApplier.@Nullable Prepared untold;

    private volatile @Nullable Throwable stalled;
    private volatile @Nullable String halted;

    /** @param timeout how long a write waits for a majority */
    public Replica(
            Path directory, StoreOptions options, String cluster, String member, SharedLog log, Duration timeout) {
        this.directory = directory;
        this.options = options.syncCommits(false);
        this.cluster = cluster;
        this.member = member;
        this.log = log;
        this.proposer = new Proposer(member, log, this::origin, timeout);
        this.upkeep = new Upkeep(proposer);
        this.removals = new SharedRemovals(proposer, upkeep);
        this.recycler = new Recycler(() -> engine().core(), proposer, upkeep, timeout.multipliedBy(2));
        try {
            this.engine = open();
        } catch (RuntimeException | Error e) {
            proposer.close();
            throw e;
        }
    }

    public Engine engine() {
        return engine;
    }

    private Engine open() {
        Engine opened = Opener.openReplica(directory, options, this::replicate);
        Snapshot latest = opened.core().snapshots().latest();
        ReplicaState state = ReplicaState.of(latest.schema(), cluster);
        if (state != null && state.commit != latest.commit()) {
            opened.close();
            throw new StoreException("The store in " + directory + " was changed outside the cluster " + cluster
                    + ", so it cannot rejoin. Start this member on an empty directory, and it will copy the others");
        }
        return opened;
    }

    private Core replicate(Core local) {
        local.names().deferTo((name, table) -> propose(Proposal.Type.NAME, table, name));
        for (Kind kind : Kind.values()) {
            local.committer().allocator(kind).leaseFrom(recycler);
        }
        return new Core(
                local.snapshots(),
                local.names(),
                local.packed(),
                local.committer(),
                local.codec(),
                local.budget(),
                local.concurrency(),
                serials,
                this::commit);
    }

    private long propose(Proposal.Type type, int what, byte[] rest) {
        return proposer.propose(new Proposal(type, new byte[] {(byte) what}, rest));
    }

    private void commit(CommitRequest request) {
        checkRunning();
        CommitRequest.Owner owner = request.owner;
        Proposal proposal = new Proposal(
                Proposal.Type.COMMIT, owner == null ? Bytes.EMPTY : owner.expectations(), request.changes.toArray());
        proposer.checkSize(proposal);
        if (request.removals != null) {
            removals.stage(request.removals, Objects.requireNonNull(state()).members());
        }
        request.state = CommitRequest.State.IN_DOUBT;
        RuntimeException failure =
                proposer.await(proposal, request.removals != null).failure();
        if (failure == null) {
            request.state = CommitRequest.State.STORED;
            return;
        } else if (!(failure instanceof UnknownOutcomeException)) {
            request.state = CommitRequest.State.NOT_STORED;
        }
        throw failure;
    }

    /** Announces this process, which must succeed before any transaction writes. It throws if there is no majority. */
    public void sayHello() {
        checkRunning();
        ReplicaState state = state();
        proposer.supersede(state == null ? 0 : state.lastSession(member));
        serials.set(propose(Proposal.Type.HELLO, 0, Bytes.EMPTY));
        upkeep.join();
        IndexUpgrade.run(engine.core());
    }

    private @Nullable ReplicaState state() {
        return ReplicaState.of(engine.core().snapshots().latest().schema(), cluster);
    }

    /** Stands for the data that the cluster began with, so that no member applies the log to other data. */
    private long origin() {
        ReplicaState state = state();
        if (state != null) {
            return state.origin;
        }
        return isEmpty()
                ? EMPTY_ORIGIN
                : Objects.requireNonNull(engine().durability()).file().storeId().getLeastSignificantBits()
                        + engine.core().snapshots().latest().commit();
    }

    public boolean isEmpty() {
        return engine.core().snapshots().latest().commit() == 0;
    }

    /** The last entry applied, or null if the store has never been in this cluster. */
    public @Nullable Position position() {
        ReplicaState state = state();
        return state == null ? null : new Position(state.term, state.index);
    }

    /** One entry that stands for several which were {@linkplain SharedLog#offerToMerge offered to merge}. They become one commit. */
    public static byte[] merge(List<byte[]> entries) {
        return LogEntry.merge(entries);
    }

    /** Whether the store lacks the data that the log starts from, and needs another member's before this entry. */
    public boolean needsCopyBefore(byte[] entry) {
        return position() == null && LogEntry.decodeAll(entry).get(0).origin() != origin();
    }

    /**
     * Call it with every entry, in order; those that the store has already are passed over. While memory or the disk
     * fails it, it tries again: to skip an entry would make this replica differ from the others.
     *
     * @param closing tells it to give up
     */
    public void apply(Position position, byte[] bytes, BooleanSupplier closing) throws InterruptedException {
        for (long pauseMillis = 1; ; pauseMillis += pauseMillis < MAX_PAUSE_MILLIS ? 1 : 0) {
            try {
                applyOnce(position, bytes);
                stalled = null;
                return;
            } catch (VirtualMachineError e) {
                stalled = e;
            } catch (StoreException e) {
                // A conflict here says only that the store recovered in mid-attempt.
                if (!(e.getCause() instanceof IOException || e instanceof ConflictException)) {
                    throw e;
                }
                stalled = e;
            }
            try {
                Thread.sleep(pauseMillis);
                if (closing.getAsBoolean()) {
                    throw new InterruptedException("it was closed");
                }
            } catch (VirtualMachineError e) {
                stalled = e;
            }
        }
    }

    private synchronized void applyOnce(Position position, byte[] bytes) {
        checkRunning();
        // Settles the last attempt first, since a recovery may yet find it in the log.
        engine.core().committer().exclusively(() -> this);
        engine.recover();
        Core core = engine.core();

        ReplicaState known = ReplicaState.of(core.snapshots().latest().schema(), cluster);
        ReplicaState state = known != null ? known : new ReplicaState(cluster, origin());
        List<LogEntry> admitted = new ArrayList<>();
        for (LogEntry entry : LogEntry.decodeAll(bytes)) {
            if (position.index() > state.index
                    && entry.origin() == state.origin
                    && state.admit(entry.member(), entry.session(), entry.sequence())) {
                admitted.add(entry);
            }
        }
        if (!admitted.isEmpty()) {
            state.term = position.term();
            state.index = position.index();
            untold = EntryApplier.prepare(admitted, state, core, removals, recycler);
            untold.commit(core.committer(), removals, state.reuse.horizon);
        }
        recycler.follow(state);
        // An earlier attempt may have committed it, and failed only afterwards.
        if (untold != null && untold.index() == state.index) {
            untold.tell(proposer);
        }
        untold = null;
        Objects.requireNonNull(engine.durability()).checkpointer().afterCommit();
    }

    /** Checkpoints, and returns the place up to which the shared log is no longer needed here. */
    public synchronized @Nullable Position persist() {
        engine().checkpoint();
        return position();
    }

    /** Replaces the store by a backup of another member's, which is moved. Open transactions end. */
    public synchronized void replaceBy(Path backup) throws IOException {
        if (position() == null && !isEmpty()) {
            throw new IllegalStateException("The store in " + directory + " has data that the cluster " + cluster
                    + " did not start from. Start this member on an empty directory");
        }
        try (Store copy = StoreFactory.openBackup(backup, options)) {
            ((Engine) copy).check(problem -> {
                throw new CorruptStoreException("The copy from another member is damaged: " + problem);
            });
        }
        untold = null;
        engine().closeForReplacement();
        try {
            StoreFiles.replace(directory, backup);
        } finally {
            engine = open();
        }
    }

    /** Refuses all further use, since this replica can no longer follow the others. */
    public void halt(String reason) {
        halted = reason;
    }

    public boolean isHalted() {
        return halted != null;
    }

    public void checkRunning() {
        String reason = halted;
        if (reason != null) {
            throw new UnavailableException("This member has stopped: " + reason);
        }
    }

    @Override
    public Transaction begin() {
        checkRunning();
        log.beforeRead();
        return engine.begin();
    }

    @Override
    public Transaction beginShared() {
        return SharedTransaction.of(begin());
    }

    @Override
    public Backoff backoff() {
        return new PriorityBackoff(engine.core().concurrency().turns(), new SharedTurns(proposer));
    }

    @Override
    public NameTable labels() {
        return labels;
    }

    @Override
    public NameTable types() {
        return types;
    }

    @Override
    public NameTable keys() {
        return keys;
    }

    @Override
    public StoreMetrics metrics() {
        return engine().metrics();
    }

    @Override
    public List<Fault> faults() {
        String reason = halted;
        if (reason != null) {
            return List.of(new Fault(Fault.Type.STOPPED, reason));
        }
        List<Fault> faults = new ArrayList<>(engine.faults());
        Throwable obstacle = stalled;
        if (obstacle != null) {
            faults.add(new Fault(
                    Fault.Type.WRITES_REFUSED, "This member cannot apply commits, and keeps trying: " + obstacle));
        }
        return faults;
    }

    @Override
    public void checkpoint() {
        engine().checkpoint();
    }

    @Override
    public CheckReport check(Consumer<String> problems) {
        return engine().check(problems);
    }

    @Override
    public void backup(Path target) {
        engine().backup(target);
    }

    @Override
    public void backupAfter(String tip, Path target) {
        engine().backupAfter(tip, target);
    }

    @Override
    public List<ElementChange> changes(@Nullable ChangeCursor after, int limit) {
        checkRunning();
        log.beforeRead();
        return engine().changes(after, limit);
    }

    @Override
    public @Nullable List<ElementChange> latestChanges(int limit) {
        checkRunning();
        log.beforeRead();
        return engine().latestChanges(limit);
    }

    @Override
    public void close() {
        upkeep.close();
        proposer.close();
        engine().close();
    }
}
