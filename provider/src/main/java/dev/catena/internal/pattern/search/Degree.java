package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Side;
import java.util.List;

/** Stands for all the edges of a hop whose edge and far end nobody reads, by the vertex's stored degree. */
final class Degree extends LinkAccess {
    private final List<LabelCheck> farLabels;

    /** Edge slots whose edges may not fill this hop too. */
    private final long taken;

    private boolean pending;

    Degree(Catalog catalog, SlotFacts facts, Link link, boolean forward, List<LabelCheck> farLabels, long taken) {
        super(catalog, facts, link, forward, taken);
        this.taken = taken;
        this.farLabels = farLabels.isEmpty()
                ? List.of()
                : farLabels.stream()
                        .map(label -> label.reachedBy(side.opposite(), link.types))
                        .toList();
    }

    @Override
    boolean isForced() {
        return farLabels.isEmpty();
    }

    @Override
    long size() {
        for (LabelCheck label : farLabels) {
            if (!label.cannotFail()) {
                return UNUSABLE;
            }
        }
        return 1;
    }

    @Override
    double estimate() {
        return size() == 1 ? 1 : averageDegree();
    }

    @Override
    boolean settles(Check check) {
        return (check.needs & fills) != Slots.NONE;
    }

    @Override
    int reaches() {
        return -1;
    }

    @Override
    void open(long filled) {
        GraphView view = row.view();
        long vertex = row.refs[start];
        weight = view.degree(vertex, side, link.types);
        if (weight > 1 && link.meetsLoopsOnce()) {
            for (EdgeCursor loops = view.edgesBetween(vertex, Side.OUT, link.types, vertex); loops.next(); ) {
                weight--;
            }
        }
        for (long rest = taken; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            long edge = row.refs[Slots.first(rest)];
            if (!isIn(Slots.withoutFirst(rest), edge) && Link.allows(link.types, view.type(edge))) {
                weight -= meetings(edge, vertex);
            }
        }
        pending = weight > 0;
    }

    private boolean isIn(long edgeSlots, long edge) {
        for (long rest = edgeSlots; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            if (row.refs[Slots.first(rest)] == edge) {
                return true;
            }
        }
        return false;
    }

    private int meetings(long edge, long vertex) {
        GraphView view = row.view();
        int meetings = (side != Side.IN && view.source(edge) == vertex ? 1 : 0)
                + (side != Side.OUT && view.target(edge) == vertex ? 1 : 0);
        return link.meetsLoopsOnce() ? Math.min(1, meetings) : meetings;
    }

    @Override
    boolean next() {
        boolean found = pending;
        pending = false;
        return found;
    }

    @Override
    void release() {
        pending = false;
    }

    @Override
    String operator() {
        return "Degree";
    }
}
