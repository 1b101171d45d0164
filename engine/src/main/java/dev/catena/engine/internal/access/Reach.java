package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.index.RefSet;
import dev.catena.engine.internal.path.ShortestPaths;
import dev.catena.engine.internal.path.Steps;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.ValueFilter;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The far ends of a repeated link, each once, breadth first. It serves where nobody reads or counts the paths, and
 * where they may be as short as one edge.
 */
final class Reach extends PathAccess {
    private static final int KEPT_QUEUE = 1 << 12;

    private final RefSet seen = new RefSet(catalog.account());
    private final RunMemory.Account cycleMemory = catalog.account();
    private final LongArrayList queue = new LongArrayList();
    private @Nullable Steps steps;
    private EdgeCursor cursor = Cursors.EMPTY;
    private @Nullable EdgeCursor spent;
    private int maxHops;
    private long origin;
    private boolean originPending;
    private int expanded;
    private int levelStart;
    private int levelEnd;
    private int depth;

    Reach(PatternFacts facts, ResolvedLink link, boolean forward, long avoided) {
        super(facts, link, forward, avoided);
    }

    @Override
    boolean meetsEachEndOnce() {
        return true;
    }

    @Override
    void openRow(@Nullable ValueFilter filter) {
        rules.open();
        steps = rules.steps();
        maxHops = rules.maxHops;
        origin = row.ref(arrival().start);
        seen.reset(catalog.view().refLimit(Kind.VERTEX));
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
    int readRow(Candidates out, int from, int to) {
        long[] ends = out.refs(arrival().end);
        int free = from;
        for (long end;
                free < to && (end = next(Objects.requireNonNull(steps), arrival().forward)) != GraphView.NONE; ) {
            ends[free++] = end;
        }
        return free;
    }

    private long next(Steps allowed, boolean forward) {
        if (originPending && rules.minHops == 0) {
            return arriveAtOrigin();
        }
        boolean directed = arrival().side != Side.BOTH;
        do {
            while (cursor.next()) {
                long neighbour = cursor.neighbour();
                if (!allowed.allows(queue.getLong(expanded - 1), cursor)) {
                    continue;
                }
                if (seen.add(neighbour)) {
                    if (depth + 1 < maxHops) {
                        memory.resize(2L * Long.BYTES * queue.elements().length);
                        queue.add(neighbour);
                    }
                    return neighbour;
                } else if (neighbour == origin && originPending && directed) {
                    return arriveAtOrigin();
                }
            }
        } while (expandNext(allowed, forward));
        boolean returns = originPending && !directed && liesOnCycle(allowed);
        originPending = false;
        return returns ? origin : GraphView.NONE;
    }

    private long arriveAtOrigin() {
        originPending = false;
        return origin;
    }

    private boolean expandNext(Steps allowed, boolean forward) {
        if (expanded == queue.size() || maxHops == 0) {
            cursor = Cursors.EMPTY;
            return false;
        }
        if (expanded == levelEnd) {
            levelStart = levelEnd;
            levelEnd = queue.size();
            depth++;
        }
        allowed.prefetch(queue, expanded, levelStart, levelEnd, forward);
        cursor = allowed.edges(queue.getLong(expanded++), forward, spent);
        spent = cursor;
        return true;
    }

    /** Without direction, going back along the first edge is no way home: there must be another. */
    private boolean liesOnCycle(Steps allowed) {
        Long2LongMap onlyWayOut = new Long2LongOpenHashMap();
        for (EdgeCursor edges = allowed.edges(origin, true, null); maxHops > 0 && edges.next(); ) {
            if (allowed.allows(origin, edges)) {
                if (edges.neighbour() == origin) {
                    return true;
                }
                onlyWayOut.put(
                        edges.neighbour(), onlyWayOut.containsKey(edges.neighbour()) ? GraphView.NONE : edges.ref());
            }
        }
        // A condition on a hop's ends may allow an edge one way only.
        for (EdgeCursor edges = allowed.edges(origin, false, null); maxHops > 1 && edges.next(); ) {
            if (allowed.allows(origin, edges)
                    && onlyWayOut.getOrDefault(edges.neighbour(), edges.ref()) != edges.ref()) {
                return true;
            }
        }
        for (EdgeCursor edges = allowed.edges(origin, true, null); maxHops > 2 && edges.next(); ) {
            if (allowed.allows(origin, edges)
                    && new ShortestPaths(
                                    allowed.without(edges.ref()),
                                    edges.neighbour(),
                                    origin,
                                    maxHops - 1,
                                    false,
                                    cycleMemory)
                            .exists()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void release() {
        super.release();
        steps = null;
        cursor = Cursors.EMPTY;
        spent = null;
        seen.reset(0);
        queue.clear();
        queue.trim(KEPT_QUEUE);
    }

    @Override
    public String operator() {
        return "Reach";
    }
}
