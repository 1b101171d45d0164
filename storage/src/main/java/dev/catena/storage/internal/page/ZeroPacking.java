package dev.catena.storage.internal.page;

import dev.catena.storage.internal.io.Bytes;

/**
 * Packs a page by leaving out its words of 8 zero bytes: the free middle of a tree node, and the ends of large blobs.
 *
 * <pre>
 * 0  2  zero
 * 2     until the page is full: a count of zero words (2), a count of other words (2), and those
 * </pre>
 */
final class ZeroPacking {
    private static final int RUN_HEADER_BYTES = 2 * Short.BYTES;

    private ZeroPacking() {}

    /** Returns the length, or more than the room if the page does not pack into that. */
    static int pack(byte[] page, byte[] out, int room) {
        int length = Short.BYTES;
        for (int at = 0; at < page.length; ) {
            int zerosEnd = runEnd(page, at, true);
            int end = runEnd(page, zerosEnd, false);
            if (length + RUN_HEADER_BYTES + end - zerosEnd > room) {

                return Integer.MAX_VALUE;
            }
            Bytes.putShort(out, length, (zerosEnd - at) / Long.BYTES);
            Bytes.putShort(out, length + Short.BYTES, (end - zerosEnd) / Long.BYTES);
            System.arraycopy(page, zerosEnd, out, length + RUN_HEADER_BYTES, end - zerosEnd);
            length += RUN_HEADER_BYTES + end - zerosEnd;
            at = end;
        }
        return length;
    }

    private static int runEnd(byte[] page, int from, boolean ofZeros) {
        int at = from;
        while (at < page.length && (Bytes.getLong(page, at) == 0) == ofZeros) {
            at += Long.BYTES;
        }
        return at;
    }

    /** Fills a page of zeros. */
    static void unpack(byte[] in, byte[] page) {
        for (int from = Short.BYTES, at = 0; at < page.length; ) {
            at += Bytes.getUnsignedShort(in, from) * Long.BYTES;
            int bytes = Bytes.getUnsignedShort(in, from + Short.BYTES) * Long.BYTES;
            System.arraycopy(in, from + RUN_HEADER_BYTES, page, at, bytes);
            from += RUN_HEADER_BYTES + bytes;
            at += bytes;
        }
    }
}
