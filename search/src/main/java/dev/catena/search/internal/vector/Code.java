package dev.catena.search.internal.vector;

import dev.catena.storage.internal.io.Bytes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A point's offset from its cluster's centre, at four bits a coordinate, after Gao and Long's RaBitQ. Two codes give an
 * estimate of their points' distance, with a known error, by counting the bits in which they differ: 64 coordinates to an
 * instruction. The top bits alone give a rougher one, which rules out most points.
 *
 * <pre>
 * the member (5)
 * floats: the offset's length; what the product of its top bits is scaled by; the same for all its bits
 * four planes of a bit for each coordinate, the top bits first
 * </pre>
 */
final class Code {
    private static final int PLANES = 4;
    private static final int LENGTH = Bytes.REF_BYTES;
    private static final int ROUGH_SCALE = LENGTH + Float.BYTES;
    private static final int FINE_SCALE = ROUGH_SCALE + Float.BYTES;
    private static final int BITS = FINE_SCALE + Float.BYTES;

    /** The best step of 16 levels for a normal distribution, in its deviations. */
    private static final float STEP = 0.3352f;

    // The error of an estimated cosine, times the root of the width: 2.4 deviations for the top bits, and 3 for all.
    private static final float ROUGH_ERROR = 1.85f;
    private static final float FINE_ERROR = 0.45f;

    /** Rounding errors are no longer independent where two offsets point alike. */
    private static final float ALIGNED_ERROR = 0.012f;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Set by {@link #bound}. */
    float lower;

    float upper;

    private final int words;

    /** For each word of coordinates, its planes from the top. */
    private final long[] bits;

    private final float length;
    private final float roughScale;
    private final float fineScale;
    private final float inverseRoot;
    private int topProduct;

    Code(float[] point, float[] centre) {
        float[] offset = Points.minus(point, centre);
        int width = offset.length;
        this.words = width / Long.SIZE;
        this.bits = new long[PLANES * words];
        this.inverseRoot = (float) (1 / Math.sqrt(width));
        float squared = Points.dot(offset, offset);
        this.length = (float) Math.sqrt(squared);
        float perStep = length > 0 ? 1 / (STEP * length * inverseRoot) : 0;
        float alongSigns = 0;
        float alongLevels = 0;
        for (int at = 0; at < width; at += Long.BYTES) {
            long levels = 0;
            float signsPart = 0;
            float levelsPart = 0;
            for (int i = 0; i < Long.BYTES; i++) {
                float coordinate = offset[at + i];
                int level = Math.max(0, Math.min(15, (int) (coordinate * perStep + 8)));
                levels |= (long) level << Byte.SIZE * i;
                signsPart += Math.abs(coordinate);
                levelsPart += coordinate * (2 * level - 15);
            }
            alongSigns += signsPart;
            alongLevels += levelsPart;
            for (int plane = 0; plane < PLANES; plane++) {
                // The multiplication gathers one bit of each byte into the top byte.
                long gathered = (levels >>> PLANES - 1 - plane & 0x0101010101010101L) * 0x0102040810204080L >>> 56;
                bits[at / Long.SIZE * PLANES + plane] |= gathered << at;
            }
        }
        this.roughScale = alongSigns > 0 ? squared / alongSigns : 0;
        this.fineScale = alongLevels > 0 ? squared / alongLevels : 0;
    }

    static int bytes(int width) {
        return BITS + PLANES * width / Byte.SIZE;
    }

    /** Those up to the end of the top plane. */
    static int frontBytes(int width) {
        return BITS + width / Byte.SIZE;
    }

    static long member(byte[] codes, int at) {
        return Bytes.getRef(codes, at);
    }

    byte[] of(long member) {
        byte[] code = new byte[bytes(words * Long.SIZE)];
        Bytes.putRef(code, 0, member);
        Bytes.putInt(code, LENGTH, Float.floatToIntBits(length));
        Bytes.putInt(code, ROUGH_SCALE, Float.floatToIntBits(roughScale));
        Bytes.putInt(code, FINE_SCALE, Float.floatToIntBits(fineScale));
        for (int plane = 0; plane < PLANES; plane++) {
            for (int word = 0; word < words; word++) {
                WORDS.set(code, BITS + Long.BYTES * (plane * words + word), bits[word * PLANES + plane]);
            }
        }
        return code;
    }

    /** What the squared distance to a stored code of the same cluster is very likely above, by its top bits. */
    float roughLower(byte[] codes, int at) {
        topProduct = product(codes, at + BITS);
        float other = floatAt(codes, at + LENGTH);
        float estimate = topProduct * fineScale * floatAt(codes, at + ROUGH_SCALE);
        return length * length + other * other - 2 * (estimate + ROUGH_ERROR * inverseRoot * length * other);
    }

    /** Bounds that distance by all bits. It must follow {@link #roughLower} of the same code. */
    void bound(byte[] codes, int at, int lowerPlanesAt) {
        int product = topProduct;
        for (int plane = 1; plane < PLANES; plane++) {
            product = 2 * product + product(codes, lowerPlanesAt + (plane - 1) * words * Long.BYTES);
        }
        float other = floatAt(codes, at + LENGTH);
        float estimate = product * fineScale * floatAt(codes, at + FINE_SCALE);
        float error = 2 * (FINE_ERROR * inverseRoot * length * other + ALIGNED_ERROR * Math.abs(estimate));
        float distance = length * length + other * other - 2 * estimate;
        lower = distance - error;
        upper = distance + error;
    }

    /** Of its own levels, from -15 to 15, and one stored plane, of -1 and 1. */
    private int product(byte[] codes, int at) {
        long[] own = bits;
        int differing = 0;
        for (int i = 0, next = at; i < own.length; i += PLANES, next += Long.BYTES) {
            long word = (long) WORDS.get(codes, next);
            differing += 8 * Long.bitCount(word ^ own[i])
                    + 4 * Long.bitCount(word ^ own[i + 1])
                    + 2 * Long.bitCount(word ^ own[i + 2])
                    + Long.bitCount(word ^ own[i + 3]);
        }
        return 15 * words * Long.SIZE - 2 * differing;
    }

    private static float floatAt(byte[] codes, int at) {
        return Float.intBitsToFloat(Bytes.getInt(codes, at));
    }
}
