package dev.catena.storage.internal.page;

import dev.catena.storage.internal.io.Bytes;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Packs a page of equal slots by leaving out the bits that all of them share. Most of a record is such bits: the high
 * ends of its pointers, its label, its keys, and room that it does not use.
 *
 * <pre>
 * 0  2  the size of a slot, which is not zero
 * 2  2  the number of fields
 * 4     the first slot
 *       for each field: its first bit in a slot (2), and its width in bits (1)
 *       for each field and then each slot: those bits XOR the first slot's, with no gaps
 * </pre>
 */
final class RowPacking {
    private static final int HEADER_BYTES = 4;
    private static final int FIELD_BYTES = 3;

    /** It then fits a long wherever it starts in a byte. */
    private static final int MAX_WIDTH = 56;

    /** A field goes on over so many shared bits, since each field costs time. */
    private static final int MAX_GAP = 3;

    private RowPacking() {}

    /** Returns the length, or more than the room if the page does not pack into that. It may write 8 bytes past it. */
    static int pack(byte[] page, int slotBytes, byte[] out, int room) {
        int slots = page.length / slotBytes;
        for (int at = slots * slotBytes; at < page.length; at++) {
            if (page[at] != 0) {
                return Integer.MAX_VALUE;
            }
        }
        IntArrayList fields = fields(differingBits(page, slotBytes, slots));
        int bitsEach = 0;
        for (int field = 0; field < fields.size(); field++) {
            bitsEach += width(fields.getInt(field));
        }
        int values = HEADER_BYTES + slotBytes + FIELD_BYTES * fields.size();
        int length = values + (bitsEach * slots + Byte.SIZE - 1) / Byte.SIZE;
        if (length <= room) {
            Bytes.putShort(out, 0, slotBytes);
            Bytes.putShort(out, Short.BYTES, fields.size());
            System.arraycopy(page, 0, out, HEADER_BYTES, slotBytes);
            int bit = values * Byte.SIZE;
            for (int i = 0; i < fields.size(); i++) {
                int field = fields.getInt(i);
                int at = HEADER_BYTES + slotBytes + FIELD_BYTES * i;
                Bytes.putShort(out, at, start(field));
                out[at + Short.BYTES] = (byte) width(field);
                packField(page, slotBytes, start(field), width(field), out, bit);
                bit += width(field) * slots;
            }
        }
        return length;
    }

    private static byte[] differingBits(byte[] page, int slotBytes, int slots) {
        byte[] differing = new byte[slotBytes];
        for (int offset = 0; offset < slotBytes; offset += Long.BYTES) {
            int window = Math.min(offset, slotBytes - Long.BYTES);
            long first = Bytes.getLong(page, window);
            long bits = 0;
            for (int slot = 1; slot < slots; slot++) {
                bits |= Bytes.getLong(page, slot * slotBytes + window) ^ first;
            }
            Bytes.putLong(differing, window, bits);
        }
        return differing;
    }

    /** Each as its first bit, above a byte for its width. */
    private static IntArrayList fields(byte[] differing) {
        IntArrayList fields = new IntArrayList();
        int start = 0;
        int end = 0;
        for (int at = 0; at < differing.length; at++) {
            for (int bits = differing[at] & 0xFF; bits != 0; bits ^= Integer.highestOneBit(bits)) {
                int bit = (at + 1) * Byte.SIZE - Integer.SIZE + Integer.numberOfLeadingZeros(bits);
                if (end == 0 || bit - end > MAX_GAP || bit - start >= MAX_WIDTH) {
                    start = bit;
                    fields.add(0);
                }
                end = bit + 1;
                fields.set(fields.size() - 1, start << Byte.SIZE | end - start);
            }
        }
        return fields;
    }

    private static int start(int field) {
        return field >>> Byte.SIZE;
    }

    private static int width(int field) {
        return field & 0xFF;
    }

    private static void packField(byte[] page, int slotBytes, int start, int width, byte[] out, int outBit) {
        int window = Math.min(start / Byte.SIZE, slotBytes - Long.BYTES);
        int before = start - window * Byte.SIZE;
        long first = Bytes.getLong(page, window);
        int at = outBit / Byte.SIZE;
        int pendingBits = outBit % Byte.SIZE;
        long pending = (out[at] & 0xFF) >>> Byte.SIZE - pendingBits;
        for (int slot = 0, slots = page.length / slotBytes; slot < slots; slot++) {
            long differences = Bytes.getLong(page, slot * slotBytes + window) ^ first;
            pending = pending << width | differences << before >>> -width;
            pendingBits += width;
            Bytes.putLong(out, at, pending << -pendingBits);
            at += pendingBits >>> 3;
            pendingBits &= Byte.SIZE - 1;
        }
    }

    /** Fills a page of zeros. It may read 8 bytes past what was packed. */
    static void unpack(byte[] in, byte[] page) {
        int slotBytes = Bytes.getUnsignedShort(in, 0);
        int slots = page.length / slotBytes;
        int used = slots * slotBytes;
        System.arraycopy(in, HEADER_BYTES, page, 0, slotBytes);
        for (int filled = slotBytes; filled < used; filled *= 2) {
            System.arraycopy(page, 0, page, filled, Math.min(filled, used - filled));
        }
        int values = HEADER_BYTES + slotBytes + FIELD_BYTES * Bytes.getUnsignedShort(in, Short.BYTES);
        int bit = values * Byte.SIZE;
        for (int at = HEADER_BYTES + slotBytes; at < values; at += FIELD_BYTES) {
            int width = in[at + Short.BYTES];
            unpackField(in, bit, page, slotBytes, Bytes.getUnsignedShort(in, at), width);
            bit += width * slots;
        }
    }

    private static void unpackField(byte[] in, int inBit, byte[] page, int slotBytes, int start, int width) {
        int window = Math.min(start / Byte.SIZE, slotBytes - Long.BYTES);
        int before = start - window * Byte.SIZE;
        long highest = -1L << -width;
        for (int slot = 0, slots = page.length / slotBytes; slot < slots; slot++) {
            int bit = inBit + slot * width;
            int at = slot * slotBytes + window;
            long differences = (Bytes.getLong(in, bit >>> 3) << (bit & Byte.SIZE - 1) & highest) >>> before;
            Bytes.putLong(page, at, Bytes.getLong(page, at) ^ differences);
        }
    }
}
