package dev.catena.engine.internal.run;

import dev.catena.engine.internal.plan.Goal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far into a sort's order its first few rows reach so far. A search in that order need go no further. */
public final class Cutoff {
    private static final int MAX_KEPT = 1 << 16;

    /** How many candidates the searches that heed it have given. */
    public long candidates;

    private final Dialect dialect;
    private final List<Keys> values = new ArrayList<>(0);
    private boolean asked;
    private boolean descending;
    private boolean secondDescending;
    private long wanted;
    private long received;
    private boolean trimmed;

    private record Keys(@Nullable Object first, @Nullable Object second) {}

    Cutoff(Dialect dialect) {
        this.dialect = dialect;
    }

    public void reset() {
        asked = false;
        candidates = 0;
        received = 0;
        values.clear();
    }

    /** Until a search asks, nobody need tell it of rows. */
    public void ask(long rows, Goal.Top top) {
        asked = true;
        wanted = rows;
        descending = top.descending();
        secondDescending = top.second() != null && top.second().descending();
    }

    public boolean isAsked() {
        return asked;
    }

    public void add(@Nullable Object value, @Nullable Object second, long weight) {
        long rows = Math.min(weight, wanted);
        received += Math.min(rows, wanted - received);
        for (long row = 0; row < rows && wanted <= MAX_KEPT; row++) {
            values.add(new Keys(value, second));
        }
        trimmed = false;
        if (values.size() > 2 * Math.min(wanted, MAX_KEPT)) {
            trim();
        }
    }

    /** The share of the wanted rows that has come. */
    public double progress() {
        return (double) received / wanted;
    }

    public boolean hasEnough() {
        return received >= wanted;
    }

    /** As a comparator of a value and the last of those that are wanted. It is negative while there are too few. */
    public int place(@Nullable Object value) {
        Keys last = last();
        return last == null ? -1 : compare(value, last.first, descending);
    }

    /** The same, by both keys. */
    public int place(@Nullable Object value, @Nullable Object second) {
        Keys last = last();
        return last == null ? -1 : compare(new Keys(value, second), last);
    }

    private @Nullable Keys last() {
        if (values.isEmpty() || values.size() < wanted) {
            return null;
        } else if (!trimmed) {
            trim();
        }
        return values.get(values.size() - 1);
    }

    private void trim() {
        values.sort(this::compare);
        values.subList((int) wanted, values.size()).clear();
        trimmed = true;
    }

    private int compare(Keys one, Keys other) {
        int order = compare(one.first, other.first, descending);
        return order != 0 ? order : compare(one.second, other.second, secondDescending);
    }

    private int compare(@Nullable Object one, @Nullable Object other, boolean reversed) {
        return reversed ? dialect.compare(other, one) : dialect.compare(one, other);
    }
}
