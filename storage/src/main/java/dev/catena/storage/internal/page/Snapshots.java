package dev.catena.storage.internal.page;

import dev.catena.storage.internal.catalog.Schema;
import java.util.ArrayList;
import java.util.List;

/**
 * Publishes commits, and frees each replaced page version when its last reader has gone. Any thread may pin, without
 * waiting; all else is the committer's.
 *
 * <p>A replaced version is handed to the snapshot just before the commit. When that snapshot ends, it passes to the
 * next older one if that sees it too, and is otherwise freed. So a snapshot keeps at most one version of a page,
 * however often the page changes.
 */
public final class Snapshots {
    /** Fewer pages than this are still in the processor's cache when they are copied. */
    private static final int PAGES_WORTH_TWINS = 256;

    /** A few milliseconds' work. */
    private static final int PAGES_PER_SLICE = 2048;

    /** A version may be passed from one snapshot to another before it is freed. */
    private static final int VISITS_PER_REPLACED_PAGE = 4;

    private final PageStore store;
    private final long budgetPages;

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

    /** How many replaced pages old snapshots may keep. */
    public long budgetPages() {
        return budgetPages;
    }

    public long pinCount() {
        long pins = 0;
        for (Snapshot snapshot = latest; snapshot != null; snapshot = snapshot.older) {
            pins += snapshot.pins();
        }
        return pins;
    }

    /** As {@link #pinCount}, without the store's own work. */
    public long transactionPinCount() {
        long pins = 0;
        for (Snapshot snapshot = latest; snapshot != null; snapshot = snapshot.older) {
            pins += Math.max(0, snapshot.pins() - snapshot.systemPins.get());
        }
        return pins;
    }

    /** As {@link #oldestCommit}, without the store's own work. Call with commits held off. */
    public long oldestTransactionCommit() {
        long oldest = latest.commit();
        for (Snapshot snapshot = latest; snapshot != null; snapshot = snapshot.older) {
            if (snapshot.pins() > snapshot.systemPins.get()) {
                oldest = snapshot.commit();
            }
        }
        return oldest;
    }

    public void lendCache(long bytes) {
        store.lendCache(bytes);
    }

    public PageReader reader(Snapshot snapshot) {
        return store.reader(snapshot);
    }

    /** Starts the next commit. There is one writer at a time, and it ends in {@link #publish} or a rollback. */
    public PageWriter writer() {
        return new PageWriter(store, latest);
    }

    /** Starts a private line of changes from the latest commit. Call with commits held off. */
    public PageBranch branch(Runnable onProgress) {
        PageBranch branch = new PageBranch(store, latest, onProgress);
        latest.pinForSystem();
        return branch;
    }

    /** Does all that can fail in publishing a writer's pages, and nothing that would have to be undone. */
    public Snapshot prepare(PageWriter writer, Schema schema) {
        latest.kept = writer.replaced();
        Snapshot next = writer.asSnapshot(schema);
        next.older = latest;
        return next;
    }

    /** One write, which happens or does not. */
    public void publish(Snapshot prepared) {
        latest = prepared;
    }

    /**
     * Frees what ended snapshots kept, and ends those that keep too much. It does one slice of that work, so that a commit
     * does not wait for all that a long reader or a large removal has left. If it fails, the next one goes on.
     *
     * @param replacedPages those of the caller's own commit, for which it does more
     * @return whether nothing is left to do
     */
    public boolean sweep(int replacedPages) {
        if (!expiredButPinned.isEmpty()) {
            expiredButPinned.removeIf(Snapshot::tryRetire);
        }
        long allowance = PAGES_PER_SLICE + (long) VISITS_PER_REPLACED_PAGE * replacedPages;
        do {
            allowance = releaseEnded(allowance);
        } while (allowance > 0 && expireOldestIfOverBudget());
        return allowance > 0;
    }

    /** Returns what is left of the allowance. */
    private long releaseEnded(long allowance) {
        long left = allowance;
        long oldest = latest.commit();
        Snapshot newer = latest;
        for (Snapshot snapshot = newer.older; snapshot != null; snapshot = newer.older) {
            boolean ended = snapshot.expired || snapshot.tryRetire();
            if (ended) {
                left -= release(snapshot, (int) Math.min(left, snapshot.kept.size()));
            } else {
                oldest = snapshot.commit();
            }
            if (ended && snapshot.kept.isEmpty()) {
                newer.older = snapshot.older;
                snapshot.older = null;
                snapshot.kept.trimToSize();
            } else {
                newer = snapshot;
            }
        }
        oldestCommit = oldest;
        return left;
    }

    private boolean expireOldestIfOverBudget() {
        long pages = 0;
        Snapshot oldest = null;
        for (Snapshot snapshot = latest.older; snapshot != null; snapshot = snapshot.older) {
            if (snapshot.systemPins.get() == 0) {
                pages += snapshot.kept.size();
                oldest = snapshot;
            }
        }
        if (oldest == null || pages <= budgetPages) {
            return false;
        }
        expiredButPinned.add(oldest);
        oldest.expired = true;
        return true;
    }

    private int release(Snapshot ended, int pages) {
        Snapshot older = ended.older;
        // The reader of an expired snapshot may still be looking at a buffer.
        Reuse usual = expiredButPinned.isEmpty() ? Reuse.AS_SPARE : Reuse.NEVER;
        boolean leavesTwins = usual == Reuse.AS_SPARE && ended.kept.size() >= PAGES_WORTH_TWINS;
        for (int last = ended.kept.size() - 1, stay = last + 1 - pages; last >= stay; last--) {
            Page page = ended.kept.get(last);
            if (older != null && older.commit() >= page.born) {
                older.kept.add(page);
            } else {
                PageTable table = store.tables[page.space];
                table.unlink(page);
                Page newest = leavesTwins ? table.newest(page.number) : null;
                store.discard(page, newest != null && newest.born == ended.commit() + 1 ? Reuse.AS_TWIN : usual);
            }
            ended.kept.remove(last);
        }
        return pages;
    }
}
