package dev.catena.storage.internal.page;

import dev.catena.storage.internal.catalog.Schema;
import java.util.ArrayList;

/**
 * The pages of the commit being made. The first write to a page copies it into a version that no snapshot sees yet.
 *
 * <p>Bytes from {@link #read} are stale after a write to that page, and bytes from {@link #write} must not be changed
 * after {@link #relieve}.
 */
public final class PageWriter extends PageReader {
    private final ArrayList<Page> created = new ArrayList<>();
    private int writesSinceRelief;

    PageWriter(PageStore store, Snapshot base) {
        super(store, base.commit() + 1, base.roots(), base);
    }

    public long commit() {
        return commit;
    }

    public byte[] write(int space, int number) {
        Page newest = store.tables[space].newest(number);
        if (newest != null && newest.born == commit) {
            if (newest.slot == PageFile.NO_SLOT) {
                return bytesOf(newest);
            }
            writesSinceRelief++;
            return store.reclaim(newest);
        }
        byte[] before = newest == null ? store.zeros : bytesOf(newest);
        Page page = new Page(commit, space, number);
        page.older = newest;
        created.add(page);
        byte[] data = store.cache.admitNew(page);
        System.arraycopy(before, 0, data, 0, data.length);
        writesSinceRelief++;
        return data;
    }

    public void setRoot(int index, long value) {
        roots[index] = value;
    }

    /** Lets changed pages go to the file, so that a commit may be larger than the cache. */
    public void relieve() {
        if (writesSinceRelief > 0) {
            writesSinceRelief = 0;
            store.spillExcess();
        }
    }

    /** The pages as they stand, for a checkpoint that adopts them without their being published. */
    public Snapshot asSnapshot(Schema schema) {
        return new Snapshot(commit, roots, schema);
    }

    public void rollBack() {
        for (Page page : created) {
            store.cache.withdraw(page);
            store.discard(page, true);
        }
        created.clear();
    }

    ArrayList<Page> replaced() {
        ArrayList<Page> replaced = new ArrayList<>(created.size());
        for (Page page : created) {
            Page older = page.older;
            if (older != null) {
                replaced.add(older);
            }
        }
        return replaced;
    }
}
