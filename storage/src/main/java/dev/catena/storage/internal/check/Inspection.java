package dev.catena.storage.internal.check;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.StoredGraph;
import java.util.function.LongConsumer;

/** What the checks share, once the records have been gone through. */
record Inspection(StoredGraph graph, Problems problems, SlotLedger slots, RecordCheck records) {
    /** By record number, which is there to give even when the id is not. */
    static String name(Kind kind, long ref) {
        return ref == NONE ? "nothing" : kind.noun() + " record " + ref;
    }

    /** Goes through the elements whose labels and properties are safe to read. */
    void forEachSound(Kind kind, LongConsumer check) {
        for (long next = 0; next < graph.records(kind).limit(); next++) {
            long ref = next;
            if (!records.isUnsound(kind, ref)) {
                problems.attempt(() -> name(kind, ref), () -> {
                    if (graph.exists(kind, ref)) {
                        check.accept(ref);
                    }
                });
            }
        }
    }

    CheckedTree tree(String name, int root) {
        return new CheckedTree(this, name, root);
    }
}
