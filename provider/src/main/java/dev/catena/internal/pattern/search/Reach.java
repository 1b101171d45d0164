package dev.catena.internal.pattern.search;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.pattern.Repetition;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The far ends of a variable-length link, each once, breadth first. It serves where nobody reads or counts the paths,
 * and where they may be as short as one edge.
 */
final class Reach extends LinkAccess {
    private final Repetition repetition;
    private final RefSet seen = new RefSet(row.account());
    private final Reservation.Account cycleMemory = row.account();
    private LongArrayList queue = new LongArrayList();
    private @Nullable Steps steps;
    private EdgeCursor cursor = Cursors.EMPTY;
    private long origin;
    private boolean originPending;
    private int expanded;
    private int levelStart;
    private int levelEnd;
    private int depth;

    Reach(Catalog catalog, SlotFacts facts, Link link, Repetition repetition, boolean forward) {
        super(catalog, facts, link, forward, Slots.NONE);
        this.repetition = repetition;
    }

    @Override
    long size() {
        return 1 + (long) (expansionCost() * PathExpand.fanOut(repetition, averageDegree()));
    }

    @Override
    double estimate() {
        return 1 + averageDegree() * PathExpand.fanOut(repetition, averageDegree());
    }

    @Override
    void open(long filled) {
        steps = Steps.of(row, link);
        origin = row.refs[start];
        seen.reset(row.view().refLimit(Kind.VERTEX));
        seen.add(origin);
        queue.clear();
        queue.add(origin);
        cursor = Cursors.EMPTY;
        originPending = true;
        expanded = 0;
        levelStart = 0;
        levelEnd = 1;
        depth = 0;
    }

    @Override
    boolean next() {
        Steps allowed = steps;
        if (allowed == null) {
            return false;
        }
        if (originPending && repetition.minHops() == 0) {
            return arriveAtOrigin();
        }
        do {
            while (cursor.next()) {
                long neighbour = cursor.neighbour();
                if (!allowed.allows(queue.getLong(expanded - 1), cursor, forward)) {
                    continue;
                }
                if (seen.add(neighbour)) {
                    if (depth + 1 < repetition.maxHops()) {
                        memory.resize(2L * Long.BYTES * queue.elements().length);
                        queue.add(neighbour);
                    }
                    return row.fill(end, neighbour);
                } else if (neighbour == origin && originPending && side != Side.BOTH) {
                    return arriveAtOrigin();
                }
            }
        } while (expandNext(allowed));
        return originPending && side == Side.BOTH && liesOnCycle(allowed) && arriveAtOrigin();
    }

    private boolean arriveAtOrigin() {
        originPending = false;
        return row.fill(end, origin);
    }

    private boolean expandNext(Steps allowed) {
        if (expanded == queue.size() || repetition.maxHops() == 0) {
            cursor = Cursors.EMPTY;
            return false;
        }
        if (expanded == levelEnd) {
            levelStart = levelEnd;
            levelEnd = queue.size();
            depth++;
        }
        allowed.prefetch(queue, expanded, levelStart, levelEnd, forward);
        cursor = allowed.edges(queue.getLong(expanded++), forward);
        return true;
    }

    /** Without direction, going back along the first edge is no way home: there must be another. */
    private boolean liesOnCycle(Steps allowed) {
        for (EdgeCursor edges = allowed.edges(origin, true); repetition.maxHops() > 0 && edges.next(); ) {
            long first = edges.ref();
            if (!allowed.allows(origin, edges, true)) {
                continue;
            }
            Steps others = new Steps(
                    allowed.view(),
                    allowed.side(),
                    allowed.types(),
                    (from, edge, to) -> edge != first && allowed.test().test(from, edge, to));
            if (edges.neighbour() == origin
                    || new ShortestPaths(
                                    others, edges.neighbour(), origin, repetition.maxHops() - 1, false, cycleMemory)
                            .exists()) {
                return true;
            }
        }
        return false;
    }

    @Override
    void release() {
        steps = null;
        cursor = Cursors.EMPTY;
        seen.reset(0);
        queue = new LongArrayList();
    }

    @Override
    String operator() {
        return "Reach";
    }
}
