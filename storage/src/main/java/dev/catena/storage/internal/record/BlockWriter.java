package dev.catena.storage.internal.record;

import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageWriter;
import org.jspecify.annotations.Nullable;

/**
 * Changes stored properties. A large payload gets a blob of its own, so that reading or changing another key of the
 * element does not pay for it. Each call relieves the writer.
 */
public final class BlockWriter {
    /** Beyond this product of a block's and a patch's lengths, a hash join beats a scan of one for each key of the other. */
    private static final long MAX_SCANNED_PRODUCT = 1 << 19;

    private final Blobs blobs;
    private final BlockCache cache;
    private final int largePayloadBytes;
    private final BlockReader stored = new BlockReader();
    private final BlockReader change = new BlockReader();
    private final ByteWriter merged = new ByteWriter();

    /** @param cache that of whoever reads these pages */
    public BlockWriter(PageWriter pages, BlockCache cache) {
        this.cache = cache;
        this.blobs = new Blobs(pages);
        this.largePayloadBytes = pages.pageBytes() / 8;
    }

    public void patch(ElementRecord record, long ref, byte[] patch) {
        byte[] before = take(record, ref);
        boolean wide = (long) before.length * patch.length > MAX_SCANNED_PRODUCT;
        BlockIndex storedKeys = wide ? new BlockIndex(before) : null;
        BlockIndex changedKeys = wide ? new BlockIndex(patch) : null;
        merged.truncate(0);
        for (stored.reset(before); stored.next(); ) {
            if (find(patch, changedKeys, stored.key(), change)) {
                freePayload();
                addChange();
            } else {
                stored.copyEntry(merged);
            }
        }
        for (change.reset(patch); change.next(); ) {
            if (!find(before, storedKeys, change.key(), stored)) {
                addChange();
            }
        }
        if (merged.length() <= record.inlineBytes()) {
            record.edit(ref);
            record.setInline(merged.array(), merged.length(), false);
        } else {
            byte[] pointer = blobs.write(merged.array(), 0, merged.length());
            record.edit(ref);
            record.setInline(pointer, pointer.length, true);
        }
    }

    private static boolean find(byte[] block, @Nullable BlockIndex index, int key, BlockReader reader) {
        return index != null ? index.find(key, reader) : reader.reset(block).find(key);
    }

    /** Frees all that the properties hold outside the record. */
    public void discard(ElementRecord record, long ref) {
        for (stored.reset(take(record, ref)); stored.next(); ) {
            freePayload();
        }
    }

    /** Copies the block, and frees its blob. */
    private byte[] take(ElementRecord record, long ref) {
        record.read(ref);
        byte[] pointer = record.blobPointer();
        byte[] block = record.properties(stored, blobs).bytes().hasMore() ? stored.rest() : Bytes.EMPTY;
        if (block.length > BlockCache.NARROW_BYTES) {
            cache.clear();
        }
        if (pointer.length > 0) {
            blobs.free(pointer, 0);
        }
        return block;
    }

    private void freePayload() {
        if (stored.inBlob()) {
            blobs.free(stored.array(), stored.payloadStart());
        }
    }

    private void addChange() {
        if (change.payloadLength() > largePayloadBytes) {
            byte[] pointer = blobs.write(change.array(), change.payloadStart(), change.payloadLength());
            BlockReader.writeEntry(merged, change.key(), pointer, pointer.length, true);
        } else if (!change.removes()) {
            change.copyEntry(merged);
        }
    }
}
