package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Slots;
import dev.catena.storage.EdgeCursor;

/** One vertex's edges, and the vertices at their other ends. */
final class Expand extends LinkAccess {
    private EdgeCursor cursor = Cursors.EMPTY;
    private long vertex;

    Expand(Catalog catalog, SlotFacts facts, Link link, boolean forward) {
        super(catalog, facts, link, forward, Slots.NONE);
    }

    @Override
    long size() {
        return expansionCost();
    }

    @Override
    double estimate() {
        return averageDegree();
    }

    @Override
    void open(long filled) {
        vertex = row.refs[start];
        cursor = row.view().edges(vertex, side, link.types);
    }

    @Override
    boolean next() {
        EdgeCursor edges = cursor;
        while (edges.next()) {
            if (!link.repeatsLoop(edges, vertex)) {
                row.refs[link.slot] = edges.ref();
                row.refs[end] = edges.neighbour();
                return true;
            }
        }
        return false;
    }

    @Override
    void release() {
        cursor = Cursors.EMPTY;
    }

    @Override
    String operator() {
        return "Expand";
    }
}
