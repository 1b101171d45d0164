package dev.catena.storage.internal.tx;

import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.AdjacencyReader;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.ValueFilter;
import dev.catena.storage.internal.cache.EdgeLists;
import dev.catena.storage.internal.cache.Segment;
import dev.catena.storage.internal.cache.SegmentFinder;
import dev.catena.storage.internal.isolation.ReadSet;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes each list from the cache if that is good for it, and else from the records. Both sides are read in turn. */
final class CachingAdjacencyReader implements AdjacencyReader {
    private static final int[] NO_INTS = {};
    private static final long[] NO_REFS = {};
    private static final int SHORT_LIST = 16;
    private static final int LONG_LIST = 1024;
    private static final int PREFETCHED = 64;

    private final StoreTransaction transaction;
    private final Side side;
    private final int[] types;
    private final boolean loopsOnce;
    private final CachedLists[] sides;
    private final @Nullable NeighbourBits[] bits;
    private long asked;
    private boolean records = true;
    private long writesSeen;

    /** The last vertex that was found to have a list which is worth the cache by itself. */
    private long hub = GraphView.NONE;

    private long[] vertices = NO_REFS;
    private long @Nullable [] others;
    private int[] rows = NO_INTS;
    private int next;
    private int end;
    private int sideNumber;
    private boolean wholly;

    /** How many edges the transaction had touched at the opening. */
    private int horizon;

    /** A list that was begun, from the cache or through the cursor. */
    private @Nullable EdgeLists begun;

    private int at;
    private int listEnd;
    private boolean cursorIsOpen;
    private @Nullable EdgeCursor cursor;

    CachingAdjacencyReader(CacheUse use, Side side, int[] types, boolean loopsOnce) {
        this.transaction = use.transaction;
        this.side = side;
        this.types = types;
        this.loopsOnce = loopsOnce && side == Side.BOTH;
        this.sides = side == Side.BOTH
                ? new CachedLists[] {new CachedLists(use, Side.OUT, types), new CachedLists(use, Side.IN, types)}
                : new CachedLists[] {new CachedLists(use, side, types)};
        this.bits = new NeighbourBits[sides.length];
        use.addListReader();
    }

    /** Returns where to record each read, unless that is needless. */
    private @Nullable ReadSet prepare(int count) {
        transaction.view.checkOpen();
        asked += count;
        if (asked >= CacheUse.READS_BEFORE_CACHING) {
            transaction.stored.pages.checkNotExpired();
            for (CachedLists lists : sides) {
                lists.refresh(true);
            }
        }
        return records ? transaction.reads : null;
    }

    private @Nullable ReadSet prepareToRead(int count) {
        ReadSet reads = prepare(count);
        if (reads != null && asked > CacheUse.READS_RECORDED_SINGLY && !transaction.expectsWrites()) {
            reads.allEdges(types);
            records = false;
            return null;
        }
        return reads;
    }

    @Override
    public void open(long[] starts, long @Nullable [] ends, int[] positions, int from, int to, boolean readsAll) {
        ReadSet reads = prepareToRead(to - from);
        for (int i = from; i < to && reads != null; i++) {
            if (ends == null) {
                reads.edges(starts[positions[i]], side, types);
            } else {
                reads.between(starts[positions[i]], side, types, ends[positions[i]]);
            }
        }
        start(starts, ends, positions, from, to, readsAll);
    }

    @Override
    public void open(
            long[] starts, long @Nullable [] ends, int[] positions, int at, boolean readsAll, ValueFilter filter) {
        ReadSet reads = prepare(1);
        if (reads != null) {
            reads.edges(
                    starts[positions[at]], side, types, ends == null ? GraphView.NONE : ends[positions[at]], filter);
        }
        start(starts, ends, positions, at, at + 1, readsAll);
    }

    private void start(long[] starts, long @Nullable [] ends, int[] positions, int from, int to, boolean readsAll) {
        if (readsAll
                && ends == null
                && from < to
                && starts[positions[from]] == hub
                && asked < CacheUse.READS_BEFORE_CACHING) {
            prepare(CacheUse.READS_BEFORE_CACHING);
        }
        Pending pending = transaction.view.pending;
        horizon = pending == null ? 0 : pending.writes.edges.inOrder.size();
        vertices = starts;
        others = ends;
        rows = positions;
        next = from;
        end = to;
        sideNumber = 0;
        wholly = readsAll && ends == null;
        begun = null;
        cursorIsOpen = false;
        if (to - from > 1 && to - from <= PREFETCHED && positions[to - 1] - positions[from] == to - from - 1) {
            prefetch(starts, positions[from], positions[to - 1] + 1);
        }
    }

