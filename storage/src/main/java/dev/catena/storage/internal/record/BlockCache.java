package dev.catena.storage.internal.record;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds keys in stored blocks, for one thread. The last few wide blocks are indexed once scanning them has cost about
 * as much as an index would, so that reading every key is linear and reading one costs no more than a scan.
 *
 * <p>A block is known by its pointer, so whoever frees a wide one must call {@link #clear}.
 */
public final class BlockCache {
    /** A block of up to so many bytes is always scanned. */
    static final int NARROW_BYTES = 1024;

    private static final int BLOCKS = 4;

    /** A block longer than a page is copied for each scan, and copying this much costs as much as passing an entry. */
    private static final int BYTES_PER_STEP = 16;

    private static final class Entry {
        final byte[] pointer;
        long steps;

        @Nullable
        BlockIndex index;

        Entry(byte[] pointer) {
            this.pointer = pointer;
        }
    }

    private final Blobs blobs;
    private final int pageBytes;

    /** The last used comes first. */
    private @Nullable Entry @Nullable [] recent;

    public BlockCache(Blobs blobs, int pageBytes) {
        this.blobs = blobs;
        this.pageBytes = pageBytes;
    }

    /** Puts a reader on a key's entry in the record that was just read, if there is one. */
    public boolean find(ElementRecord record, int key, BlockReader reader) {
        int length = record.blockBytes();
        return length <= NARROW_BYTES
                ? record.properties(reader, blobs).find(key)
                : findInWide(record, length, key, reader);
    }

    private boolean findInWide(ElementRecord record, int length, int key, BlockReader reader) {
        Entry entry = use(record.blobPointer());
        if (entry.index == null && entry.steps > length / 2) {
            entry.index = new BlockIndex(record.properties(reader, blobs).rest());
        }
        if (entry.index != null) {
            return entry.index.find(key, reader);
        }
        entry.steps += length > pageBytes ? length / BYTES_PER_STEP : 0;
        for (record.properties(reader, blobs); reader.next(); ) {
            entry.steps++;
            if (reader.key() == key) {
                return true;
            }
        }
        return false;
    }

    private Entry use(byte[] pointer) {
        if (recent == null) {
            recent = new Entry[BLOCKS];
        }
        int place = 0;
        while (place < BLOCKS - 1 && !holds(recent[place], pointer)) {
            place++;
        }
        Entry found = recent[place];
        Entry entry = found != null && holds(found, pointer) ? found : new Entry(pointer);
        System.arraycopy(recent, 0, recent, 1, place);
        recent[0] = entry;
        return entry;
    }

    private static boolean holds(@Nullable Entry entry, byte[] pointer) {
        return entry != null && Arrays.equals(entry.pointer, pointer);
    }

    void clear() {
        recent = null;
    }
}
