package dev.catena.io.internal.export;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Values for a format that has lists, sets, maps and some scalars. Any other becomes a list or text, as a loss. */
record PortableValues(Snapshot snapshot, Predicate<Object> holds) {
    @Nullable
    Object of(String key, @Nullable Object value) {
        if (value instanceof Collection<?> items) {
            Collection<@Nullable Object> copy = value instanceof Set<?> ? new LinkedHashSet<>() : new ArrayList<>();
            items.forEach(item -> copy.add(of(key, item)));
            return copy;
        } else if (value instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((name, item) -> copy.put(of(key, name), of(key, item)));
            return copy;
        } else if (value == null || (holds.test(value) && value.getClass() != Object[].class)) {
            return value;
        }
        Object standIn = value instanceof byte[] bytes
                ? ByteBuffer.wrap(bytes)
                : value.getClass().isArray() ? TypedText.items(value) : TypedText.spell(value);
        snapshot.lose("'" + key + "': " + TypedText.className(value) + " becomes " + TypedText.className(standIn));
        return of(key, standIn);
    }

    Map<String, @Nullable Object> ofEach(Map<String, @Nullable Object> properties) {
        properties.replaceAll(this::of);
        return properties;
    }
}
