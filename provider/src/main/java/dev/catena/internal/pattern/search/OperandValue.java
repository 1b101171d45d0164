package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Operand;
import org.jspecify.annotations.Nullable;

/** An operand's value, worked out once for each input unless it reads slots. */
final class OperandValue {
    private final Row row;
    private final Operand operand;
    private final boolean readsSlots;
    private long inputNumber = -1;
    private @Nullable Object value;

    OperandValue(Row row, Operand operand) {
        this.row = row;
        this.operand = operand;
        this.readsSlots = operand.needs() != 0;
    }

    @Nullable
    Object get() {
        if (readsSlots || inputNumber != row.inputNumber) {
            value = operand.valueIn(row);
            inputNumber = row.inputNumber;
        }
        return value;
    }

    void release() {
        value = null;
        inputNumber = -1;
    }
}
