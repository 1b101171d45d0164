package dev.catena.internal.value;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the key under which a map of groups holds a value: the class that came first. */
final class GroupKeys {
    /** The keys that are not canonical, by their canonical forms. Most maps have none. */
    private final Map<@Nullable Object, @Nullable Object> byCanonical = new HashMap<>(0);

    /**
     * The key of the value's group, or the value itself if it has none yet.
     *
     * @param isKey whether the map has a key, by Java's equality
     */
    @Nullable
    Object find(@Nullable Object value, Predicate<@Nullable Object> isKey) {
        Object canonical = GremlinValues.key(value);
        if (!byCanonical.isEmpty() && byCanonical.containsKey(canonical)) {
            return byCanonical.get(canonical);
        }
        return canonical != value && isKey.test(canonical) ? canonical : value;
    }

    /** Call it with each key that the map gets. */
    void add(@Nullable Object key) {
        Object canonical = GremlinValues.key(key);
        if (canonical != key) {
            byCanonical.putIfAbsent(canonical, key);
        }
    }
}
