package dev.catena.storage.internal;

import java.time.Instant;
import java.time.temporal.Temporal;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Says that of some elements only those matter that meet all of some conditions. The reader tests those itself, through
 * {@link Transaction#unrecorded}, and ignores the elements that fail; changes to these are then no conflict.
 */
public record ValueFilter(List<Condition> conditions) {
    private static final int MAX_VALUES = 16;
    private static final int MAX_CHARS = 256;

    /**
     * A key has one of some values.
     *
     * @param ofNeighbour for edges of a vertex, whether the key is that of the vertex at their other end
     */
    public record Condition(int key, List<Object> values, boolean ofNeighbour) {
        /** Null unless the values are few and {@linkplain ValueFilter#isPlain plain}. */
        public static @Nullable Condition of(int key, Collection<?> values, boolean ofNeighbour) {
            if (values.size() > MAX_VALUES) {
                return null;
            }
            for (Object value : values) {
                if (!isPlain(value)) {
                    return null;
                }
            }
            return new Condition(key, List.copyOf(values), ofNeighbour);
        }
    }

    /** Short, immutable and storable. */
    public static boolean isPlain(@Nullable Object value) {
        if (value instanceof String text) {
            return text.length() <= MAX_CHARS;
        }
        return value instanceof Long
                || value instanceof Integer
                || value instanceof Double
                || value instanceof Float
                || value instanceof Boolean
                || value instanceof UUID
                || (value instanceof Temporal && value.getClass().getPackage() == Instant.class.getPackage());
    }
}
