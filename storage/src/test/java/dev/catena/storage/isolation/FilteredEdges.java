package dev.catena.storage.isolation;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.ValueFilter;

/** Reads a vertex's edges as the engine does when only some of them matter. */
final class FilteredEdges {
    private FilteredEdges() {}

    static EdgeCursor of(Transaction tx, long vertex, Side side, int[] types, ValueFilter filter) {
        tx.adjacency(side, types, false).open(new long[] {vertex}, null, new int[] {0}, 0, false, filter);
        return tx.unrecorded().edges(vertex, side, types);
    }
}
