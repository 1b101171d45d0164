package dev.catena.storage.internal.bulk;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import java.util.Arrays;

/**
 * Rows in memory, sorted by a radix sort that skips the digits which all rows share. Whole rows move, so that every pass
 * reads memory in order. A row is three words: its two numbers, and its payload if that has at most 7 bytes, or else
 * where the payload lies.
 */
final class SortBuffer {
    private static final int WORDS = 3;
    private static final int MAJOR = 0;
    private static final int MINOR = 1;
    private static final int PAYLOAD = 2;

    /** With its copy for sorting, and room to grow. */
    private static final int BYTES_PER_ROW = 60;

    private static final int MAX_DIGIT_BITS = 11;
    private static final int INLINE_BYTES = 7;
    private static final int OUTSIDE = 0xFF;
    private static final int ROWS_FETCHED_TOGETHER = 64;

    private long[] rows = new long[256 * WORDS];
    private ByteWriter payloads = new ByteWriter();
    private int end;
    private int fetched;

    long bytes() {
        return (long) end / WORDS * BYTES_PER_ROW + 2L * payloads.length();
    }

    boolean isEmpty() {
        return end == 0;
    }

    void add(long major, long minor, byte[] payload, int length) {
        if (end == rows.length) {
            rows = Arrays.copyOf(rows, (end / WORDS * 3 / 2 + 1) * WORDS);
        }
        long word = length;
        if (length > INLINE_BYTES) {
            word = (long) payloads.length() << Byte.SIZE | OUTSIDE;
            payloads.writeVarint(length).write(payload, 0, length);
        } else {
            for (int i = 0; i < length; i++) {
                word |= (payload[i] & 0xFFL) << Byte.SIZE * (INLINE_BYTES - i);
            }
        }
        rows[end + MAJOR] = major;
        rows[end + MINOR] = minor;
        rows[end + PAYLOAD] = word;
        end += WORDS;
    }

    /** Hands the rows over in order, and empties the buffer. */
    void drain(ExternalSort.Rows target) {
        sortBy(MAJOR, sortBy(MINOR, new long[0]));
        ByteReader payload = new ByteReader();
        byte[] inline = new byte[Long.BYTES];
        for (int row = 0; row < end; row += WORDS) {
            if (row % (ROWS_FETCHED_TOGETHER * WORDS) == 0) {
                fetchPayloads(row);
            }
            long word = rows[row + PAYLOAD];
            if ((word & OUTSIDE) == OUTSIDE) {
                int length = payload.reset(payloads.array(), (int) (word >>> Byte.SIZE), 0)
                        .readCount();
                payload.reset(payloads.array(), payload.position(), length);
            } else {
                Bytes.putLong(inline, 0, word);
                payload.reset(inline, 0, (int) word & OUTSIDE);
            }
            target.accept(rows[row + MAJOR], rows[row + MINOR], payload);
        }
        end = 0;
        payloads.truncate(0);
    }

    /** Reads that do not depend on each other wait for memory together. */
    private void fetchPayloads(int from) {
        int sum = fetched;
        for (int row = from; row < Math.min(end, from + ROWS_FETCHED_TOGETHER * WORDS); row += WORDS) {
            long word = rows[row + PAYLOAD];
            sum += (word & OUTSIDE) == OUTSIDE ? payloads.array()[(int) (word >>> Byte.SIZE)] : 0;
        }
        fetched = sum;
    }

    void release() {
        rows = new long[2 * WORDS];
        payloads = new ByteWriter();
    }

    /** Stable. It takes and returns the array that the rows are not in. */
    private long[] sortBy(int column, long[] spareRows) {
        long varying = 0;
        boolean sorted = true;
        for (int at = column + WORDS; at < end; at += WORDS) {
            varying |= rows[at] ^ rows[column];
            sorted &= rows[at - WORDS] <= rows[at];
        }
        long[] spare = sorted || spareRows.length >= end ? spareRows : new long[end];
        while (!sorted && varying != 0) {
            long digit = lowestBits(varying);
            varying &= ~digit;
            long[] distributed = distribute(column, digit, spare);
            spare = rows;
            rows = distributed;
        }
        return spare;
    }

    /** The next digit, as a mask of one or two runs of bits: a key of two fields has unused bits between them. */
    private static long lowestBits(long varying) {
        int passes = (Long.bitCount(varying) + MAX_DIGIT_BITS - 1) / MAX_DIGIT_BITS;
        long digit = 0;
        long rest = varying;
        for (int bits = (Long.bitCount(varying) + passes - 1) / passes; bits > 0; bits--) {
            long more = digit | Long.lowestOneBit(rest);
            if (Long.bitCount(more & ~(more << 1)) > 2) {
                break;
            }
            digit = more;
            rest &= rest - 1;
        }
        return digit;
    }

    private long[] distribute(int column, long digit, long[] to) {
        long[] from = rows;
        long lowRun = digit & ~(digit + Long.lowestOneBit(digit));
        long highRun = digit & ~lowRun;
        int lowShift = Long.numberOfTrailingZeros(lowRun);
        int highShift = Long.numberOfTrailingZeros(highRun) - Long.bitCount(lowRun);
        int[] starts = new int[(1 << Long.bitCount(digit)) + 1];
        for (int at = column; at < end; at += WORDS) {
            starts[(int) ((from[at] & lowRun) >>> lowShift | (from[at] & highRun) >>> highShift) + 1] += WORDS;
        }
        for (int value = 1; value < starts.length; value++) {
            starts[value] += starts[value - 1];
        }
        for (int row = 0; row < end; row += WORDS) {
            long key = from[row + column];
            int value = (int) ((key & lowRun) >>> lowShift | (key & highRun) >>> highShift);
            int place = starts[value];
            starts[value] = place + WORDS;
            to[place + MAJOR] = from[row + MAJOR];
            to[place + MINOR] = from[row + MINOR];
            to[place + PAYLOAD] = from[row + PAYLOAD];
        }
        return to;
    }
}
