package dev.catena.storage.internal.io;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads what {@link ByteWriter} wrote. It trusts its input, which a checksum has already vouched for. */
public final class ByteReader {
    private byte[] bytes = Bytes.EMPTY;
    private int position;
    private int end;

    public ByteReader() {}

    public ByteReader(byte[] bytes) {
        reset(bytes, 0, bytes.length);
    }

    public ByteReader reset(byte[] source, int offset, int length) {
        bytes = source;
        position = offset;
        end = offset + length;
        return this;
    }

    public byte[] array() {
        return bytes;
    }

    public int position() {
        return position;
    }

    public int remaining() {
        return end - position;
    }

    public boolean hasMore() {
        return position < end;
    }

    /** Passes over bytes, and returns where they start. */
    public int skip(int count) {
        position += count;
        return position - count;
    }

    public int readByte() {
        return bytes[position++] & 0xFF;
    }

    public int readInt() {
        return Bytes.getInt(bytes, skip(Integer.BYTES));
    }

    public long readLong() {
        return Bytes.getLong(bytes, skip(Long.BYTES));
    }

    public long readVarint() {
        int next = bytes[position++];
        long value = next & 0x7F;
        for (int shift = 7; next < 0; shift += 7) {
            next = bytes[position++];
            value |= (next & 0x7FL) << shift;
        }
        return value;
    }

    public int readCount() {
        return (int) readVarint();
    }

    public long readSigned() {
        long zigzag = readVarint();
        return zigzag >>> 1 ^ -(zigzag & 1);
    }

    public int readSignedInt() {
        return (int) readSigned();
    }

    public byte[] read(int count) {
        int at = skip(count);
        return Arrays.copyOfRange(bytes, at, at + count);
    }

    public byte[] readSized() {
        int count = readCount();
        return count == 0 ? Bytes.EMPTY : read(count);
    }

    public String readText() {
        long header = readVarint();
        int count = (int) (header >>> 1);
        int at = skip(count);
        if ((header & 1) == 0) {
            return new String(bytes, at, count, StandardCharsets.UTF_8);
        }
        char[] chars = new char[count / 2];
        for (int i = 0; i < chars.length; i++) {
            chars[i] = (char) Bytes.getUnsignedShort(bytes, at + 2 * i);
        }
        return new String(chars);
    }
}
