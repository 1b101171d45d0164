package dev.catena.cypher.internal.apoc;

import dev.catena.cypher.internal.value.Errors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The map of options that many procedures take. A null counts as not given, and unknown keys are passed over. */
record Config(Map<String, @Nullable Object> entries) {
    boolean flag(String key, boolean otherwise) {
        return get(key, Boolean.class, "BOOLEAN", otherwise);
    }

    long integer(String key, long otherwise) {
        return get(key, Long.class, "INTEGER", otherwise);
    }

    String text(String key, String otherwise) {
        return get(key, String.class, "STRING", otherwise);
    }

    /** Under the first of some names that is given. */
    List<?> list(String... keys) {
        return Stream.of(keys)
                .filter(key -> entries.get(key) != null)
                .findFirst()
                .<List<?>>map(key -> get(key, List.class, "LIST", List.of()))
                .orElse(List.of());
    }

    Map<String, @Nullable Object> map(String key) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        Map<?, ?> given = get(key, Map.class, "MAP", Map.of());
        given.forEach((name, value) -> copy.put(String.valueOf(name), value));
        return copy;
    }

    private <V> V get(String key, Class<V> type, String typeName, V otherwise) {
        Object value = entries.get(key);
        if (value != null && !type.isInstance(value)) {
            throw Errors.mismatch(typeName + " as the option `" + key + "`", value);
        }
        return value == null ? otherwise : type.cast(value);
    }
}