    @Override
    public void prefetch(long[] starts, int from, int to) {
        if (!sides[0].isInUse()) {
            transaction.prefetch(starts, from, to, side);
        }
    }

    @Override
    public int read(int[] positions, long[] edges, long[] neighbours, int from, int to) {
        transaction.view.checkOpen();
        if (writesSeen != transaction.writeCount()) {
            writesSeen = transaction.writeCount();
            Arrays.fill(bits, null);
            for (CachedLists lists : sides) {
                lists.refresh(false);
            }
        }
        int free = begun != null || cursorIsOpen ? resume(positions, edges, neighbours, from, to) : from;
        while (free < to && next < end) {
            free = others == null
                    ? readCached(positions, edges, neighbours, free, to)
                    : probeCached(Objects.requireNonNull(others), positions, edges, neighbours, free, to);
            if (free < to && next < end) {
                free = resume(positions, edges, neighbours, free, to);
            }
        }
        return free;
    }

    /** Copies whole lists from the cache, up to one that is not there or does not fit. */
    private int readCached(int[] positions, long[] edges, long[] neighbours, int from, int to) {
        int free = readRemembered(positions, edges, neighbours, from, to);
        for (; next < end; free = readRemembered(positions, edges, neighbours, free, to)) {
            CachedLists cached = sides[sideNumber];
            int row = rows[next];
            long vertex = vertices[row];
            EdgeLists lists = cached.find(vertex, wholly);
            if (lists == null) {
                break;
            }
            int first = lists.offsets[cached.entry];
            int last = lists.offsets[cached.entry + 1];
            if (last - first > to - free) {
                begin(lists, first, last);
                break;
            }
            long skipped = skippedNeighbour(vertex);
            for (int i = first; i < last; i++) {
                int neighbour = lists.neighbours[i];
                positions[free] = row;
                edges[free] = lists.edges[i];
                neighbours[free] = neighbour;
                free += neighbour == skipped ? 0 : 1;
            }
            advance();
        }
        transaction.stored.pages.countRecords(free - from);
        return free;
    }

    /** The usual case in a long read, as a short loop. */
    private int readRemembered(int[] positions, long[] edges, long[] neighbours, int from, int to) {
        CachedLists cached = sides[0];
        SegmentFinder<EdgeLists> finder = sides.length == 1 ? cached.finder() : null;
        int free = from;
        int place = next;
        for (; place < end && finder != null; place++) {
            int row = rows[place];
            long vertex = vertices[row];
            int entry = (int) vertex & Segment.MASK;
            EdgeLists lists = finder.remembered(vertex);
            if (lists == null
                    || lists.omits(entry)
                    || cached.isRewired(vertex)
                    || lists.offsets[entry + 1] - lists.offsets[entry] > to - free) {
                break;
            }
            for (int i = lists.offsets[entry], last = lists.offsets[entry + 1]; i < last; i++) {
                positions[free] = row;
                edges[free] = lists.edges[i];
                neighbours[free++] = lists.neighbours[i];
            }
        }
        next = place;
        return free;
    }

