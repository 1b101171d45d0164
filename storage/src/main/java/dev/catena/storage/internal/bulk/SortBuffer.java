package dev.catena.storage.internal.bulk;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import java.util.Arrays;

/** Rows in memory, sorted by a radix sort that skips the digits which all rows share. */
final class SortBuffer {
    /** Three numbers and a place in the order, with their copies for sorting. */
    private static final int BYTES_PER_ROW = 48;

    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private long[] majors = new long[256];
    private long[] minors = new long[256];
    private int[] payloadEnds = new int[256];
    private ByteWriter payloads = new ByteWriter();
    private int size;

    long bytes() {
        return (long) size * BYTES_PER_ROW + 2L * payloads.length();
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(long major, long minor, byte[] payload, int length) {
        if (size == majors.length) {
            int capacity = size + size / 2;
            majors = Arrays.copyOf(majors, capacity);
            minors = Arrays.copyOf(minors, capacity);
            payloadEnds = Arrays.copyOf(payloadEnds, capacity);
        }
        majors[size] = major;
        minors[size] = minor;
        payloadEnds[size++] = payloads.write(payload, 0, length).length();
    }

    /** Hands the rows over in order, and empties the buffer. */
    void drain(ExternalSort.Rows target) {
        int[] order = new int[size];
        Arrays.setAll(order, row -> row);
        order = sortedBy(majors, sortedBy(minors, order));
        ByteReader payload = new ByteReader();
        for (int row : order) {
            int start = row == 0 ? 0 : payloadEnds[row - 1];
            target.accept(majors[row], minors[row], payload.reset(payloads.array(), start, payloadEnds[row] - start));
        }
        size = 0;
        payloads.truncate(0);
    }

    void release() {
        majors = new long[2];
        minors = new long[2];
        payloadEnds = new int[2];
        payloads = new ByteWriter();
    }

    /** Stable. */
    private int[] sortedBy(long[] column, int[] rows) {
        long[] keys = new long[size];
        long varying = 0;
        boolean sorted = true;
        for (int i = 0; i < size; i++) {
            keys[i] = column[rows[i]];
            varying |= keys[i] ^ keys[0];
            sorted &= i == 0 || keys[i - 1] <= keys[i];
        }
        if (sorted) {
            return rows;
        }
        int[] order = rows;
        int[] nextOrder = new int[size];
        long[] nextKeys = new long[size];
        while (varying != 0) {
            int shift = Long.numberOfTrailingZeros(varying);
            varying &= ~((long) DIGIT_MASK << shift);
            int[] starts = new int[DIGIT_MASK + 2];
            for (long key : keys) {
                starts[((int) (key >>> shift) & DIGIT_MASK) + 1]++;
            }
            for (int digit = 1; digit < starts.length; digit++) {
                starts[digit] += starts[digit - 1];
            }
            for (int i = 0; i < size; i++) {
                int place = starts[(int) (keys[i] >>> shift) & DIGIT_MASK]++;
                nextKeys[place] = keys[i];
                nextOrder[place] = order[i];
            }
            long[] spareKeys = keys;
            keys = nextKeys;
            nextKeys = spareKeys;
            int[] spareOrder = order;
            order = nextOrder;
            nextOrder = spareOrder;
        }
        return order;
    }
}
