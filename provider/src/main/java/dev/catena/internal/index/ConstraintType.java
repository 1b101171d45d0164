package dev.catena.internal.index;

import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.PropertyRule;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kinds of constraint. The first two own an index. */
public enum ConstraintType {
    UNIQUE,
    /** Unique, and with each key required. */
    KEY,
    EXISTS,
    TYPE;

    /** @param types the rule of a {@link #TYPE} constraint; the others have their own */
    public IndexSpec over(
            @Nullable String name, Kind kind, @Nullable String label, List<String> keys, PropertyRule types) {
        boolean unique = this == UNIQUE || this == KEY;
        PropertyRule rule = this == TYPE ? types : this == UNIQUE ? PropertyRule.NONE : PropertyRule.REQUIRED;
        return new IndexSpec(name, kind, label, keys, unique, false, unique ? IndexType.RANGE : IndexType.NONE, rule);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
