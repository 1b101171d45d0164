package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Repetition;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.GraphView;
import org.jspecify.annotations.Nullable;

/** Every path of a variable-length link from one filled end. */
final class PathExpand extends LinkAccess {
    /** Longer paths are estimated as if they had this many hops. */
    private static final int HOPS_ESTIMATED = 4;

    private final Repetition repetition;
    private @Nullable Trails trails;

    PathExpand(Catalog catalog, SlotFacts facts, Link link, Repetition repetition, boolean forward) {
        super(catalog, facts, link, forward, Slots.NONE);
        this.repetition = repetition;
    }

    /** How many paths follow from each first edge. */
    static double fanOut(Repetition repetition, double averageDegree) {
        double paths = 1;
        for (int hops = 1; hops < Math.min(repetition.maxHops(), HOPS_ESTIMATED); hops++) {
            paths = 1 + paths * averageDegree;
        }
        return paths;
    }

    @Override
    long size() {
        return 1 + (long) (expansionCost() * fanOut(repetition, averageDegree()));
    }

    @Override
    double estimate() {
        return 1 + averageDegree() * fanOut(repetition, averageDegree());
    }

    @Override
    void open(long filled) {
        trails = new Trails(
                Steps.of(row, link),
                forward,
                row.refs[start],
                GraphView.NONE,
                repetition.minHops(),
                repetition.maxHops(),
                memory);
    }

    @Override
    boolean next() {
        while (trails != null && trails.next()) {
            row.routes[link.slot] = trails;
            row.refs[end] = trails.reached();
            var filter = repetition.pathFilter();
            if (filter == null || filter.test().test(row)) {
                return true;
            }
        }
        return false;
    }

    @Override
    void release() {
        trails = null;
    }

    @Override
    String operator() {
        return "PathExpand";
    }
}
