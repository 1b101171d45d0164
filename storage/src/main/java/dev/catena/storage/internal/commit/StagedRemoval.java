package dev.catena.storage.internal.commit;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.apply.Applier;
import dev.catena.storage.internal.cache.ChangeListener;
import dev.catena.storage.internal.cache.ChangedSegments;
import dev.catena.storage.internal.cache.ReadCaches;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.page.PageBranch;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Snapshots;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A large removal that is applied beside other commits, so that its own commit has only to adopt the pages.
 *
 * <pre>
 * store   c ---- c+1 ---- c+2 ------------- c+3: validate, adopt the branch's pages, apply the rest, log
 *          \                               /
 * branch    remove -- replay c+1 -- replay c+2
 * </pre>
 *
 * <p>The branch always holds one commit's graph less the removed elements. Removing commutes with every change that does not touch them, and with
 * their removal; any other change fails to replay, and the branch is given up. So adopting it gives the graph that removing at that moment
 * would, though on other pages, and the log, recovery and other replicas need not know of it. It decides nothing: without a usable branch the
 * removal is applied as any commit is.
 *
 * <p>Whoever works on the branch holds this object's monitor, and then takes no lock of the committer's.
 */
public final class StagedRemoval implements AutoCloseable {
    private static final long MAX_BACKLOG_BYTES = 64 << 20;
    private static final int BYTES_PER_COMMIT = 256;

    /** Records that the replay under the commit lock may touch: a few milliseconds. */
    private static final long MAX_FINAL_WORK = 20_000;

    /** A commit since the branch began, with the pages and the records that it wrote and freed in the store. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Published(long commit, List<ByteWriter> changes, long[] pages, List<Long2LongOpenHashMap> freed, long work) {
        long bytes() {
            return BYTES_PER_COMMIT
                    + (long) Long.BYTES * pages.length
                    + changes.stream().mapToLong(ByteWriter::length).sum();
        }
    }

    /** Makes an applier on a branch. */
    interface Appliers {
        Applier on(PageWriter pages, Schema schema, ChangeListener listener);
    }

    final Removals removals;
    final Thread thread = Thread.currentThread();
    private final LongSet vertices;
    private final Appliers appliers;
    private final Consumer<StagedRemoval> onClose;
    private final ChangedSegments changedSegments = new ChangedSegments();
    private final Queue<Published> backlog = new ConcurrentLinkedQueue<>();
    private final AtomicLong backlogBytes = new AtomicLong();
    private final AtomicLong backlogWork = new AtomicLong();
    private volatile long activeNanos = System.nanoTime();
    private volatile boolean abandoned;

    // Guarded by this object.
    private @Nullable PageBranch branch;
    private @Nullable Applier remover;
    private Schema schema = Schema.EMPTY;
    private long commit;

    /** Set while the branch changes, and so left set by whatever is thrown; and for good once it is adopted. */
    private boolean changing;

    StagedRemoval(Removals removals, Appliers appliers, Consumer<StagedRemoval> onClose) {
        this.removals = removals;
        this.vertices = new LongOpenHashSet(removals.vertices());
        this.appliers = appliers;
        this.onClose = onClose;
    }

    /** Call with commits held off. */
    synchronized void begin(Snapshots snapshots) {
        commit = snapshots.latest().commit();
        schema = snapshots.latest().schema();
        branch = snapshots.branch(this::noteProgress);
    }

    private void noteProgress() {
        activeNanos = System.nanoTime();
        if (abandoned) {
            throw new CancellationException();
        }
    }

    /** The committer calls it with each commit. One that is missed leaves a gap, and the branch is then never adopted. */
    void follow(Published published) {
        if (abandoned || backlogBytes.addAndGet(published.bytes()) > MAX_BACKLOG_BYTES) {
            abandoned = true;
            backlog.clear();
        } else {
            backlogWork.addAndGet(published.work());
            backlog.add(published);
        }
    }

    /** Removes, if it has not yet, and replays the commits that are waiting. False if the branch is of no use. */
    public synchronized boolean catchUp() {
        PageBranch pages = branch;
        if (pages == null || changing || abandoned) {
            return false;
        }
        changing = true;
        try {
            noteProgress();
            if (remover == null) {
                remover = appliers.on(pages, schema, changedSegments);
                remover.applyTransaction(new ByteReader(removals.changes()));
                schema = remover.schema();
                pages.sortPages();
            }
            for (int left = backlog.size(); left > 0; left--) {
                replay(backlog.remove(), pages, remover);
            }
            changing = false;
            return true;
        } catch (RuntimeException e) {
            // The commit will meet the same conflict or damage, and report it.
            abandoned = true;
            return false;
        }
    }

    private void replay(Published next, PageBranch pages, Applier removed) {
        if (next.commit() != commit + 1) {
            throw new IllegalStateException("Commit " + next.commit() + " does not follow " + commit);
        }
        // The caches heard of these changes when they were made.
        Applier applier = appliers.on(pages, schema, new ChangedSegments());
        applier.skipAbsent();
        for (ByteWriter changes : next.changes()) {
            applier.applyTransaction(new ByteReader().reset(changes.array(), 0, changes.length()));
        }
        pages.keep(next.pages());
        // A record that was freed twice would be handed out twice.
        for (Kind kind : Kind.values()) {
            Long2LongOpenHashMap own = removed.freed(kind);
            next.freed().get(kind.ordinal()).long2LongEntrySet().fastForEach(word -> {
                long bits = own.remove(word.getLongKey()) & ~word.getLongValue();
                if (bits != 0) {
                    own.put(word.getLongKey(), bits);
                }
            });
        }
        schema = applier.schema();
        commit = next.commit();
        backlogBytes.addAndGet(-next.bytes());
        backlogWork.addAndGet(-next.work());
    }

    /** Whether little is left to replay, or waiting longer would not help. */
    boolean isDue() {
        return abandoned || backlogWork.get() <= MAX_FINAL_WORK;
    }

    /** How many records the branch has touched. */
    synchronized long work() {
        return branch == null ? 0 : branch.recordsRead();
    }

    /**
     * Gives a fresh writer the pages of the last commit less the removed elements.
     *
     * @return the applier to go on with; or null, with nothing changed
     */
    synchronized @Nullable Applier moveTo(PageWriter writer, ReadCaches caches) {
        if (remover == null || !catchUp() || branch == null || commit + 1 != writer.commit()) {
            return null;
        }
        changing = true;
        branch.moveTo(writer);
        caches.outdate(changedSegments);
        Applier applier = appliers.on(writer, schema, caches);
        applier.inheritFreed(remover);
        return applier;
    }

    /** Whether work that involves such vertices should wait. Work that hangs holds nobody for long. */
    boolean holdsUp(Predicate<LongSet> involves, long patienceNanos) {
        return !abandoned && System.nanoTime() - activeNanos < patienceNanos && involves.test(vertices);
    }

    /** Returns once nothing works on the branch, or will. */
    @Override
    public void close() {
        abandoned = true;
        try {
            synchronized (this) {
                if (branch != null) {
                    branch.close();
                }
                branch = null;
                remover = null;
            }
        } finally {
            onClose.accept(this);
        }
    }
}
