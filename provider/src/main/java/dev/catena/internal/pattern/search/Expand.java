package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.ValueFilter;
import it.unimi.dsi.fastutil.longs.Long2ObjectArrayMap;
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

    /** What a candidate costs that a filled filter will most likely drop, beside one that it does not. */
    private static final double SIFTED_COST = 1.0 / 16;

    /**
     * What the rest of the search will do with the neighbours.
     *
     * @param closing of the vertex in {@code closingSlot}, which a neighbour must also be joined to
     */
    private record Sequel(
            int firstBatch,
            boolean prefetches,
            @Nullable Side sideFollowed,
            @Nullable NeighbourFilter closing,
            int closingSlot) {}

    private final SlotFacts facts;
    private final Goal goal;

    private EdgeCursor cursor = Cursors.EMPTY;
    private boolean exhausted;
    private long vertex;

    /** By the slots that were filled before. */
    private final Long2ObjectArrayMap<Sequel> sequels = new Long2ObjectArrayMap<>(1);

    private Sequel sequel = new Sequel(1, false, null, null, -1);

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
    boolean takesFilters() {
        return true;
    }

    @Override
    void open(long filled) {
        read(filled, row.view().edges(row.refs[start], side, link.types, cursor));
    }

    @Override
    void open(long filled, ValueFilter filter) {
        read(filled, row.view().edges(row.refs[start], side, link.types, filter));
    }

    private void read(long filled, EdgeCursor candidates) {
        sequel = sequelTo(filled);
        vertex = row.refs[start];
        cursor = candidates;
        exhausted = false;
        batchSize = sequel.firstBatch;
        gathered = 0;
        position = 0;
    }

    @Override
    double shareOfCost(long filled) {
        Sequel next = sequelTo(filled);
        return next.closing != null && next.closing.isFilledFor(row.refs[next.closingSlot]) ? SIFTED_COST : 1;
    }

    private Sequel sequelTo(long filled) {
        Sequel known = sequels.get(filled);
        if (known == null) {
            known = findSequel(filled);
            sequels.put(filled, known);
        }
        return known;
    }

    private Sequel findSequel(long filled) {
        if (!catalog.planned) {
            return new Sequel(1, false, null, null, -1);
        }
        Link back = facts.hopBack(end, link, filled);
        Side followed = back != null ? null : facts.sideFollowed(end, after(filled));
        boolean consumerReadsEnd = !(goal instanceof Goal.DistinctCount) && Slots.has(goal.needs(), end);
        boolean prefetches = followed != null || consumerReadsEnd || facts.readsProperties(end);
        int firstBatch = prefetches || back != null ? FIRST_BATCH : 1;
        return new Sequel(
                goal instanceof Goal.Counts || goal instanceof Goal.DistinctCount ? LARGEST_BATCH : firstBatch,
                prefetches,
                followed,
                back == null ? null : new NeighbourFilter(row, back.side(back.to == end), back.types),
                back == null ? -1 : back.start(back.to == end));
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

    /** In place of {@link #next}: the completions of all candidates that pass. Nobody can write meanwhile. */
    long total(Check[] checks, Node following) {
        long[] refs = row.refs;
        int edgeSlot = link.slot;
        long total = 0;
        while (gatherUnlessRemoved()) {
            for (int i = 0; i < gathered; i++) {
                refs[edgeSlot] = edges[i];
                refs[end] = neighbours[i];
                if (Move.passesUnlessRemoved(checks)) {
                    total = Math.addExact(total, following.total(row));
                }
            }
        }
        return total;
    }

    private boolean gatherUnlessRemoved() {
        try {
            return gather();
        } catch (ElementRemovedException removed) {
            return false;
        }
    }

    private boolean gather() {
        position = 0;
        gathered = 0;
        while (gathered == 0 && !exhausted) {
            row.step();
            readBatch();
            NeighbourFilter filter = sequel.closing;
            if (filter != null && gathered > 0 && filter.answersFor(row.refs[sequel.closingSlot], gathered)) {
                sift(filter);
            }
        }
        if (sequel.prefetches && gathered > 1) {
            row.view().prefetch(neighbours, 0, gathered, sequel.sideFollowed);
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
                exhausted = true;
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
        for (Sequel each : sequels.values()) {
            if (each.closing != null) {
                each.closing.release();
            }
        }
    }

    @Override
    String operator() {
        return "Expand";
    }
}
