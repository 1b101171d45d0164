package dev.catena.engine.internal.spill;

import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Execution;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Compares rows by some of their columns, in the dialect's order. */
public final class RowOrder {
    private static final int COMPARISONS_BETWEEN_CHECKS = 1 << 12;

    final int[] keys;
    private final boolean[] descending;
    private final Execution execution;
    private int comparisons;

    /** With no keys, all rows tie. */
    public RowOrder(Execution execution, int[] keys, boolean[] descending) {
        this.execution = execution;
        this.keys = keys;
        this.descending = descending;
    }

    int compare(Vector[] left, int leftRow, Vector[] right, int rightRow) {
        if (++comparisons % COMPARISONS_BETWEEN_CHECKS == 0) {
            execution.checkInterrupt();
        }
        for (int key = 0; key < keys.length; key++) {
            int order = compare(left[keys[key]], leftRow, right[keys[key]], rightRow);
            if (order != 0) {
                return descending[key] ? -order : order;
            }
        }
        return 0;
    }

    private int compare(Vector left, int leftRow, Vector right, int rightRow) {
        if (left.type == right.type && left.type != Vector.Type.OBJECT) {
            long first = left.longs[leftRow];
            long second = right.longs[rightRow];
            if (first == second) {
                return 0;
            } else if (first != Vector.NULL && second != Vector.NULL && left.type.isWhole()) {
                return Long.compare(first, second);
            } else if (left.type == Vector.Type.DOUBLE
                    && Double.longBitsToDouble(first) < Double.longBitsToDouble(second)) {
                return -1;
            } else if (left.type == Vector.Type.DOUBLE
                    && Double.longBitsToDouble(first) > Double.longBitsToDouble(second)) {
                return 1;
            }
        }
        Object first = left.get(leftRow);
        Object second = right.get(rightRow);
        return first == second ? 0 : execution.dialect.compare(first, second);
    }

    /** Puts the positions of the rows that come before a bound into an array, and returns how many there are. */
    int selectBefore(Vector[] columns, int[] rows, int count, Vector[] bounds, int bound, int[] kept) {
        Vector first = columns[keys[0]];
        long limit =
                first.type.isWhole() && bounds[keys[0]].type == first.type ? bounds[keys[0]].longs[bound] : Vector.NULL;
        int passed = 0;
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            long value = limit == Vector.NULL ? limit : first.longs[row];
            boolean before = value == limit || value == Vector.NULL
                    ? compare(columns, row, bounds, bound) < 0
                    : value < limit != descending[0];
            kept[passed] = row;
            passed += before ? 1 : 0;
        }
        return passed;
    }

    /** The positions of a buffer's rows in order. Ties keep theirs. */
    int[] sort(RowBuffer rows) {
        int[] order = new int[rows.size];
        Arrays.setAll(order, position -> position);
        for (int key : keys) {
            rows.boxElements(key);
        }
        if (keys.length > 0) {
            IntArrays.mergeSort(order, (left, right) -> compare(rows.columns, left, rows.columns, right));
        }
        return order;
    }
}
