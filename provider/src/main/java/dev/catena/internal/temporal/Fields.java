package dev.catena.internal.temporal;

import java.time.DateTimeException;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalField;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A map of components whose names ignore case. Each is taken once, so that what is left over can be refused. */
final class Fields {
    private final Map<String, @Nullable Object> remaining = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Fields(Map<?, ?> map) {
        map.forEach((name, value) -> {
            if (value == null) {
                throw new DateTimeException("the component " + name + " is null");
            }
            remaining.put(String.valueOf(name), value);
        });
    }

    boolean has(String name) {
        return remaining.containsKey(name);
    }

    void putIfAbsent(String name, long value) {
        remaining.putIfAbsent(name, value);
    }

    @Nullable
    Object take(String name) {
        return remaining.remove(name);
    }

    long takeInteger(String name, long otherwise) {
        Object value = take(name);
        if (value != null && !(value instanceof Long)) {
            throw new DateTimeException(name + " must be an integer, not " + value);
        }
        return value == null ? otherwise : (Long) value;
    }

    /** Sets a field of a date or a time, if its component is there. */
    <T extends Temporal> T apply(String name, TemporalField field, T target) {
        return has(name) ? field.adjustInto(target, takeInteger(name, 0)) : target;
    }

    /** Refuses a component that is given without the one before it. */
    void requireInOrder(String... names) {
        for (int index = 1; index < names.length; index++) {
            if (has(names[index]) && !has(names[index - 1])) {
                throw new DateTimeException(names[index] + " cannot be given without " + names[index - 1]);
            }
        }
    }

    void requireAllTaken() {
        if (!remaining.isEmpty()) {
            throw new DateTimeException(
                    "these components are unknown, or do not go with the others: " + remaining.keySet());
        }
    }
}
