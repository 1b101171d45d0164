package dev.catena.storage.internal.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.zip.CRC32C;

/** Fixed-width numbers in byte arrays. All are big-endian, so that they sort as their bytes do. */
public final class Bytes {
    public static final byte[] EMPTY = {};

    /** The width of a record number inside a key or a pointer. */
    public static final int REF_BYTES = 5;

    private static final int CACHE_LINE_BYTES = 64;

    private static final VarHandle SHORT = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private Bytes() {}

    public static int getUnsignedShort(byte[] bytes, int at) {
        return (short) SHORT.get(bytes, at) & 0xFFFF;
    }

    public static void putShort(byte[] bytes, int at, int value) {
        SHORT.set(bytes, at, (short) value);
    }

    public static int getInt(byte[] bytes, int at) {
        return (int) INT.get(bytes, at);
    }

    public static void putInt(byte[] bytes, int at, int value) {
        INT.set(bytes, at, value);
    }

    public static long getLong(byte[] bytes, int at) {
        return (long) LONG.get(bytes, at);
    }

    public static void putLong(byte[] bytes, int at, long value) {
        LONG.set(bytes, at, value);
    }

    public static long getRef(byte[] bytes, int at) {
        return (bytes[at] & 0xFFL) << 32 | getInt(bytes, at + 1) & 0xFFFF_FFFFL;
    }

    public static void putRef(byte[] bytes, int at, long ref) {
        bytes[at] = (byte) (ref >>> 32);
        putInt(bytes, at + 1, (int) ref);
    }

    /** SHA-256. */
    public static byte[] digest(byte[] bytes, int offset, int length) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(bytes, offset, length);
            return digest.digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    public static int checksum(byte[] bytes, int offset, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, offset, length);
        return (int) crc.getValue();
    }

    /** A stretch of bytes as little-endian floats. */
    public static FloatBuffer floats(byte[] bytes, int at, int count) {
        return ByteBuffer.wrap(bytes, at, Float.BYTES * count)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
    }

    /**
     * Reads a stretch once from end to end, which streams it into the processor's cache. Reading it in any other order would
     * wait for memory at each step. The caller must keep the result, or the reads are compiled away.
     */
    public static int touch(byte[] bytes, int from, int to) {
        int sum = 0;
        for (int at = from; at < to; at += CACHE_LINE_BYTES) {
            sum += bytes[at];
        }
        return sum;
    }
}
