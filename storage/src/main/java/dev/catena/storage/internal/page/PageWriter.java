package dev.catena.storage.internal.page;

import dev.catena.storage.internal.catalog.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The pages of the commit being made. The first write to a page copies it into a version that no snapshot sees yet.
 *
 * <p>Bytes from {@link #read} are stale after a write to that page, and bytes from {@link #write} must not be changed
 * after {@link #relieve}.
 */
public sealed class PageWriter extends PageReader permits PageBranch {
    final ArrayList<Page> created = new ArrayList<>();
    private int writesSinceRelief;

    /** Marks the pages that are known to be this writer's own and unwritten. */
    private long stamp = store.newStamp();

    PageWriter(PageStore store, Snapshot base) {
        super(store, base.commit() + 1, base.roots(), base);
    }

    public final byte[] write(int space, int number) {
        return write(space, number, 0, pageBytes());
    }

    /** For a caller that changes only some bytes of the page. */
    public byte[] write(int space, int number, int offset, int length) {
        PageTable table = store.tables[space];
        byte[] data = table.writable(number, stamp);
        if (data == null) {
            data = makeWritable(space, number);
            table.markWritable(number, stamp);
        }
        table.noteChange(number, offset, length, data.length);
        return data;
    }

    private byte[] makeWritable(int space, int number) {
        Page newest = store.tables[space].newest(number);
        // Bytes that the last commit sees are certainly not this one's, and asking so spares a cache miss.
        byte[] before = store.tables[space].shortcut(number, commit - 1);
        if (before == null && newest != null && newest.born == commit) {
            if (newest.place == Place.NONE) {
                return bytesOf(newest);
            }
            writesSinceRelief++;
            return store.reclaim(newest);
        }
        if (before == null) {
            before = newest == null ? store.zeros : bytesOf(newest);
        }
        Page page = new Page(commit, space, number);
        page.older = newest;
        created.add(page);
        boolean isTwin = store.cache.admitNew(page);
        byte[] data = Objects.requireNonNull(page.data);
        if (!isTwin) {
            System.arraycopy(before, 0, data, 0, data.length);
        }
        assert Arrays.equals(before, data) : "bytes were changed that no write had named";
        store.tables[space].startChanges(number);
        writesSinceRelief++;
        return data;
    }

    /** Makes a page of another store this writer's version of one that it has not written. */
    final void adopt(int space, int number, Page foreign) {
        Page page = new Page(commit, space, number);
        page.older = store.tables[space].newest(number);
        created.add(page);
        store.cache.admitMoved(page, foreign);
        writesSinceRelief++;
    }

    /** The pages written so far, for {@link PageBranch#keep}. */
    public final long[] writtenPages() {
        long[] pages = new long[created.size()];
        Arrays.setAll(pages, i -> PageBranch.key(created.get(i).space, created.get(i).number));
        return pages;
    }

    /** The buffer that a page will get when it is first written, if that is known. Only for fetching it into the processor's cache. */
    public final byte @Nullable [] twin(int space, int number) {
        return store.tables[space].twin(number);
    }

    /** How many pages it has written. */
    public final int pageCount() {
        return created.size();
    }

    public void setRoot(int index, long value) {
        roots[index] = value;
    }

    /** Lets changed pages go to the file, so that a commit may be larger than the cache. */
    public void relieve() {
        if (writesSinceRelief > 0) {
            writesSinceRelief = 0;
            if (store.spillExcess()) {
                stamp = store.newStamp();
            }
        }
    }

    /** The pages as they stand, for a checkpoint that adopts them without their being published. */
    public Snapshot asSnapshot(Schema schema) {
        return new Snapshot(commit, roots, schema);
    }

    /** It allocates nothing. If it fails all the same, it must be repeated before the next writer starts. */
    public void rollBack() {
        for (int last = created.size() - 1; last >= 0; last--) {
            store.cache.withdraw(created.get(last));
            store.discard(created.get(last), Reuse.AS_SPARE);
            created.remove(last);
        }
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