    /** Passes over the pairs that the cache shows to have no edge, up to one that has, or that it does not know. */
    private int probeCached(long[] ends, int[] positions, long[] edges, long[] neighbours, int from, int to) {
        int free = from;
        int before = next;
        for (; next < end; advance()) {
            int row = rows[next];
            long vertex = vertices[row];
            long other = ends[row];
            NeighbourBits known = bits[sideNumber];
            if (known != null && known.vertex == vertex && !known.mayHave(other)) {
                continue;
            }
            CachedLists cached = sides[sideNumber];
            EdgeLists lists = cached.find(vertex, false);
            if (lists == null) {
                break;
            }
            int first = lists.offsets[cached.entry];
            int last = lists.offsets[cached.entry + 1];
            if (known == null) {
                known = new NeighbourBits();
                bits[sideNumber] = known;
            }
            if (known.vertex != vertex) {
                known.ask(vertex, lists.neighbours, first, last);
            }
            if (last - first > SHORT_LIST && lists.isSorted(cached.entry)) {
                first = firstAtLeast(lists.neighbours, first, last, other);
                last = first < last && lists.neighbours[first] == other
                        ? firstAtLeast(lists.neighbours, first, last, other + 1)
                        : first;
            } else if (last - first > SHORT_LIST * SHORT_LIST) {
                break;
            }
            if (last - first >= to - free) {
                begin(lists, first, last);
                break;
            }
            for (int i = first; i < last; i++) {
                if (lists.neighbours[i] == other && other != skippedNeighbour(vertex)) {
                    positions[free] = row;
                    edges[free] = lists.edges[i];
                    neighbours[free++] = other;
                }
            }
        }
        transaction.stored.pages.countRecords(next - before);
        return free;
    }

