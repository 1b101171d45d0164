package dev.catena.storage.internal.io;

import dev.catena.storage.LimitException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A growing buffer. A varint has seven bits to a byte, lowest first; a signed one is zigzagged before that. Text is a
 * varint of twice its byte count, then UTF-8; if it has a lone surrogate the varint is odd and the text UTF-16.
 */
public final class ByteWriter {
    public static final int MAX_BYTES = 1 << 30;

    private byte[] bytes;
    private int length;

    public ByteWriter() {
        this(48);
    }

    public ByteWriter(int capacity) {
        bytes = new byte[capacity];
    }

    /** The live buffer, valid until the next write. */
    public byte[] array() {
        return bytes;
    }

    public int length() {
        return length;
    }

    public ByteWriter truncate(int newLength) {
        length = newLength;
        return this;
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, length);
    }

    /** Appends this many unspecified bytes, and returns where they start. */
    public int reserve(int count) {
        if (count > bytes.length - length) {
            grow(count);
        }
        int at = length;
        length += count;
        return at;
    }

    private void grow(int count) {
        long needed = (long) length + count;
        if (needed > MAX_BYTES) {
            throw new LimitException("One commit cannot write more than 1 GiB. Split it into smaller transactions");
        }
        bytes = Arrays.copyOf(bytes, (int) Math.min(MAX_BYTES, Math.max(needed, 2L * bytes.length)));
    }

    public ByteWriter writeByte(int value) {
        int at = reserve(1);
        bytes[at] = (byte) value;
        return this;
    }

    public ByteWriter writeInt(int value) {
        int at = reserve(Integer.BYTES);
        Bytes.putInt(bytes, at, value);
        return this;
    }

    public ByteWriter writeLong(long value) {
        int at = reserve(Long.BYTES);
        Bytes.putLong(bytes, at, value);
        return this;
    }

    public ByteWriter writeRef(long ref) {
        int at = reserve(Bytes.REF_BYTES);
        Bytes.putRef(bytes, at, ref);
        return this;
    }

    public ByteWriter writeVarint(long value) {
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            writeByte((int) rest | 0x80);
            rest >>>= 7;
        }
        return writeByte((int) rest);
    }

    public ByteWriter writeSigned(long value) {
        return writeVarint(value << 1 ^ value >> 63);
    }

    public ByteWriter write(byte[] from, int offset, int count) {
        int at = reserve(count);
        System.arraycopy(from, offset, bytes, at, count);
        return this;
    }

    public ByteWriter write(byte[] from) {
        return write(from, 0, from.length);
    }

    /** A varint length, then the bytes. */
    public ByteWriter writeSized(byte[] from) {
        return writeVarint(from.length).write(from);
    }

    public ByteWriter writeText(String text) {
        if (!hasLoneSurrogate(text)) {
            byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
            return writeVarint(2L * utf8.length).write(utf8);
        }
        writeVarint(4L * text.length() + 1);
        for (int i = 0; i < text.length(); i++) {
            writeByte(text.charAt(i) >> 8).writeByte(text.charAt(i));
        }
        return this;
    }

    private static boolean hasLoneSurrogate(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                return text.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE);
            }
        }
        return false;
    }
}
