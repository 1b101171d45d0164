package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.commit.Removals;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.kind.IndexKinds;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Tells whether a write set removes so much that other commits should not wait for it. */
final class LargeRemovals {
    /** An index is freed a page at a time. */
    private static final int ENTRIES_WORTH_AN_ELEMENT = 64;

    /** About as many plain elements as one commit of an index build takes. */
    private static final int ELEMENTS_WORTH_A_SLICE = 2048;

    private LargeRemovals() {}

    /** @param encoded its changes, up to the last removal */
    static @Nullable Removals of(
            WriteSet writes, StoredGraph stored, Schema schema, ByteWriter encoded, int threshold) {
        if (!writes.vertices.anyRemoved && !writes.edges.anyRemoved && writes.droppedIndexes.isEmpty()) {
            return null;
        }
        long[] vertices = removed(writes.vertices).toArray();
        long edges = removed(writes.edges).count();
        for (long hub : writes.removedHubs) {
            edges += stored.exists(Kind.VERTEX, hub)
                    ? StoredAdjacency.expansionCost(stored, hub, Side.BOTH, GraphView.ALL_TYPES)
                    : 0;
        }
        long size = vertices.length * weight(schema, Kind.VERTEX) + edges * weight(schema, Kind.EDGE);
        for (StoredIndex dropped : writes.droppedIndexes) {
            IndexDefinition index = dropped.definition();
            for (int owner : index.owners()) {
                size += stored.counter(Counters.elements(index.kind(), owner))
                        / (index.type().isRanked() ? 1 : ENTRIES_WORTH_AN_ELEMENT);
            }
        }
        return size < threshold || encoded.length() == 0 ? null : new Removals(encoded.toArray(), vertices);
    }

    /** An element counts for several if it may have to leave a ranked index. */
    private static long weight(Schema schema, Kind kind) {
        long weight = 1;
        for (StoredIndex index : schema.indexes()) {
            if (index.definition().kind() == kind && index.definition().type().isRanked()) {
                weight += ELEMENTS_WORTH_A_SLICE
                        / IndexKinds.of(index.definition().type()).elementsPerCommit();
            }
        }
        return weight;
    }

    private static LongStream removed(ChangeTable changes) {
        return changes.inOrder.stream()
                .filter(change -> !change.created && !change.live())
                .mapToLong(Change::ref);
    }
}
