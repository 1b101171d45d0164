package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.apply.Changes;
import dev.catena.storage.internal.catalog.StoredIndex;

/** Puts a write set in an order in which it applies: removals first, which frees their ids and unique keys. */
final class WriteSetEncoder {
    private WriteSetEncoder() {}

    static void encodeRemovals(WriteSet writes, Changes out) {
        for (StoredIndex index : writes.droppedIndexes) {
            out.dropIndex(index.id());
        }
        remove(writes.edges, Kind.EDGE, out);
        remove(writes.vertices, Kind.VERTEX, out);
    }

    static void encodeRest(WriteSet writes, Changes out) {
        for (Change vertex : writes.vertices.inOrder) {
            if (vertex.live() && vertex.created) {
                out.addVertex(vertex.handle, vertex.labelSet, vertex.patch());
            } else if (vertex.live()) {
                out.change(Kind.VERTEX, vertex.ref(), vertex.labelSet, vertex.patch());
            }
        }
        for (Change edge : writes.edges.inOrder) {
            if (edge.live() && edge.created) {
                out.addEdge(edge.handle, edge.source, edge.type, edge.target, edge.patch());
            } else if (!writes.hidesEdge(edge.ref(), edge.source, edge.target)) {
                out.change(Kind.EDGE, edge.ref(), Changes.SAME_LABELS, edge.patch());
            }
        }
        writes.variables.forEach(out::setVariable);
    }

    private static void remove(ChangeTable changes, Kind kind, Changes out) {
        if (changes.anyRemoved) {
            for (Change change : changes.inOrder) {
                if (!change.created && change.state == Change.State.REMOVED) {
                    out.remove(kind, change.ref());
                }
            }
        }
    }
}
