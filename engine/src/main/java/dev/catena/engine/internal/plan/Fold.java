package dev.catena.engine.internal.plan;

import java.util.function.Supplier;

/** An aggregate function. Its kind says what the engine may do in its place. */
public record Fold(String name, Kind kind, Supplier<Aggregator> starter) {
    public static final Fold COUNT = new Fold("count", Kind.COUNT, () -> {
        throw new IllegalStateException("The engine counts by itself");
    });

    /** Those up to the maximum can be merged. */
    public enum Kind {
        COUNT,
        SUM,
        AVERAGE,
        MIN,
        MAX,
        /** It keeps its values, in order. */
        LIST,
        LIST_WITH_NULLS,
        OTHER,
        OTHER_KEEPING_VALUES
    }

    public boolean isList() {
        return kind == Kind.LIST || kind == Kind.LIST_WITH_NULLS;
    }

    public boolean keepsValues() {
        return isList() || kind == Kind.OTHER_KEEPING_VALUES;
    }

    public boolean ignoresRepeats() {
        return kind == Kind.MIN || kind == Kind.MAX;
    }

    /** Whether a value that comes many times can be taken in one go, and the order of values does not show. */
    public boolean isCommutative() {
        return kind.compareTo(Kind.MAX) <= 0;
    }
}
