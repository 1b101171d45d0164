package dev.catena.storage.internal.tree;

import dev.catena.storage.internal.io.Bytes;
import java.util.Arrays;

/**
 * A tree page. A page of zeros is an empty leaf.
 *
 * <pre>
 *  0  1  0 leaf, 1 inner
 *  2  2  number of cells
 *  4  2  bytes that the cells take, packed against the end of the page
 *  8  4  inner: the child for keys below the first cell's
 * 12     the offset of each cell (2), in key order
 * cell   key length (1), key; inner: the child for this key and above (4)
 * </pre>
 */
public final class Node {
    public static final int HEADER_BYTES = 12;

    /** What a cell takes besides its key, at most. */
    static final int CELL_OVERHEAD = 7;

    private static final int COUNT = 2;
    private static final int CELL_BYTES = 4;
    private static final int FIRST_CHILD = 8;

    private Node() {}

    public static boolean isLeaf(byte[] node) {
        return node[0] == 0;
    }

    public static int count(byte[] node) {
        return Bytes.getUnsignedShort(node, COUNT);
    }

    public static int usedBytes(byte[] node) {
        return HEADER_BYTES + 2 * count(node) + Bytes.getUnsignedShort(node, CELL_BYTES);
    }

    public static int bytesFor(byte[] node, int keyLength) {
        return 2 + 1 + keyLength + (isLeaf(node) ? 0 : Integer.BYTES);
    }

    static int keyStart(byte[] node, int cell) {
        return Bytes.getUnsignedShort(node, HEADER_BYTES + 2 * cell) + 1;
    }

    static int lengthAt(byte[] node, int keyStart) {
        return node[keyStart - 1] & 0xFF;
    }

    public static byte[] key(byte[] node, int cell) {
        int start = keyStart(node, cell);
        return Arrays.copyOfRange(node, start, start + lengthAt(node, start));
    }

    /** Children are numbered from 0 to the count, inclusive. */
    public static int child(byte[] node, int index) {
        if (index == 0) {
            return Bytes.getInt(node, FIRST_CHILD);
        }
        int start = keyStart(node, index - 1);
        return Bytes.getInt(node, start + lengthAt(node, start));
    }

    static int compare(byte[] node, int cell, byte[] key) {
        int start = keyStart(node, cell);
        int length = lengthAt(node, start);
        int shared = Math.min(length, key.length);
        if (key.length < Long.BYTES) {
            for (int at = 0; at < shared; at++) {
                if (node[start + at] != key[at]) {
                    return (node[start + at] & 0xFF) - (key[at] & 0xFF);
                }
            }
            return length - key.length;
        }
        // The last word reaches back over bytes that were equal, or into the node before the key, so no byte needs a
        // turn of its own.
        for (int at = 0; at + Long.BYTES < shared; at += Long.BYTES) {
            long mine = Bytes.getLong(node, start + at);
            long theirs = Bytes.getLong(key, at);
            if (mine != theirs) {
                return Long.compareUnsigned(mine, theirs);
            }
        }
        int lacking = Math.max(0, Long.BYTES - shared) * Byte.SIZE;
        long mine = Bytes.getLong(node, start + shared - Long.BYTES) << lacking;
        long theirs = Bytes.getLong(key, Math.max(0, shared - Long.BYTES)) >>> lacking << lacking;
        return mine != theirs && shared > 0 ? Long.compareUnsigned(mine, theirs) : length - key.length;
    }

    /** How many keys are below this one. */
    static int below(byte[] node, byte[] key) {
        return search(node, key, 0, 0);
    }

    /** How many keys are at or below this one: in an inner node, the child that would hold it. */
    static int atOrBelow(byte[] node, byte[] key) {
        return search(node, key, 0, 1);
    }

    /** As {@link #atOrBelow}, for a new key. Those often arrive in order, so it tries the end first. */
    static int placeFor(byte[] node, byte[] key) {
        int count = count(node);
        return count == 0 || compare(node, count - 1, key) <= 0 ? count : atOrBelow(node, key);
    }

    /** As {@link #below}, where the answer is at least {@code from} and most likely close to it. */
    static int belowFrom(byte[] node, byte[] key, int from) {
        int near = Math.min(count(node), from + 2);
        for (int cell = from; cell < near; cell++) {
            if (compare(node, cell, key) >= 0) {
                return cell;
            }
        }
        return search(node, key, near, 0);
    }

