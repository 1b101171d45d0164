package dev.catena.storage.internal.record;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;

/** A block or a patch with a hash index of its keys, for one that is too wide to scan for each of them. */
final class BlockIndex {
    private final byte[] block;
    private final Int2IntOpenHashMap entryStarts = new Int2IntOpenHashMap();

    BlockIndex(byte[] block) {
        this.block = block;
        entryStarts.defaultReturnValue(BlockReader.ABSENT);
        for (BlockReader entries = new BlockReader().reset(block); entries.next(); ) {
            entryStarts.putIfAbsent(entries.key(), entries.entryStart());
        }
    }

    /** Puts a reader on a key's entry, if there is one. */
    boolean find(int key, BlockReader reader) {
        int start = entryStarts.get(key);
        if (start == BlockReader.ABSENT) {
            return false;
        }
        reader.bytes().reset(block, start, block.length - start);
        return reader.next();
    }
}
