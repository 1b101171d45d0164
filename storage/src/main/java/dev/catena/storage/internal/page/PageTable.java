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
    private static final long ALL_PARTS = -1;
    private static final int MAX_PARTS_PATCHED = 24;
    private static final VarHandle ENTRY = MethodHandles.arrayElementVarHandle(Page[].class);
    private static final VarHandle DATA = MethodHandles.arrayElementVarHandle(byte[][].class);
    private static final Page[] NO_PAGES = new Page[CHUNK_PAGES];

    private volatile Page[][] chunks = {};
    private volatile int limit;
    private volatile Shortcuts shortcuts = new Shortcuts(new byte[0][], new long[0], new boolean[0]);

    /**
     * The committer's own, two words for each page: the writer that may change it in place, and a bit for each 64th of it
     * in which the newest version may differ from the one that it replaced.
     */
    private long[] writes = {};

    /** See {@link SpareBuffers}. */
    private byte[][] twins = {};

    /** Lets the search for a twin, which holds the cache's lock, pass over most of a large store. */
    private short[] twinsInChunk = {};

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
        return number < twins.length && writes[2 * number] == stamp ? shortcuts.data[number] : null;
    }

    void markWritable(int number, long stamp) {
        writes[2 * number] = stamp;
    }

    void startChanges(int number) {
        writes[2 * number + 1] = 0;
    }

    void noteChange(int number, int offset, int length, int pageBytes) {
        int partShift = Integer.numberOfTrailingZeros(pageBytes / Long.SIZE);
        writes[2 * number + 1] |=
                ALL_PARTS << (offset >>> partShift) & ALL_PARTS >>> ~(offset + length - 1 >>> partShift);
    }

    /** For when the newest version is not the one whose changes were noted. */
    void forgetChanges(int number) {
        if (number < twins.length) {
            writes[2 * number + 1] = ALL_PARTS;
        }
    }

    /** Makes the bytes of the version that the newest replaced equal to the newest's, if that takes little. */
    boolean keepTwin(int number, byte[] replaced) {
        byte[] newest = shortcuts.data[number];
        long parts = writes[2 * number + 1];
        if (newest == null || Long.bitCount(parts) > MAX_PARTS_PATCHED) {
            return false;
        }
        int partBytes = newest.length / Long.SIZE;
        for (; parts != 0; parts &= parts - 1) {
            int at = Long.numberOfTrailingZeros(parts) * partBytes;
            System.arraycopy(newest, at, replaced, at, partBytes);
        }
        twinsInChunk[number >>> CHUNK_SHIFT]++;
        twins[number] = replaced;
        return true;
    }

    byte @Nullable [] twin(int number) {
        byte[][] all = twins;
        return number < all.length ? all[number] : null;
    }

    byte @Nullable [] takeTwin(int number) {
        byte[] twin = twin(number);
        if (twin != null) {
            twins[number] = null;
            twinsInChunk[number >>> CHUNK_SHIFT]--;
        }
        return twin;
    }

    /** The first page, from one on, that has a twin; or -1. */
    int nextTwin(int from) {
        for (int chunk = from >>> CHUNK_SHIFT; chunk < twinsInChunk.length; chunk++) {
            int end = twinsInChunk[chunk] == 0 ? 0 : (chunk + 1) * CHUNK_PAGES;
            for (int number = Math.max(from, chunk * CHUNK_PAGES); number < end; number++) {
                if (twins[number] != null) {
                    return number;
                }
            }
        }
        return -1;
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
        long[] moreWrites = Arrays.copyOf(writes, 2 * size);
        byte[][] moreTwins = Arrays.copyOf(twins, size);
        short[] moreCounts = Arrays.copyOf(twinsInChunk, chunkCount);
        Shortcuts old = shortcuts;
        shortcuts = new Shortcuts(
                Arrays.copyOf(old.data, size), Arrays.copyOf(old.validFrom, size), Arrays.copyOf(old.referenced, size));
        writes = moreWrites;
        twins = moreTwins;
        twinsInChunk = moreCounts;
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
