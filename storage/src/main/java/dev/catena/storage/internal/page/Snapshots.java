package dev.catena.storage.internal.page;

import dev.catena.storage.internal.catalog.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Publishes commits, and frees each replaced page version when its last reader has gone. Any thread may pin, without
 * waiting; all else is the committer's.
 *
 * <p>A replaced version is handed to the snapshot just before the commit. When that snapshot ends, it passes to the
 * next older one if that sees it too, and is otherwise freed. So a snapshot keeps at most one version of a page,
 * however often the page changes.
 */
public final class Snapshots {
    private final PageStore store;
    private final long budgetPages;

    /** Oldest first. Metrics read it from other threads. */
    private final List<Snapshot> past = new CopyOnWriteArrayList<>();

    private final List<Snapshot> expiredButPinned = new ArrayList<>();
    private volatile Snapshot latest;
    private volatile long oldestCommit;

    public Snapshots(PageStore store, Snapshot first, long budgetBytes) {
        this.store = store;
        this.latest = first;
        this.oldestCommit = first.commit();
        this.budgetPages = budgetBytes / store.pageBytes();
    }

    public Snapshot pin() {
        Snapshot snapshot = latest;
        while (!snapshot.tryPin()) {
            snapshot = latest;
        }
        return snapshot;
    }

    /** Call with commits held off. */
    public Snapshot pinForSystem() {
        Snapshot snapshot = pin();
        snapshot.systemPins.incrementAndGet();
        return snapshot;
    }

    public Snapshot latest() {
        return latest;
    }

    /** No transaction that can still read or commit is older than this. */
    public long oldestCommit() {
        return oldestCommit;
    }

    public long pinCount() {
        return latest.pins() + past.stream().mapToLong(Snapshot::pins).sum();
    }

    public PageReader reader(Snapshot snapshot) {
        return new PageReader(store, snapshot.commit(), snapshot.roots, snapshot);
    }

    /** Starts the next commit. There is one writer at a time, and it ends in {@link #publish} or a rollback. */
    public PageWriter writer() {
        return new PageWriter(store, latest);
    }

    public void publish(PageWriter writer, Schema schema) {
        Snapshot previous = latest;
        previous.kept = writer.replaced();
        latest = writer.asSnapshot(schema);
        past.add(previous);
        sweep();
    }

    /** Frees what ended snapshots kept, and ends those that keep too much. */
    public void sweep() {
        expiredButPinned.removeIf(Snapshot::tryRetire);
        for (int i = past.size() - 1; i >= 0; i--) {
            if (past.get(i).tryRetire()) {
                release(i);
            }
        }
        for (int i = overBudget(); i >= 0; i = overBudget()) {
            past.get(i).expired = true;
            expiredButPinned.add(past.get(i));
            release(i);
        }
        oldestCommit = (past.isEmpty() ? latest : past.get(0)).commit();
    }

    /** The place of the oldest snapshot that may be ended, if those together keep too much; otherwise -1. */
    private int overBudget() {
        long pages = 0;
        int oldest = -1;
        for (int i = past.size() - 1; i >= 0; i--) {
            if (past.get(i).systemPins.get() == 0) {
                pages += past.get(i).kept.size();
                oldest = i;
            }
        }
        return pages > budgetPages ? oldest : -1;
    }

    private void release(int place) {
        Snapshot ended = past.remove(place);
        @Nullable Snapshot older = place > 0 ? past.get(place - 1) : null;
        // The reader of an expired snapshot may still be looking at a buffer.
        boolean reuseBuffers = expiredButPinned.isEmpty();
        for (Page page : ended.kept) {
            if (older != null && older.commit() >= page.born) {
                older.kept.add(page);
            } else {
                store.tables[page.space].unlink(page);
                store.discard(page, reuseBuffers);
            }
        }
        ended.kept = new ArrayList<>(0);
    }
}
