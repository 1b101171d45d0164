package dev.catena.internal.value;

import java.util.HashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The map that {@code group()} and {@code groupCount()} fill: one entry for each value, whatever its classes. */
public final class GroupMap extends HashMap<@Nullable Object, @Nullable Object> {
    private static final long serialVersionUID = 1;

    enum Factory implements Supplier<Object> {
        INSTANCE;

        @Override
        public Object get() {
            return new GroupMap();
        }
    }

    private final transient GroupKeys keys = new GroupKeys();

    private @Nullable Object keyOf(@Nullable Object value) {
        return keys.find(value, super::containsKey);
    }

    @Override
    public @Nullable Object put(@Nullable Object value, @Nullable Object group) {
        Object key = keyOf(value);
        keys.add(key);
        return super.put(key, group);
    }

    @Override
    public @Nullable Object get(@Nullable Object value) {
        return super.get(keyOf(value));
    }

    @Override
    public @Nullable Object getOrDefault(@Nullable Object value, @Nullable Object otherwise) {
        return super.getOrDefault(keyOf(value), otherwise);
    }

    @Override
    public boolean containsKey(@Nullable Object value) {
        return super.containsKey(keyOf(value));
    }

    private Object writeReplace() {
        return new HashMap<>(this);
    }
}
