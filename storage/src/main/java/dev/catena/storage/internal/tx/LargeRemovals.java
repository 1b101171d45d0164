package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.commit.Removals;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteWriter;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Tells whether a write set removes so much that other commits should not wait for it. */
final class LargeRemovals {
/** An index is freed a page at a time. */
private static final int ENTRIES_WORTH_AN_ELEMENT = 64;

private LargeRemovals() {}

/** @param encoded its changes, up to the last removal */
static @Nullable Removals of(WriteSet writes, StoredGraph stored, ByteWriter encoded, int threshold) {
if (!writes.vertices.anyRemoved && !writes.edges.anyRemoved && writes.droppedIndexes.isEmpty()) { return null; }
long[] vertices = removed(writes.vertices).toArray();
long size = vertices.length + removed(writes.edges).count();
for (long hub : writes.removedHubs) {
size += stored.exists(Kind.VERTEX, hub) ? StoredAdjacency.expansionCost(stored, hub, Side.BOTH, GraphView.ALL_TYPES) : 0;
}
for (StoredIndex index : writes.droppedIndexes) {
size += stored.counter(Counters.elements(index.definition().kind(), index.definition().owner())) / ENTRIES_WORTH_AN_ELEMENT;
}
return size < threshold || encoded.length() == 0 ? null : new Removals(encoded.toArray(), vertices);
}

private static LongStream removed(ChangeTable changes) {
return changes.inOrder.stream().filter(change -> !change.created && !change.live()).mapToLong(Change::ref);
}
}
