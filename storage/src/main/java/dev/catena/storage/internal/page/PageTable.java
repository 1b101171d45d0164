package dev.catena.storage.internal.page;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The pages of one space by number, each as a chain of versions from the newest. One thread writes; any reads. */
final class PageTable {
    private static final int CHUNK_SHIFT = 8;
    private static final int CHUNK_PAGES = 1 << CHUNK_SHIFT;
    private static final VarHandle ENTRY = MethodHandles.arrayElementVarHandle(Page[].class);
    private static final Page[] NO_PAGES = new Page[CHUNK_PAGES];

    private volatile Page[][] chunks = {};
    private volatile int limit;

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

    void setNewest(int number, @Nullable Page page) {
        Page[][] all = chunks;
        int chunk = number >>> CHUNK_SHIFT;
        if (chunk >= all.length) {
            int oldLength = all.length;
            all = Arrays.copyOf(all, Math.max(chunk + 1, 2 * oldLength));
            Arrays.fill(all, oldLength, all.length, NO_PAGES);
            chunks = all;
        }
        if (all[chunk] == NO_PAGES) {
            all[chunk] = new Page[CHUNK_PAGES];
        }
        ENTRY.setRelease(all[chunk], number & (CHUNK_PAGES - 1), page);
        if (number >= limit) {
            limit = number + 1;
        }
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
