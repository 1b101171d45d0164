package dev.catena.storage.internal.page;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.Decoded;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thread's access to the pages of one commit. A page that was never written reads as zeros. */
public class PageReader {
    final PageStore store;
    final long commit;
    final long[] roots;

    private final Snapshot snapshot;
    private long recordsRead;

    PageReader(PageStore store, long commit, long[] roots, Snapshot snapshot) {
        this.store = store;
        this.commit = commit;
        this.roots = roots;
        this.snapshot = snapshot;
    }

    public final long commit() {
        return commit;
    }

    /** The bytes, which must not be changed. */
    public final byte[] read(int space, int number) {
        PageTable table = store.tables[space];
        byte[] data = table.shortcut(number, commit);
        if (data == null) {
            Page page = table.version(number, commit);
            data = page == null ? unwritten(space, number) : bytesOf(page);
        }
        // Checked last: an expired snapshot may have been led to the wrong version.
        snapshot.checkNotExpired();
        return data;
    }

    /** What a page reads as if the store has no version of it. */
    byte[] unwritten(int space, int number) {
        return store.zeros;
    }

    final byte[] bytesOf(Page page) {
        byte[] data = page.data;
        return data != null ? data : load(page);
    }

    /** As {@link #read}, if that is quick; otherwise null. */
    public final byte @Nullable [] readIfCached(int space, int number) {
        return store.tables[space].shortcut(number, commit);
    }

    private byte[] load(Page page) {
        try {
            return store.load(page);
        } catch (StoreException e) {
            snapshot.checkNotExpired();
            throw e;
        }
    }

    /**
     * What was made of this version of a tree page, now or earlier.
     *
     * @param part tells apart the things that are made of one page
     */
    public final <T extends Decoded> T decoded(int space, int number, Object part, Class<T> type, Supplier<T> decoder) {
        Page page = commit == snapshot.commit() ? store.tables[space].version(number, commit) : null;
        Decoded known = page == null ? null : store.decoded.get(page, part);
        snapshot.checkNotExpired();
        if (type.isInstance(known)) {
            return type.cast(known);
        }
        T made = decoder.get();
        if (page != null) {
            store.decoded.put(page, part, made);
        }
        return made;
    }

    /** Every page that was ever written in a space has a number below this. */
    public final int pageLimit(int space) {
        return store.tables[space].limit();
    }

    /** Whether a page differs from what an earlier commit saw. It reads nothing. */
    public final boolean changedSince(int space, int number, long earlierCommit) {
        Page page = store.tables[space].version(number, commit);
        return page != null && page.born > earlierCommit;
    }

    public final void checkNotExpired() {
        snapshot.checkNotExpired();
    }

    /** A number that {@code source} reads from these pages, or that another reader of the same commit has read. */
    public final long cached(long key, LongUnaryOperator source) {
        if (commit != snapshot.commit()) {
            return source.applyAsLong(key);
        }
        snapshot.checkNotExpired();
        return snapshot.numbers().get(key, source);
    }

    public final long root(int index) {
        return roots[index];
    }

    public final int pageBytes() {
        return store.zeros.length;
    }

    public final void countRecords(long count) {
        recordsRead += count;
    }

    public final long recordsRead() {
        return recordsRead;
    }
}
