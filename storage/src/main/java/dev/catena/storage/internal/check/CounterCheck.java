package dev.catena.storage.internal.check;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.LongTree;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/** Counts everything afresh, and compares that with the stored counters. */
final class CounterCheck {
    private final Inspection inspection;

    CounterCheck(Inspection inspection) {
        this.inspection = inspection;
    }

    /** @param counted what the walk of the chains has counted already */
    void run(Counters counted) {
        CheckedTree tree = inspection.tree("The counter tree", Layout.COUNTER_TREE);
        for (Kind kind : Kind.values()) {
            inspection.forEachSound(kind, ref -> counted.tally(inspection.graph(), kind, ref, Counters.WHOLE, +1));
        }
        if (!inspection.problems().sawEverything()) {
            return;
        }
        Long2LongOpenHashMap unmatched = counted.deltas();
        tree.forEach(
                entry -> compare(LongTree.key(entry), LongTree.value(entry), unmatched.remove(LongTree.key(entry))));
        unmatched.forEach((key, count) -> compare(key, 0, count));
    }

    private void compare(long key, long stored, long counted) {
        if (stored != counted && !Counters.isObsolete(key)) {
            inspection
                    .problems()
                    .add("The count of " + Counters.describe(key, inspection.graph().names) + " is stored as " + stored
                            + ", but there are " + counted);
        }
    }
}
