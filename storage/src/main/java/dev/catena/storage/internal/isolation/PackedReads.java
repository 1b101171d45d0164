package dev.catena.storage.internal.isolation;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.record.Layout;

/**
 * The commonest reads, as one number each, so that recording one is a store into an array. The read of the edges between
 * two vertices is preceded by a second number, for the other vertex.
 *
 * <pre>
 * bits 60 to 63  what was read     bits 36 to 59  a label, type or key, plus 2     bits 0 to 35  a ref
 * </pre>
 *
 * The upper 28 bits are its <b>tag</b>, which is never zero.
 */
final class PackedReads {
    // Each is followed by its variants, in the order of the kinds or the sides.
    static final int EXISTENCE = 1;
    static final int VALUE = 3;
    static final int LABEL = 5;
    static final int EDGES = 6;
    static final int DEGREE = 9;
    static final int BETWEEN = 12;
    static final int OTHER_END = 15;

    private static final int TOKEN_BITS = 24;

    private PackedReads() {}

    static int tag(int what, int token) {
        return what << TOKEN_BITS | token + 2;
    }

    static long pack(int tag, long ref) {
        return (long) tag << Layout.REF_BITS | ref & Layout.REF_MASK;
    }

    static int tagOf(long packed) {
        return (int) (packed >>> Layout.REF_BITS);
    }

    static boolean isOtherEnd(long packed) {
        return tagOf(packed) >>> TOKEN_BITS == OTHER_END;
    }

    static boolean isBetween(long packed) {
        return tagOf(packed) >>> TOKEN_BITS >= BETWEEN;
    }

    /** @param before the number before it */
    static Read unpack(long packed, long before) {
        int what = tagOf(packed) >>> TOKEN_BITS;
        int token = (tagOf(packed) & (1 << TOKEN_BITS) - 1) - 2;
        long ref = packed & Layout.REF_MASK;
        if (what < VALUE) {
            return new ElementRead(ElementRead.Part.EXISTENCE, Kind.values()[what - EXISTENCE], ref, token);
        } else if (what < LABEL) {
            return new ElementRead(ElementRead.Part.VALUE, Kind.values()[what - VALUE], ref, token);
        } else if (what == LABEL) {
            return new ElementRead(ElementRead.Part.LABEL, Kind.VERTEX, ref, token);
        }
        Side side = Side.values()[(what - EDGES) % Side.values().length];
        long other = what >= BETWEEN ? before & Layout.REF_MASK : NONE;
        return new EdgesRead(ref, side, token, other, what >= DEGREE && what < BETWEEN, null);
    }
}
