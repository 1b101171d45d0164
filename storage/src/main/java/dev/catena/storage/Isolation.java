package dev.catena.storage;

import org.jspecify.annotations.Nullable;

/** How far a transaction is kept apart from those that overlap it. Both read one snapshot, and never wait to read. */
public enum Isolation {
    /** A transaction that wrote commits only if all that it read is still so, as if it had run alone at that moment. */
    SERIALIZABLE,
    /** Only its writes, merges and guards are checked, so two that read what the other writes may both commit. */
    SNAPSHOT;

    /**
     * The level that a user's value of {@code catena.isolation} stands for: one of these, or its name.
     *
     * @throws IllegalArgumentException for any other value
     */
    public static Isolation of(@Nullable Object value) {
        for (Isolation level : values()) {
            if (level == value || (value instanceof String name && name.equalsIgnoreCase(level.name()))) {
                return level;
            }
        }
        throw new IllegalArgumentException(
                StoreOptions.ISOLATION + " must be serializable or snapshot, not '" + value + "'");
    }
}
