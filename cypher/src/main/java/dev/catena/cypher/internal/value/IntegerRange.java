package dev.catena.cypher.internal.value;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/** The list that {@code range} gives. Its members are worked out when read, so it takes no memory. */
public final class IntegerRange extends AbstractList<Long> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    private final long start;
    private final long step;
    private final int size;

    /** @param end the last member, if the steps reach it exactly */
    public IntegerRange(long start, long end, long step) {
        if (step == 0) {
            throw Errors.outOfRange("The step of range() cannot be zero");
        }
        boolean empty = step > 0 ? end < start : end > start;
        long steps = empty ? -1 : Long.divideUnsigned(step > 0 ? end - start : start - end, step > 0 ? step : -step);
        if (!empty && (steps < 0 || steps >= Integer.MAX_VALUE)) {
            throw Errors.outOfRange("range() cannot have more than " + Integer.MAX_VALUE + " members");
        }
        this.start = start;
        this.step = step;
        this.size = (int) steps + 1;
    }

    @Override
    public Long get(int index) {
        // The only lists long enough to outlast a time-out are these.
        Limits.stopIfInterrupted();
        return start + step * Objects.checkIndex(index, size);
    }

    @Override
    public int size() {
        return size;
    }
}
