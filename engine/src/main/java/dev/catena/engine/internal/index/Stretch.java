package dev.catena.engine.internal.index;

import dev.catena.storage.internal.RefCursor;
import java.util.function.Supplier;

/**
 * A part of an index that is read for the first few in some order.
 *
 * @param entries opens it
 * @param end which end of the order it is read for
 */
public record Stretch(Supplier<? extends RefCursor> entries, Order order, int end) {
    /** How its entries lie in the order. */
    enum Order {
        /** They come in it, through an {@link IndexCursor}. */
        SORTED,
        /** They all have null or no value. */
        NULLS,
        UNSORTED
    }
}
