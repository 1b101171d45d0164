package dev.catena.cypher.internal.apoc;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the maps that procedures give. */
final class Rows {
    private Rows() {}

    /** From names and values in turn. Unlike {@link Map#of} it keeps their order, and takes nulls. */
    static Map<String, @Nullable Object> row(@Nullable Object... namesAndValues) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        for (int index = 0; index < namesAndValues.length; index += 2) {
            row.put(String.valueOf(namesAndValues[index]), namesAndValues[index + 1]);
        }
        return row;
    }

    static Stream<Map<String, @Nullable Object>> one(@Nullable Object... namesAndValues) {
        return Stream.of(row(namesAndValues));
    }

    static Stream<Map<String, @Nullable Object>> column(String name, Stream<?> values) {
        return values.map(value -> row(name, value));
    }
}
