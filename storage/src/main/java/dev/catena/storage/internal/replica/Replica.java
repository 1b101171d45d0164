package dev.catena.storage.internal.replica;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.StoreMetrics;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.check.Checker;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.engine.StoreFiles;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.tx.Core;
import dev.catena.storage.internal.tx.SharedTransaction;
import dev.catena.storage.internal.tx.StoreTransaction;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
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

    private final Path directory;
    private final StoreOptions options;
    private final String cluster;
    private final String member;
    private final SharedLog log;
    private final Proposer proposer;
    private final AtomicLong serials = new AtomicLong();

    private final NameTable labels = new CurrentNames(() -> engine().labels());
    private final NameTable types = new CurrentNames(() -> engine().types());
    private final NameTable keys = new CurrentNames(() -> engine().keys());

    /** The engine, and what its transactions share. Both are replaced when the store is. */
    private record Parts(Engine engine, Core core) {}

    private volatile Parts parts;
    private volatile @Nullable String halted;

    /** @param timeout how long a write waits for a majority */
    public Replica(
            Path directory, StoreOptions options, String cluster, String member, SharedLog log, Duration timeout) {
        this.directory = directory;
        this.options = options.syncCommits(false);
        this.cluster = cluster;
        this.member = member;
        this.log = log;
        this.parts = open();
        this.proposer = new Proposer(member, log, this::origin, timeout);
    }

    private Engine engine() {
        return parts.engine();
    }

    private Parts open() {
        Engine engine = Opener.openReplica(directory, options);
        Core local = engine.core();
        Snapshot latest = local.snapshots().latest();
        ReplicaState state = ReplicaState.of(latest.schema(), cluster);
        if (state != null && state.commit != latest.commit()) {
            engine.close();
            throw new StoreException("The store in " + directory + " was changed outside the cluster " + cluster
                    + ", so it cannot rejoin. Start this member on an empty directory, and it will copy the others");
        }
        local.names().deferTo((name, table) -> propose(Proposal.Type.NAME, table, name));
        for (Kind kind : Kind.values()) {
            local.committer()
                    .allocator(kind)
                    .leaseFrom(() -> propose(Proposal.Type.LEASE, kind.ordinal(), Bytes.EMPTY));
        }
        return new Parts(
                engine,
                new Core(
                        local.snapshots(),
                        local.names(),
                        local.packed(),
                        local.committer(),
                        local.codec(),
                        local.budget(),
                        serials,
                        this::commit));
    }

    private long propose(Proposal.Type type, int what, byte[] rest) {
        return proposer.propose(new Proposal(type, new byte[] {(byte) what}, rest));
    }

    private void commit(CommitRequest request) {
        checkRunning();
        CommitRequest.Owner owner = request.owner;
        proposer.propose(new Proposal(
                Proposal.Type.COMMIT, owner == null ? Bytes.EMPTY : owner.expectations(), request.changes.toArray()));
        if (owner != null) {
            owner.committed();
        }
    }

    /** Announces this process, which must succeed before any transaction writes. It throws if there is no majority. */
    public void sayHello() {
        checkRunning();
        ReplicaState state = state();
        proposer.supersede(state == null ? 0 : state.lastSession(member));
        serials.set(propose(Proposal.Type.HELLO, 0, Bytes.EMPTY));
    }

    private @Nullable ReplicaState state() {
        return ReplicaState.of(parts.core().snapshots().latest().schema(), cluster);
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
                        + parts.core().snapshots().latest().commit();
    }

    public boolean isEmpty() {
        return parts.core().snapshots().latest().commit() == 0;
    }

    /** The last entry applied, or null if the store has never been in this cluster. */
    public @Nullable Position position() {
        ReplicaState state = state();
        return state == null ? null : new Position(state.term, state.index);
    }

    /** Whether the store lacks the data that the log starts from, and needs another member's before this entry. */
    public boolean needsCopyBefore(byte[] entry) {
        return position() == null && LogEntry.decode(entry).origin() != origin();
    }

    /** Call it with every entry, in order; those that the store has already are passed over. */
    public synchronized void apply(Position position, byte[] bytes) {
        checkRunning();
        LogEntry entry = LogEntry.decode(bytes);
        ReplicaState known = state();
        ReplicaState state = known != null ? known : new ReplicaState(cluster, origin());
        if (position.index() > state.index && state.admit(entry)) {
            state.term = position.term();
            state.index = position.index();
            proposer.applied(entry, EntryApplier.apply(entry, state, parts.core()));
            Objects.requireNonNull(engine().durability()).checkpointer().afterCommit();
        }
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
        try (Store copy = Store.openBackup(backup, options)) {
            Checker.check((Engine) copy, problem -> {
                throw new CorruptStoreException("The copy from another member is damaged: " + problem);
            });
        }
        engine().closeForReplacement();
        try {
            StoreFiles.replace(directory, backup);
        } finally {
            parts = open();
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
            throw new StoreException("This member has stopped: " + reason);
        }
    }

    @Override
    public Transaction begin() {
        checkRunning();
        log.beforeRead();
        Core core = parts.core();
        core.committer().checkOpen();
        return new StoreTransaction(core);
    }

    @Override
    public Transaction beginShared() {
        return SharedTransaction.of(begin());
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
        return reason == null ? engine().faults() : List.of(new Fault(Fault.Type.STOPPED, reason));
    }

    @Override
    public void checkpoint() {
        engine().checkpoint();
    }

    @Override
    public void backup(Path target) {
        engine().backup(target);
    }

    @Override
    public void close() {
        proposer.close();
        engine().close();
    }
}
