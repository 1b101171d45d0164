package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Slots;
import dev.catena.storage.EdgeCursor;
import dev.catena.storage.Kind;
import dev.catena.storage.Side;
import dev.catena.storage.Transaction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One vertex's edges, and the vertices at their other ends. If those are going to be read, it takes a batch at a time
 * and has the store fetch them side by side. Batches start small, for the sake of a consumer that stops early.
 */
final class Expand extends LinkAccess {
    private static final int FIRST_BATCH = 8;
    static final int LARGEST_BATCH = 64;
    private static final long[] NO_REFS = {};

    private final SlotFacts facts;
    private final boolean consumerReadsEnd;
    private EdgeCursor cursor = Cursors.EMPTY;
    private long vertex;

    /** What follows when these slots were filled before. */
    private long adaptedTo = Slots.NONE;

    private boolean batched;
    private @Nullable Side sideFollowed;

    private long[] edges = NO_REFS;
    private long[] neighbours = NO_REFS;
    private int batchSize;
    private int gathered;
    private int position;

    Expand(Catalog catalog, SlotFacts facts, Link link, boolean forward, boolean consumerReadsEnd) {
        super(catalog, facts, link, forward, Slots.NONE);
        this.facts = facts;
        this.consumerReadsEnd = consumerReadsEnd;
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
            adaptedTo = filled;
            sideFollowed = facts.sideFollowed(end, after(filled));
            batched = catalog.planned && (sideFollowed != null || consumerReadsEnd || facts.readsProperties(end));
        }
        vertex = row.refs[start];
        cursor = row.view().edges(vertex, side, link.types);
        batchSize = FIRST_BATCH;
        gathered = 0;
        position = 0;
    }

    @Override
    boolean next() {
        if (batched) {
            return nextOfBatch();
        }
        EdgeCursor remaining = cursor;
        while (remaining.next()) {
            if (!link.repeatsLoop(remaining, vertex)) {
                row.refs[link.slot] = remaining.ref();
                row.refs[end] = remaining.neighbour();
                return true;
            }
        }
        return false;
    }

    private boolean nextOfBatch() {
        Transaction view = row.view();
        while (position < gathered || gather(view)) {
            long edge = edges[position];
            row.refs[link.slot] = edge;
            row.refs[end] = neighbours[position++];
            // The consumer may have removed it since it was gathered.
            if (position == 1 || !view.hasWrites() || view.exists(Kind.EDGE, edge)) {
                return true;
            }
        }
        return false;
    }

    private boolean gather(Transaction view) {
        if (edges.length < batchSize) {
            edges = Arrays.copyOf(edges, batchSize);
            neighbours = Arrays.copyOf(neighbours, batchSize);
        }
        gathered = 0;
        position = 0;
        while (gathered < batchSize) {
            if (!cursor.next()) {
                cursor = Cursors.EMPTY;
                break;
            } else if (!link.repeatsLoop(cursor, vertex)) {
                edges[gathered] = cursor.ref();
                neighbours[gathered++] = cursor.neighbour();
            }
        }
        batchSize = Math.min(LARGEST_BATCH, batchSize * 2);
        if (gathered > 1) {
            view.prefetch(neighbours, 0, gathered, sideFollowed);
        }
        return gathered > 0;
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
