package dev.catena.storage.internal.page;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one space by number, each as a chain of versions from the newest. Any thread reads; changes are made
 * under the cache's lock.
 */
final class PageTable {
    private static final int CHUNK_SHIFT = 8;
    private static final int CHUNK_PAGES = 1 << CHUNK_SHIFT;
    private static final VarHandle ENTRY = MethodHandles.arrayElementVarHandle(Page[].class);
    private static final VarHandle DATA = MethodHandles.arrayElementVarHandle(byte[][].class);
    private static final Page[] NO_PAGES = new Page[CHUNK_PAGES];

    private volatile Page[][] chunks = {};
    private volatile int limit;
    private volatile Shortcuts shortcuts = new Shortcuts(new byte[0][], new long[0], new boolean[0]);

    /** The committer's own: the writer that may change each page in place. */
    private long[] writableBy = {};

    /**
     * The newest version's bytes, if cached, in arrays small enough to stay in the processor's cache. Going through the
     * {@link Page} would double the misses of a random read.
     *
     * @param validFrom the first commit that sees those bytes. It never falls, and is raised before they change.
     * @param referenced set by readers without a lock; a lost update only ages the page
     */
    private record Shortcuts(byte[][] data, long[] validFrom, boolean[] referenced) {}

    /** The bytes that a commit sees, or null if that takes {@link #version}. */
    byte @Nullable [] shortcut(int number, long commit) {
        Shortcuts all = shortcuts;
        if (number >= all.data.length) {
            return null;
        }
        byte[] data = (byte[]) DATA.getAcquire(all.data, number);
        if (!all.referenced[number]) {
            all.referenced[number] = true;
        }
        return all.validFrom[number] <= commit ? data : null;
    }

    /** The page's bytes, if they were last marked with this stamp; otherwise null. */
    byte @Nullable [] writable(int number, long stamp) {
        return number < writableBy.length && writableBy[number] == stamp ? shortcuts.data[number] : null;
    }

    void markWritable(int number, long stamp) {
        writableBy[number] = stamp;
    }

    /** Whether the page was read since this was last asked. */
    boolean takeReference(int number) {
        boolean[] referenced = shortcuts.referenced;
        boolean wasRead = referenced[number];
        referenced[number] = false;
        return wasRead;
    }

    /** The shortcut never holds other bytes than its page does. */
    void setData(Page page, byte @Nullable [] data) {
        boolean hasShortcut = newest(page.number) == page;
        if (hasShortcut) {
            DATA.setRelease(shortcuts.data, page.number, (byte[]) null);
        }
        page.data = data;
        if (hasShortcut) {
            DATA.setRelease(shortcuts.data, page.number, data);
        }
    }

    /** Every page number is below this. */
    int limit() {
        return limit;
    }

    @Nullable
    Page newest(int number) {
        Page[][] all = chunks;
        int chunk = number >>> CHUNK_SHIFT;
        return chunk < all.length ? (Page) ENTRY.getAcquire(all[chunk], number & (CHUNK_PAGES - 1)) : null;
    }

    /** The version that a commit sees, or null if the page was never written by then. */
    @Nullable
    Page version(int number, long commit) {
        Page page = newest(number);
        while (page != null && page.born > commit) {
            page = page.older;
        }
        return page;
    }

    boolean hasRoomFor(int number) {
        int chunk = number >>> CHUNK_SHIFT;
        return chunk < chunks.length && chunks[chunk] != NO_PAGES;
    }

    void setNewest(int number, @Nullable Page page) {
        int chunk = number >>> CHUNK_SHIFT;
        if (chunk >= chunks.length) {
            grow(Math.max(chunk + 1, 2 * chunks.length));
        }
        Page[][] all = chunks;
        if (all[chunk] == NO_PAGES) {
            all[chunk] = new Page[CHUNK_PAGES];
        }
        ENTRY.setRelease(all[chunk], number & (CHUNK_PAGES - 1), page);
        long[] validFrom = shortcuts.validFrom;
        validFrom[number] = Math.max(validFrom[number], page == null ? 0 : page.born);
        DATA.setRelease(shortcuts.data, number, page == null ? null : page.data);
        if (number >= limit) {
            limit = number + 1;
        }
    }

    /** All arrays grow or none does. */
    private void grow(int chunkCount) {
        Page[][] moreChunks = Arrays.copyOf(chunks, chunkCount);
        Arrays.fill(moreChunks, chunks.length, chunkCount, NO_PAGES);
        int size = chunkCount * CHUNK_PAGES;
        long[] moreWritableBy = Arrays.copyOf(writableBy, size);
        Shortcuts old = shortcuts;
        shortcuts = new Shortcuts(
                Arrays.copyOf(old.data, size), Arrays.copyOf(old.validFrom, size), Arrays.copyOf(old.referenced, size));
        writableBy = moreWritableBy;
        chunks = moreChunks;
    }

    /** Takes out a replaced version. It keeps its own link, for readers who are passing through it. */
    void unlink(Page replaced) {
        for (Page page = newest(replaced.number); page != null; page = page.older) {
            if (page.older == replaced) {
                page.older = replaced.older;
                return;
            }
        }
    }
}
