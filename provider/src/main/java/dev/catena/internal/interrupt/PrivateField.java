package dev.catena.internal.interrupt;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** A field that TinkerPop does not expose. If an upgrade renames it, the class that names it fails to load. */
public final class PrivateField<V> {
    private final Field field;

    public PrivateField(Class<?> owner, String name) {
        try {
            field = owner.getDeclaredField(name);
            field.setAccessible(true);
        } catch (NoSuchFieldException missing) {
            throw new IllegalStateException(
                    "This version of TinkerPop is not the one that Catena was built for: " + owner.getName()
                            + " has no field " + name,
                    missing);
        }
    }

    @SuppressWarnings("unchecked") // Whoever names the field names its type.
    public @Nullable V get(Object owner) {
        try {
            return (V) field.get(owner);
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    public void set(Object owner, V value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
