package dev.catena.cypher.internal.step;

import dev.catena.cypher.internal.value.Equivalence;
import java.util.Arrays;

/** Hash keys under which rows are equal when their values are equivalent. */
final class RowKeys {
    private RowKeys() {}

    static Object of(Object[] row, int[] slots) {
        if (slots.length == 1) {
            return Equivalence.key(row[slots[0]]);
        }
        Object[] keys = new Object[slots.length];
        for (int index = 0; index < keys.length; index++) {
            keys[index] = Equivalence.key(row[slots[index]]);
        }
        return Arrays.asList(keys);
    }
}
