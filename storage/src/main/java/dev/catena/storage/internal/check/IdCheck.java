package dev.catena.storage.internal.check;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.value.ValueCodec;
import dev.catena.storage.internal.value.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Each id and each handle leads to its own element, and the id tree holds nothing else. */
final class IdCheck {
    private final Inspection inspection;
    private final StoredGraph graph;
    private final CheckedTree tree;

    IdCheck(Inspection inspection) {
        this.inspection = inspection;
        this.graph = inspection.graph();
        this.tree = inspection.tree("The id tree", Layout.ID_TREE);
    }

    void run() {
        for (Kind kind : Kind.values()) {
            inspection.forEachSound(kind, ref -> check(kind, ref));
        }
        tree.reportStrays(this::stray);
    }

    private void check(Kind kind, long ref) {
        long handle = graph.handle(kind, ref);
        if (graph.resolve(kind, handle) != ref) {
            inspection.problems().add(Inspection.name(kind, ref) + " is not found by its handle " + handle);
        }
        Object supplied = suppliedId(kind, ref);
        if (supplied != null) {
            tree.expect(
                    SuppliedIds.entry(kind, supplied, ref),
                    () -> "the id " + Values.show(supplied) + " of " + Inspection.name(kind, ref));
            if (SuppliedIds.mark(supplied) > graph.pages.root(Layout.suppliedRoot(kind))) {
                inspection
                        .problems()
                        .add("The id " + Values.show(supplied) + " of " + Inspection.name(kind, ref)
                                + " could be generated again");
            }
        }
        // A search by an id that is no number reads other elements' properties, which may be unsound.
        if (tree.isSound()
                && graph.hasSuppliedIds(kind)
                && inspection.problems().sawEverything()) {
            Object id = supplied != null ? supplied : (Object) handle;
            long holder = SuppliedIds.find(graph, kind, id);
            if (holder != NONE && holder != ref) {
                inspection
                        .problems()
                        .add("The id " + Values.show(id) + " of " + Inspection.name(kind, ref) + " leads to "
                                + Inspection.name(kind, holder));
            }
        }
    }

    /** Canonical, and read from the record whatever the roots say. */
    private @Nullable Object suppliedId(Kind kind, long ref) {
        ByteReader payload = graph.payload(kind, ref, BlockReader.ID_KEY);
        return payload == null ? null : Values.keepingClasses(ValueCodec.OPAQUE.read(payload));
    }

    private @Nullable String stray(KeyCursor entry) {
        Kind kind = Kind.values()[entry.array()[entry.start()]];
        long ref = entry.lastRef();
        if (inspection.records().isUnsound(kind, ref)) {
            return null;
        }
        Object id = graph.exists(kind, ref) ? suppliedId(kind, ref) : null;
        return id != null && Arrays.equals(entry.copy(), SuppliedIds.entry(kind, id, ref))
                ? null
                : "an id for " + Inspection.name(kind, ref);
    }
}
