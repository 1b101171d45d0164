package dev.catena.engine.internal.index;

import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.RefCursor;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A part of an index that is read for the first few in some order.
 *
 * @param entries opens it
 * @param end which end of the order it is read for
 * @param ties gives the entries with one value by the sort's second key, if the index has that next
 */
public record OrderedRange(
        Supplier<? extends RefCursor> entries,
        Order order,
        int end,
        @Nullable Function<Object, List<OrderedRange>> ties) {
    OrderedRange(Supplier<? extends RefCursor> entries, Order order, int end) {
        this(entries, order, end, null);
    }

    /** How its entries lie in the order. */
    enum Order {
        /** They come in it, through an {@link IndexCursor}. */
        SORTED,
        /** They all have null or no value. */
        NULLS,
        /** They tie in the first key, and come in the order of the second, through an {@link IndexCursor}. */
        SORTED_BY_SECOND,
        /** They tie in the first key, and have null or no value for the second. */
        NULL_SECONDS,
        UNSORTED
    }
}
