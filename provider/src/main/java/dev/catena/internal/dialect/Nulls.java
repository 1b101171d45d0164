package dev.catena.internal.dialect;

import dev.catena.storage.internal.ColumnReader;
import org.jspecify.annotations.Nullable;

/** Gremlin's null is a value, and the engine's means that there is none. So in a plan a mark stands for Gremlin's. */
public final class Nulls {
    private Nulls() {}

    public static Object mark(@Nullable Object value) {
        return value == null ? ColumnReader.STORED_NULL : value;
    }

    public static @Nullable Object unmark(@Nullable Object value) {
        return value == ColumnReader.STORED_NULL ? null : value;
    }
}
