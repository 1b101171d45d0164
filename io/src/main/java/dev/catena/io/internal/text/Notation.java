package dev.catena.io.internal.text;

import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** How a column spells its values. It is asked only about a value that can be read two ways, so it may be slow. */
public interface Notation {
    /** Nothing shows which decimal mark is in use. */
    char UNKNOWN_MARK = 0;

    /** Both decimal marks are in use. */
    char MIXED_MARKS = '?';

    char decimalMark();

    /** Null if nothing shows it. */
    @Nullable
    DateOrder dateOrder();

    /** The zone of a time that names none. */
    default ZoneId zone() {
        return ZoneOffset.UTC;
    }

    /** The coordinate system of a point that names none, if the column has one. */
    default @Nullable String crs() {
        return null;
    }

    /** A notation that knows only what the user said. */
    record Stated(@Nullable Character mark, @Nullable DateOrder dateOrder) implements Notation {
        @Override
        public char decimalMark() {
            return mark == null ? UNKNOWN_MARK : mark;
        }
    }
}
