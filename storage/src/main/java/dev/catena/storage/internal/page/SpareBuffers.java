package dev.catena.storage.internal.page;

import dev.catena.storage.internal.io.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * The buffers of dead page versions, for later commits, which keeps those off the garbage collector. Guarded by the cache.
 *
 * <p>A large commit changes a record or two in each of thousands of pages, and copying them whole would be its greatest
 * cost. So it leaves <b>twins</b>: a dead version's buffer gets the few bytes in which the newest differs, and waits in
 * the {@link PageTable} for that page's next writer, who then copies nothing.
 */
final class SpareBuffers {
    private static final int MIN_KEPT = 32;

    private final PageTable[] tables;
    private final long most;
    private byte[][] plain = new byte[MIN_KEPT][];
    private int plainCount;
    private long twinCount;
    private long made;

    // Where the search for a twin to take goes on.
    private int space;
    private int number;

    SpareBuffers(PageTable[] tables, long most) {
        this.tables = tables;
        this.most = most;
    }

    long size() {
        return plainCount + twinCount;
    }

    byte @Nullable [] takeTwin(Page page) {
        byte[] twin = twinCount == 0 ? null : tables[page.space].takeTwin(page.number);
        twinCount -= twin == null ? 0 : 1;
        return twin;
    }

    /**
     * A buffer of unspecified content, or null if the caller should make one.
     *
     * @param full whether the cache has no room for another
     */
    byte @Nullable [] take(boolean full) {
        if (plainCount > 0) {
            byte[] buffer = plain[--plainCount];
            plain[plainCount] = Bytes.EMPTY;
            return buffer;
        } else if (++made > plain.length && plain.length < most) {
            // Now, since giving back must not allocate.
            plain = new byte[(int) Math.min(most, 2L * plain.length)][];
        }
        return full || twinCount >= most ? takeAnyTwin() : null;
    }

    private byte @Nullable [] takeAnyTwin() {
        for (int spacesLeft = tables.length; twinCount > 0 && spacesLeft >= 0; spacesLeft--) {
            int found = tables[space].nextTwin(number);
            if (found >= 0) {
                byte[] twin = tables[space].takeTwin(found);
                number = found + 1;
                twinCount--;
                return twin;
            }
            space = (space + 1) % tables.length;
            number = 0;
        }
        twinCount = 0;
        return null;
    }

    /** It allocates nothing. */
    void give(byte[] buffer) {
        if (size() < most && plainCount < plain.length) {
            plain[plainCount++] = buffer;
        }
    }

    /** As {@link #give}, for the version that its page's newest replaced. */
    void giveAsTwin(Page dead, byte[] buffer) {
        // Counted first: a twin that is not counted could be missed when its page changes.
        twinCount++;
        if (size() > most || !tables[dead.space].keepTwin(dead.number, buffer)) {
            twinCount--;
            give(buffer);
        }
    }

    /** Lets go of one, unless there are only a few. */
    boolean dropOne() {
        return (plainCount > MIN_KEPT ? take(false) : takeAnyTwin()) != null;
    }
}
