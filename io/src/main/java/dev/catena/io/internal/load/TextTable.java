package dev.catena.io.internal.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A map from text to a non-negative int that costs the text's bytes and about 24 more, and makes no object for an
 * entry or a look-up. An entry lies in a chunk as its value (4 bytes), its length (4) and its bytes. A slot holds 24
 * bits of the hash above the entry's place plus one.
 */
final class TextTable {
    static final int ABSENT = -1;

    private static final int CHUNK_BITS = 18;
    private static final int CHUNK_BYTES = 1 << CHUNK_BITS;
    private static final long PLACE_MASK = (1L << 40) - 1;
    private static final int ENTRY_HEAD_BYTES = 8;

    private final List<byte[]> chunks = new ArrayList<>();
    private int usedInLastChunk = CHUNK_BYTES;
    private long[] slots = new long[16];
    private int size;
    private byte[] key = new byte[64];
    private int keyLength;

    int get(CharSequence text) {
        if (size == 0) {
            return ABSENT;
        }
        long hash = encode(text);
        for (int slot = (int) hash & (slots.length - 1); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if ((slots[slot] & ~PLACE_MASK) == (hash & ~PLACE_MASK)) {
                byte[] chunk = chunkOf(slots[slot]);
                int start = offsetOf(slots[slot]) + ENTRY_HEAD_BYTES;
                if (Arrays.equals(chunk, start, start + readInt(chunk, start - 4), key, 0, keyLength)) {
                    return readInt(chunk, start - ENTRY_HEAD_BYTES);
                }
            }
        }
        return ABSENT;
    }

    /** @param text not yet in the table */
    void put(CharSequence text, int value) {
        long hash = encode(text);
        int entryBytes = ENTRY_HEAD_BYTES + keyLength;
        if (usedInLastChunk + entryBytes > CHUNK_BYTES) {
            chunks.add(new byte[Math.max(CHUNK_BYTES, entryBytes)]);
            usedInLastChunk = 0;
        }
        byte[] chunk = chunks.get(chunks.size() - 1);
        writeInt(chunk, usedInLastChunk, value);
        writeInt(chunk, usedInLastChunk + 4, keyLength);
        System.arraycopy(key, 0, chunk, usedInLastChunk + ENTRY_HEAD_BYTES, keyLength);
        long place = ((long) (chunks.size() - 1) << CHUNK_BITS) + usedInLastChunk;
        usedInLastChunk += entryBytes;
        insert(hash, (hash & ~PLACE_MASK) | (place + 1));
        if (++size > slots.length / 4 * 3) {
            grow();
        }
    }

    private void insert(long hash, long entry) {
        int slot = (int) hash & (slots.length - 1);
        while (slots[slot] != 0) {
            slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int start = offsetOf(entry) + ENTRY_HEAD_BYTES;
                insert(hash(chunkOf(entry), start, readInt(chunkOf(entry), start - 4)), entry);
            }
        }
    }

    /** Fills {@link #key} with one byte for ASCII and three for any other char, and returns its hash. */
    private long encode(CharSequence text) {
        if (key.length < 3 * text.length()) {
            key = new byte[3 * text.length()];
        }
        keyLength = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next >= 0x80) {
                key[keyLength++] = (byte) 0x80;
                key[keyLength++] = (byte) (next >> 8);
            }
            key[keyLength++] = (byte) next;
        }
        return hash(key, 0, keyLength);
    }

    private static long hash(byte[] bytes, int start, int length) {
        long hash = length;
        for (int i = start; i < start + length; i++) {
            hash = (hash ^ bytes[i]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        return hash;
    }

    private byte[] chunkOf(long entry) {
        return chunks.get((int) (((entry & PLACE_MASK) - 1) >> CHUNK_BITS));
    }

    private static int offsetOf(long entry) {
        return (int) ((entry & PLACE_MASK) - 1) & (CHUNK_BYTES - 1);
    }

    private static int readInt(byte[] bytes, int at) {
        return bytes[at] << 24 | (bytes[at + 1] & 0xFF) << 16 | (bytes[at + 2] & 0xFF) << 8 | (bytes[at + 3] & 0xFF);
    }

    private static void writeInt(byte[] bytes, int at, int value) {
        for (int i = 0; i < 4; i++) {
            bytes[at + i] = (byte) (value >> (24 - 8 * i));
        }
    }
}
