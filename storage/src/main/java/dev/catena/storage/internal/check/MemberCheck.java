package dev.catena.storage.internal.check;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.VERTEX;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.LongTree;

/** The sets that scans read hold exactly the elements with each label or type, all elements, and the dense vertices. */
final class MemberCheck {
    private static final String TREE = "The label tree";

    private final Inspection inspection;
    private final StoredGraph graph;

    MemberCheck(Inspection inspection) {
        this.inspection = inspection;
        this.graph = inspection.graph();
    }

    void run() {
        CheckedTree tree = inspection.tree(TREE, Layout.MEMBER_TREE);
        if (tree.isSound()) {
            for (Kind kind : Kind.values()) {
                inspection.forEachSound(kind, ref -> checkListed(kind, ref));
            }
            tree.forEach(word -> checkWord(LongTree.key(word), LongTree.value(word)));
        }
    }

    private void checkListed(Kind kind, long ref) {
        expect(kind, ANY, ref);
        for (int owner : graph.owners(kind, ref)) {
            expect(kind, owner, ref);
        }
        if (belongs(kind, MemberCursor.DENSE, ref)) {
            expect(kind, MemberCursor.DENSE, ref);
        }
    }

    private void expect(Kind kind, int set, long ref) {
        if ((LongTree.get(graph.pages, Layout.MEMBER_TREE, MemberCursor.wordKey(kind, set, ref)) & 1L << ref) == 0) {
            inspection.problems().add(TREE + " lacks " + describe(kind, set, ref));
        }
    }

    private void checkWord(long key, long bits) {
        Kind kind = MemberCursor.kindOf(key);
        int set = MemberCursor.setOf(key);
        for (long left = bits; left != 0; left &= left - 1) {
            long ref = MemberCursor.firstRefOf(key) + Long.numberOfTrailingZeros(left);
            if (!inspection.records().isUnsound(kind, ref) && !belongs(kind, set, ref)) {
                inspection.problems().add(TREE + " wrongly has " + describe(kind, set, ref));
            }
        }
    }

    private boolean belongs(Kind kind, int set, long ref) {
        return graph.exists(kind, ref)
                && (set == MemberCursor.DENSE
                        ? kind == VERTEX && graph.vertices.dense()
                        : graph.hasOwner(kind, ref, set));
    }

    private String describe(Kind kind, int set, long ref) {
        String which = set == MemberCursor.DENSE
                ? "the dense vertices"
                : Counters.describe(Counters.elements(kind, set), graph.names);
        return Inspection.name(kind, ref) + " among " + which;
    }
}
