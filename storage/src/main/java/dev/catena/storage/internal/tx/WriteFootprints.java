package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.Footprint.Aspect;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.apply.Changes;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.isolation.ReadSet;
import dev.catena.storage.internal.record.BlockReader;
import java.util.List;
import java.util.function.IntConsumer;

/** What a write set means for reads: other transactions', and its own. */
final class WriteFootprints {
    private WriteFootprints() {}

    /** What the writes may change for others. */
    static Footprint written(WriteSet writes, StoredGraph then) {
        Footprint written = new Footprint();
        for (Kind kind : Kind.values()) {
            for (Change change : writes.table(kind).inOrder) {
                boolean relabelled = kind == Kind.VERTEX && change.labelSet != Changes.SAME_LABELS;
                if (change.created || relabelled) {
                    addMembers(
                            written,
                            kind,
                            kind == Kind.EDGE
                                    ? new int[] {change.type}
                                    : then.names.labelSets().labels(change.labelSet));
                }
                if (change.created) {
                    continue;
                } else if (relabelled || !change.live()) {
                    addMembers(written, kind, then.owners(kind, change.ref()));
                    written.add(change.live() ? Aspect.LABELS : Aspect.REMOVALS, kind);
                }
                forEachKey(change, key -> written.write(Aspect.VALUES, kind, key));
            }
        }
        if (!writes.createdIndexes.isEmpty() || !writes.droppedIndexes.isEmpty()) {
            written.add(Aspect.INDEXES, Kind.VERTEX);
        }
        return writes.variables.isEmpty() ? written : written.add(Aspect.VARIABLES, Kind.VERTEX);
    }

    private static void addMembers(Footprint written, Kind kind, int[] owners) {
        written.add(Aspect.MEMBERS, kind);
        for (int owner : owners) {
            written.write(Aspect.MEMBERS, kind, owner);
        }
    }

    private static void forEachKey(Change change, IntConsumer action) {
        for (BlockReader patch = new BlockReader().reset(change.patch()); patch.next(); ) {
            action.accept(patch.key());
        }
    }

    /** What others must leave alone for the commonest of its {@link Assumptions} to hold. */
    static Footprint reliedOn(WriteSet writes) {
        Footprint reliedOn = new Footprint();
        for (Kind kind : Kind.values()) {
            for (Change change : writes.table(kind).inOrder) {
                if (!change.created) {
                    reliedOn.add(Aspect.REMOVALS, kind);
                    forEachKey(change, key -> reliedOn.read(Aspect.VALUES, kind, key));
                }
                if (!change.created && !change.live() && kind == Kind.VERTEX) {
                    ofWholeVertex(reliedOn);
                }
            }
        }
        return writes.guarded.isEmpty() ? reliedOn : ofWholeVertex(reliedOn);
    }

    private static Footprint ofWholeVertex(Footprint footprint) {
        return footprint
                .add(Aspect.LABELS, Kind.VERTEX)
                .add(Aspect.VALUES, Kind.VERTEX)
                .add(Aspect.MEMBERS, Kind.EDGE)
                .add(Aspect.VALUES, Kind.EDGE);
    }

    /**
     * A seek, a filter or a count is validated on stored elements. One that this transaction changed was judged partly by
     * the change and partly by what is stored, so the stored part is recorded as read.
     */
    static void recordMergedReads(WriteSet writes, ReadSet reads) {
        if (writes.vertices.anyRemoved && reads.countsEdges()) {
            // A removed vertex's edges were taken off the count, and its version does not show that one has gone.
            writes.vertices.inOrder.stream()
                    .filter(vertex -> !vertex.created && !vertex.live())
                    .forEach(vertex -> reads.edges(vertex.ref(), Side.BOTH, GraphView.ALL_TYPES));
        }
        boolean changesNeighbours = false;
        for (ReadSet.Criterion criterion : reads.criteria()) {
            for (Change vertex : criterion.neighbourKeys().isEmpty() ? List.<Change>of() : writes.vertices.inOrder) {
                if (!vertex.created && patchesAny(vertex, criterion.neighbourKeys())) {
                    changesNeighbours = true;
                    criterion.neighbourKeys().forEach(key -> reads.value(Kind.VERTEX, vertex.ref(), key));
                }
            }
            for (Change change : writes.table(criterion.kind()).inOrder) {
                if (change.created || change.labelSet != Changes.SAME_LABELS || patchesAny(change, criterion.keys())) {
                    recordStoredPart(change, criterion, reads);
                }
            }
        }
        if (changesNeighbours) {
            // An edge to such a vertex would be judged by a value that is not stored yet.
            reads.widenNeighbourFilters();
        }
    }

    private static void recordStoredPart(Change change, ReadSet.Criterion criterion, ReadSet reads) {
        for (int key : criterion.neighbourKeys()) {
            reads.value(Kind.VERTEX, change.source, key);
            reads.value(Kind.VERTEX, change.target, key);
        }
        if (!change.created) {
            criterion.keys().forEach(key -> reads.value(criterion.kind(), change.ref(), key));
            if (criterion.kind() == Kind.VERTEX) {
                reads.label(change.ref(), GraphView.ANY);
            }
        }
    }

    private static boolean patchesAny(Change change, List<Integer> keys) {
        return keys.stream().anyMatch(key -> key == NameTable.UNKNOWN || change.patches(key));
    }
}
