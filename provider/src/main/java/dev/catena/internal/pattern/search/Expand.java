package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.EdgeCursor;
import dev.catena.storage.Kind;
import dev.catena.storage.Side;
import dev.catena.storage.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * One vertex's edges, and the vertices at their other ends. It takes a batch at a time, drops the neighbours that cannot
 * close a cycle of the pattern, and has the store fetch side by side those that are going to be read. Batches start
 * small, for the sake of a consumer that stops early.
 */
final class Expand extends LinkAccess {
    static final int LARGEST_BATCH = 64;

    private static final int FIRST_BATCH = 8;
    private static final long[] NO_REFS = {};

    private final SlotFacts facts;
    private final Goal goal;

    private EdgeCursor cursor = Cursors.EMPTY;
    private long vertex;

    /** What follows when these slots were filled before. */
    private long adaptedTo = Slots.NONE;

    private int firstBatch;
    private boolean prefetches;
    private @Nullable Side sideFollowed;
    private @Nullable NeighbourFilter closing;
    private int closingSlot;

    private long[] edges = NO_REFS;
    private long[] neighbours = NO_REFS;
    private int batchSize;
    private int gathered;
    private int position;

    Expand(Catalog catalog, SlotFacts facts, Link link, boolean forward, Goal goal) {
        super(catalog, facts, link, forward, Slots.NONE);
        this.facts = facts;
        this.goal = goal;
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
        if (adaptedTo != filled) {
            adaptTo(filled);
        }
        vertex = row.refs[start];
        cursor = row.view().edges(vertex, side, link.types);
        batchSize = firstBatch;
        gathered = 0;
        position = 0;
    }

    private void adaptTo(long filled) {
        adaptedTo = filled;
        Link back = catalog.planned ? facts.hopBack(end, link, filled) : null;
        closing = back == null ? null : new NeighbourFilter(row, back.side(back.to == end), back.types);
        closingSlot = back == null ? -1 : back.start(back.to == end);
        sideFollowed = back != null ? null : facts.sideFollowed(end, after(filled));
        boolean consumerReadsEnd = !(goal instanceof Goal.DistinctCount) && Slots.has(goal.needs(), end);
        prefetches = catalog.planned && (sideFollowed != null || consumerReadsEnd || facts.readsProperties(end));
        boolean readsAll = goal instanceof Goal.Counts || goal instanceof Goal.DistinctCount;
        if (catalog.planned && readsAll) {
            firstBatch = LARGEST_BATCH;
        } else {
            firstBatch = prefetches || closing != null ? FIRST_BATCH : 1;
        }
    }

    @Override
    boolean next() {
        while (position < gathered || gather()) {
            long edge = edges[position];
            row.refs[link.slot] = edge;
            row.refs[end] = neighbours[position++];
            Transaction view = row.view();
            // The consumer may have removed it since it was gathered.
            if (position == 1 || !view.hasWrites() || view.exists(Kind.EDGE, edge)) {
                return true;
            }
        }
        return false;
    }

    private boolean gather() {
        position = 0;
        gathered = 0;
        while (gathered == 0 && cursor != Cursors.EMPTY) {
            row.step();
            readBatch();
            NeighbourFilter filter = closing;
            if (filter != null && gathered > 0 && filter.answersFor(row.refs[closingSlot], gathered)) {
                sift(filter);
            }
        }
        if (prefetches && gathered > 1) {
            row.view().prefetch(neighbours, 0, gathered, sideFollowed);
        }
        return gathered > 0;
    }

    private void readBatch() {
        if (edges.length < batchSize) {
            edges = new long[batchSize];
            neighbours = new long[batchSize];
        }
        while (gathered < batchSize) {
            int free = cursor.nextOnOneSide(edges, neighbours, gathered, batchSize);
            if (free == gathered) {
                cursor = Cursors.EMPTY;
                return;
            }
            gathered = link.meetsLoopsOnce() && !cursor.outgoing() ? withoutLoops(gathered, free) : free;
        }
        batchSize = batchSize == 1 ? 1 : Math.min(LARGEST_BATCH, batchSize * 2);
    }

    private int withoutLoops(int from, int to) {
        int kept = from;
        for (int i = from; i < to; i++) {
            edges[kept] = edges[i];
            neighbours[kept] = neighbours[i];
            kept += neighbours[i] == vertex ? 0 : 1;
        }
        return kept;
    }

    private void sift(NeighbourFilter filter) {
        int kept = 0;
        for (int i = 0; i < gathered; i++) {
            if (filter.mayHave(neighbours[i])) {
                edges[kept] = edges[i];
                neighbours[kept++] = neighbours[i];
            }
        }
        gathered = kept;
    }

    @Override
    void release() {
        cursor = Cursors.EMPTY;
        gathered = 0;
        if (closing != null) {
            closing.release();
        }
    }

    @Override
    String operator() {
        return "Expand";
    }
}
