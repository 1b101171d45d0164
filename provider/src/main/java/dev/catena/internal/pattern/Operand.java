package dev.catena.internal.pattern;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value that a pattern compares with. A computed one changes no plan, and may be asked for any number of times. */
public sealed interface Operand {
    static Operand of(@Nullable Object value) {
        return new Constant(value);
    }

    /**
     * @param text what plans show
     * @param needs the slots that the function reads; with none it is called at most once for each input
     */
    static Operand computed(String text, long needs, Function<Match, @Nullable Object> function) {
        return new Computed(text, needs, function);
    }

    @Nullable
    Object valueIn(Match match);

    long needs();

    /** A value known when the pattern is built. */
    record Constant(@Nullable Object value) implements Operand {
        @Override
        public @Nullable Object valueIn(Match match) {
            return value;
        }

        @Override
        public long needs() {
            return Slots.NONE;
        }

        @Override
        public String toString() {
            return value instanceof String ? "'" + value + "'" : String.valueOf(value);
        }
    }

    /** A constant that may be another each time the search is opened. */
    record Parameter(Function<Match, @Nullable Object> function) implements Operand {
        @Override
        public @Nullable Object valueIn(Match match) {
            return function.apply(match);
        }

        @Override
        public long needs() {
            return Slots.NONE;
        }
    }

    /** A value that depends on the input or on other slots. */
    record Computed(String text, long needs, Function<Match, @Nullable Object> function) implements Operand {
        @Override
        public @Nullable Object valueIn(Match match) {
            return function.apply(match);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