    private static int firstAtLeast(int[] sorted, int from, int to, long wanted) {
        int low = from;
        for (int high = to; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < wanted) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void begin(EdgeLists lists, int first, int last) {
        begun = lists;
        at = first;
        listEnd = last;
    }

    /** A loop that counts once is left out where it is met the second time. */
    private long skippedNeighbour(long vertex) {
        return loopsOnce && sideNumber == 1 ? vertex : GraphView.NONE;
    }

    private void advance() {
        if (++sideNumber == sides.length) {
            sideNumber = 0;
            next++;
        }
    }

    /** Goes on with the present list, which is begun or else is not in the cache. */
    private int resume(int[] positions, long[] edges, long[] neighbours, int from, int to) {
        int row = rows[next];
        long skipped = skippedNeighbour(vertices[row]);
        long wanted = others == null ? GraphView.NONE : others[row];
        boolean fromStart = begun == null && !cursorIsOpen && wanted == GraphView.NONE && skipped == GraphView.NONE;
        int free = begun != null
                ? copyBegun(begun, skipped, wanted, edges, neighbours, from, to)
                : copyStored(vertices[row], skipped, wanted, edges, neighbours, from, to);
        Arrays.fill(positions, from, free, row);
        if (free < to) {
            if (fromStart) {
                sides[sideNumber].offer(vertices[row], edges, neighbours, from, free);
            }
            begun = null;
            cursorIsOpen = false;
            advance();
        }
        return free;
    }

    private int copyBegun(
            EdgeLists lists, long skipped, long wanted, long[] edges, long[] neighbours, int from, int to) {
        // The caller may have removed some since the list was begun.
        boolean mayBeGone = transaction.view.pending != null;
        int free = from;
        int place = at;
        for (; place < listEnd && free < to; place++) {
            long neighbour = lists.neighbours[place];
            edges[free] = lists.edges[place];
            neighbours[free] = neighbour;
            if (neighbour != skipped
                    && (wanted == GraphView.NONE || neighbour == wanted)
                    && !(mayBeGone && transaction.view.removedByNow(Kind.EDGE, edges[free]))) {
                free++;
            }
        }
        at = place;
        transaction.stored.pages.countRecords(free - from);
        return free;
    }

    private int copyStored(long vertex, long skipped, long wanted, long[] edges, long[] neighbours, int from, int to) {
        int free = from;
        try {
            EdgeCursor stored = cursorIsOpen ? Objects.requireNonNull(cursor) : openStored(vertex, wanted);
            for (int copied; free < to && (copied = stored.nextOnOneSide(edges, neighbours, free, to)) > free; ) {
                for (int i = free; i < copied; i++) {
                    edges[free] = edges[i];
                    neighbours[free] = neighbours[i];
                    free += neighbours[i] == skipped || isAddedSinceOpening(edges[i]) ? 0 : 1;
                }
            }
        } catch (ElementRemovedException removed) {
            // Its edges went with it.
        }
        return free;
    }

    private boolean isAddedSinceOpening(long edge) {
        Pending pending = transaction.view.pending;
        Change change = pending == null || pending.writes.edges.inOrder.size() == horizon
                ? null
                : pending.writes.edges.get(edge);
        return change != null && change.created && change.sequence >= horizon;
    }

    private EdgeCursor openStored(long vertex, long wanted) {
        GraphView view = transaction.unrecorded();
        Side one = sides[sideNumber].side;
        if (wanted != GraphView.NONE) {
            cursor = view.edgesBetween(vertex, one, types, wanted);
        } else {
            cursor = cursor == null ? view.edges(vertex, one, types) : view.edges(vertex, one, types, cursor);
        }
        cursorIsOpen = true;
        return cursor;
    }

    @Override
    public void degrees(long[] starts, int[] positions, int count, long[] degrees) {
        ReadSet reads = prepareToRead(count);
        for (int i = 0;
                (i = reads == null ? rememberedDegrees(starts, positions, i, count, degrees) : i) < count;
                i++) {
            long vertex = starts[positions[i]];
            long degree = cachedDegree(vertex, loopsOnce);
            if (degree >= 0 && reads != null) {
                reads.degree(vertex, side, types);
                if (loopsOnce) {
                    reads.between(vertex, Side.OUT, types, vertex);
                }
            }
            degrees[positions[i]] =
                    degree >= 0 ? degree : storedDegree(reads != null ? transaction : transaction.unrecorded(), vertex);
        }
    }

    /** The usual case in a long read, as a short loop. It returns the first place that it cannot answer for. */
    private int rememberedDegrees(long[] starts, int[] positions, int from, int count, long[] degrees) {
        CachedLists cached = sides[0];
        SegmentFinder<EdgeLists> finder = sides.length == 1 ? cached.finder() : null;
        int i = from;
        for (; i < count && finder != null; i++) {
            long vertex = starts[positions[i]];
            int entry = (int) vertex & Segment.MASK;
            EdgeLists lists = finder.remembered(vertex);
            if (lists == null || lists.omits(entry) || cached.isRewired(vertex)) {
                break;
            }
            degrees[positions[i]] = lists.offsets[entry + 1] - lists.offsets[entry];
        }
        transaction.stored.pages.countRecords(i - from);
        return i;
    }

    private long storedDegree(GraphView view, long vertex) {
        try {
            long degree = view.degree(vertex, side, types);
            if (degree > 1 && loopsOnce) {
                for (EdgeCursor loops = view.edgesBetween(vertex, Side.OUT, types, vertex); loops.next(); ) {
                    degree--;
                }
            }
            return degree;
        } catch (ElementRemovedException removed) {
            return 0;
        }
    }

    /** Negative if the cache does not know. */
    private long cachedDegree(long vertex, boolean withoutRepeatedLoops) {
        long degree = 0;
        for (CachedLists cached : sides) {
            EdgeLists lists = cached.find(vertex, false);
            if (lists == null) {
                return -1;
            }
            int first = lists.offsets[cached.entry];
            int last = lists.offsets[cached.entry + 1];
            degree += last - first;
            if (withoutRepeatedLoops && cached.side == Side.IN && lists.hasLoops) {
                for (int i = first; i < last; i++) {
                    degree -= lists.neighbours[i] == vertex ? 1 : 0;
                }
            }
        }
        transaction.stored.pages.countRecords(1);
        return degree;
    }

    @Override
    public void expansionCosts(long[] starts, int[] positions, int count, long[] costs) {
        prepare(count);
        for (int i = 0; (i = rememberedDegrees(starts, positions, i, count, costs)) < count; i++) {
            costs[positions[i]] = costOf(starts[positions[i]]);
        }
    }

    @Override
    public long expansionCost(long vertex) {
        prepare(1);
        long cost = costOf(vertex);
        hub = cost > LONG_LIST ? vertex : hub;
        return cost;
    }

    private long costOf(long vertex) {
        long degree = cachedDegree(vertex, false);
        try {
            return degree >= 0 ? degree : transaction.expansionCost(vertex, side, types);
        } catch (ElementRemovedException removed) {
            return 0;
        }
    }

    @Override
    public EdgeCursor edges(long vertex, @Nullable EdgeCursor spent) {
        ReadSet reads = prepareToRead(1);
        if (reads != null) {
            reads.edges(vertex, side, types);
        }
        ListEdgeCursor lists = spent instanceof ListEdgeCursor own && own.isOf(sides)
                ? own
                : new ListEdgeCursor(transaction, sides, types);
        lists.open(vertex);
        return lists;
    }
}