    private static int search(byte[] node, byte[] key, int from, int bias) {
        int low = from;
        int high = count(node);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (compare(node, middle, key) < bias) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    static void reset(byte[] node, boolean leaf, int firstChild) {
        Arrays.fill(node, (byte) 0);
        node[0] = (byte) (leaf ? 0 : 1);
        setFirstChild(node, firstChild);
    }

    static void setFirstChild(byte[] node, int child) {
        Bytes.putInt(node, FIRST_CHILD, child);
    }

    /** There must be room. A leaf ignores the child. */
    static void insert(byte[] node, int cell, byte[] key, int keyStart, int keyLength, int child) {
        int count = count(node);
        int cellBytes = Bytes.getUnsignedShort(node, CELL_BYTES) + bytesFor(node, keyLength) - 2;
        int offset = node.length - cellBytes;
        node[offset] = (byte) keyLength;
        System.arraycopy(key, keyStart, node, offset + 1, keyLength);
        if (!isLeaf(node)) {
            Bytes.putInt(node, offset + 1 + keyLength, child);
        }
        int place = HEADER_BYTES + 2 * cell;
        System.arraycopy(node, place, node, place + 2, 2 * (count - cell));
        Bytes.putShort(node, place, offset);
        Bytes.putShort(node, COUNT, count + 1);
        Bytes.putShort(node, CELL_BYTES, cellBytes);
    }

    /** Appends cells of another node of the same kind. */
    static void append(byte[] node, byte[] source, int from, int to) {
        int count = count(node);
        int offset = node.length - Bytes.getUnsignedShort(node, CELL_BYTES);
        int besideKey = bytesFor(node, 0) - 2;
        for (int cell = from; cell < to; cell++) {
            int start = keyStart(source, cell);
            int bytes = lengthAt(source, start) + besideKey;
            offset -= bytes;
            System.arraycopy(source, start - 1, node, offset, bytes);
            Bytes.putShort(node, HEADER_BYTES + 2 * count++, offset);
        }
        Bytes.putShort(node, COUNT, count);
        Bytes.putShort(node, CELL_BYTES, node.length - offset);
    }

    static void remove(byte[] node, int cell) {
        int count = count(node) - 1;
        int offset = keyStart(node, cell) - 1;
        int size = bytesFor(node, lengthAt(node, offset + 1)) - 2;
        int cellBytes = Bytes.getUnsignedShort(node, CELL_BYTES);
        int lowest = node.length - cellBytes;
        System.arraycopy(node, lowest, node, lowest + size, offset - lowest);
        int place = HEADER_BYTES + 2 * cell;
        System.arraycopy(node, place + 2, node, place, 2 * (count - cell));
        if (offset > lowest) {
            for (int at = HEADER_BYTES; at < HEADER_BYTES + 2 * count; at += 2) {
                int other = Bytes.getUnsignedShort(node, at);
                Bytes.putShort(node, at, other < offset ? other + size : other);
            }
        }
        // Zeros take no room in the file.
        Arrays.fill(node, lowest, lowest + size, (byte) 0);
        Bytes.putShort(node, HEADER_BYTES + 2 * count, 0);
        Bytes.putShort(node, COUNT, count);
        Bytes.putShort(node, CELL_BYTES, cellBytes - size);
    }

    /**
     * {@link #below} or {@link #atOrBelow} for several nodes, each with its own key. Every round first touches the cell that
     * each is about to compare, so that they wait for memory together.
     *
     * @return what was touched, which the caller must keep, or the reads are compiled away
     */
    static int searchAll(byte[][] nodes, byte[][] keys, boolean orAt, int[] answers) {
        int[] high = new int[nodes.length];
        int most = 0;
        for (int i = 0; i < nodes.length; i++) {
            answers[i] = 0;
            high[i] = count(nodes[i]);
            most |= high[i];
        }
        int touched = 0;
        for (; most > 0; most >>>= 1) {
            for (int i = 0; i < nodes.length; i++) {
                touched +=
                        answers[i] < high[i] ? lengthAt(nodes[i], keyStart(nodes[i], (answers[i] + high[i]) >>> 1)) : 0;
            }
            for (int i = 0; i < nodes.length; i++) {
                if (answers[i] < high[i]) {
                    int middle = (answers[i] + high[i]) >>> 1;
                    boolean goesRight = compare(nodes[i], middle, keys[i]) < (orAt ? 1 : 0);
                    answers[i] = goesRight ? middle + 1 : answers[i];
                    high[i] = goesRight ? high[i] : middle;
                }
            }
        }
        return touched;
    }
}
