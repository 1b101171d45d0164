package dev.catena.cypher.internal.function;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The arguments of one call, already checked against the function's signature. */
final class Arguments {
    private final StatementClock clock;
    private final @Nullable Object[] values;

    Arguments(StatementClock clock, @Nullable Object[] values) {
        this.clock = clock;
        this.values = values;
    }

    StatementClock clock() {
        return clock;
    }

    int count() {
        return values.length;
    }

    /** Null also for an argument that was left out. */
    @Nullable
    Object orNull(int index) {
        return index < values.length ? values[index] : null;
    }

    Object get(int index) {
        return Objects.requireNonNull(values[index]);
    }

    String string(int index) {
        return (String) get(index);
    }

    long integer(int index) {
        return (Long) get(index);
    }

    double number(int index) {
        return ((Number) get(index)).doubleValue();
    }

    List<?> list(int index) {
        return (List<?>) get(index);
    }
}
