package dev.catena.cypher.internal.value;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.jspecify.annotations.Nullable;

/** Sameness for DISTINCT and grouping: as {@code =}, except that null is the same as null, and NaN as NaN. */
public final class Equivalence {
    private enum Missing {
        NULL
    }

    record PathKey(List<Object> elements) {}

    private Equivalence() {}

    /** An object that equals the keys of just the equivalent values. */
    public static Object key(@Nullable Object value) {
        return key(value, 0);
    }

    private static Object key(@Nullable Object value, int depth) {
        if (value == null) {
            return Missing.NULL;
        } else if (value instanceof Long || value instanceof String) {
            return value;
        } else if (value instanceof Double number) {
            Long whole = number.longValue();
            return Ordering.compareNumbers(whole, number) == 0 ? whole : value;
        } else if (value instanceof List<?> list) {
            int inner = Limits.deeper(depth);
            List<Object> keys = new ArrayList<>(Limits.listSize(list.size()));
            list.forEach(member -> keys.add(key(member, inner)));
            return keys;
        } else if (value instanceof Map<?, ?> map) {
            int inner = Limits.deeper(depth);
            Map<Object, Object> keys = new HashMap<>();
            map.forEach((name, member) -> keys.put(name, key(member, inner)));
            return keys;
        } else if (value instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes);
        }
        return value instanceof Path path ? new PathKey(path.objects()) : value;
    }
}
