package dev.catena.storage.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of an index: equal values for its first keys, then a condition on the next.
 *
 * <p>A range finds a superset. All numbers are one family, compared as doubles with both zeros alike; long text is
 * compared by its start; collections by a hash; Date, Instant, OffsetDateTime and ZonedDateTime are one family, by
 * instant. So bounds are inclusive. Booleans, UUIDs and each local date or time class are families too, all else is one unordered family, and a bound confines the range to its family. Nulls are a family that
 * sorts last, and past the first key an absent value is one of them. Points are in the unordered family, where {@link GridCell}s can bound them. Only {@link #ABSENT} has elements without the first key.
 *
 * @param equal values of the first keys
 * @param lower least value of the next key, or null for none
 * @param upper greatest value of the next key, or null for none
 * @param prefix text that the next key starts with, in place of bounds
 * @param lowerOpen whether the lower bound itself is unwanted. At the index's last key, what is known to equal it is then
 *     left out; at an earlier one, all that has its key. Text that is cut stays.
 * @param upperOpen the same for the upper bound
 */
public record KeyRange(
        List<@Nullable Object> equal,
        @Nullable Object lower,
        @Nullable Object upper,
        @Nullable String prefix,
        boolean lowerOpen,
        boolean upperOpen) {
    public static final KeyRange ALL = of(List.of());

    /** For an index that {@linkplain IndexDefinition#holdsAbsent has} such elements. */
    public static final KeyRange ABSENT = equalTo(GraphView.ABSENT);

    public static KeyRange equalTo(@Nullable Object... values) {
        return of(Collections.unmodifiableList(Arrays.asList(values)));
    }

    public static KeyRange of(List<@Nullable Object> equal) {
        return new KeyRange(equal, null, null, null, false, false);
    }

    public KeyRange open(boolean below, boolean above) {
        return new KeyRange(equal, lower, upper, prefix, below && lower != null, above && upper != null);
    }

    public KeyRange between(@Nullable Object least, @Nullable Object greatest) {
        return new KeyRange(equal, least, greatest, null, false, false);
    }

    public KeyRange startingWith(String text) {
        return new KeyRange(equal, null, null, text, false, false);
    }

    /** The piece that it asks a text index for, if it does. */
    public @Nullable TextPiece piece() {
        return equal.size() == 1 && equal.get(0) instanceof TextPiece piece ? piece : null;
    }
}
