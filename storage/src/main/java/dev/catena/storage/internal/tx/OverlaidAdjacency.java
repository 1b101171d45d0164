package dev.catena.storage.internal.tx;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.graph.AdjacencyKeys;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredEdgeCursor;
import dev.catena.storage.internal.record.GroupRecord;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.tree.ListCursor;
import it.unimi.dsi.fastutil.ints.Int2LongAVLTreeMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A vertex's edges and degrees as a transaction sees them. */
final class OverlaidAdjacency {
    private OverlaidAdjacency() {}

    private static NewEdges.@Nullable Run firstRun(OverlaidElements view, long vertex) {
        Pending pending = view.pending;
        return pending == null || pending.writes.edges.inOrder.isEmpty()
                ? null
                : pending.newEdges().first(vertex);
    }

    private static int horizon(OverlaidElements view) {
        return view.pending == null ? 0 : view.pending.writes.edges.inOrder.size();
    }

    static EdgeCursor edges(OverlaidElements view, long vertex, Side side, int[] types) {
        StoredEdgeCursor stored =
                view.isNew(Kind.VERTEX, vertex) ? null : StoredAdjacency.edges(view.stored, vertex, side, types);
        OverlaidEdgeCursor cursor = new OverlaidEdgeCursor(view, vertex, side, types, stored);
        if (view.pending != null) {
            cursor.thenAdded(firstRun(view, vertex), horizon(view), NONE, false);
        }
        return cursor;
    }

    /** Only the edges that the transaction added. */
    static EdgeCursor added(OverlaidElements view, long vertex, Side side, int[] types) {
        OverlaidEdgeCursor cursor = new OverlaidEdgeCursor(view, vertex, side, types, null);
        cursor.thenAdded(firstRun(view, vertex), horizon(view), NONE, false);
        return cursor;
    }

    static EdgeCursor between(OverlaidElements view, long vertex, Side side, int[] types, long other) {
        boolean vertexIsNew = view.isNew(Kind.VERTEX, vertex);
        boolean otherIsNew = view.isNew(Kind.VERTEX, other);
        StoredEdgeCursor stored =
                vertexIsNew || otherIsNew ? null : StoredAdjacency.between(view.stored, vertex, side, types, other);
        OverlaidEdgeCursor cursor = new OverlaidEdgeCursor(view, vertex, side, types, stored);
        if (view.pending != null) {
            boolean fromOther = sum(view, other, side.opposite(), types, run -> run.added.size())
                    < sum(view, vertex, side, types, run -> run.added.size());
            cursor.thenAdded(firstRun(view, fromOther ? other : vertex), horizon(view), other, fromOther);
        }
        return cursor;
    }

    static EdgeCursor after(OverlaidElements view, long vertex, Side side, int type, long neighbour, long edge) {
        if (side == Side.BOTH) {
            throw new IllegalArgumentException("A group lies on one side");
        }
        int[] types = {type};
        long group =
                view.isNew(Kind.VERTEX, vertex) ? NONE : StoredAdjacency.findGroup(view.stored, vertex, type, side);
        EdgeCursor unsorted = edges(view, vertex, side, types);
        KeyCursor packed = new ListCursor(List.of());
        if (group != NONE) {
            // A position comes from a client, and may hold any numbers.
            packed = AdjacencyKeys.from(view.stored.pages, group, asRef(neighbour), asRef(edge + 1));
            unsorted = added(view, vertex, side, types);
        }
        List<byte[]> loose = new ArrayList<>();
        while (unsorted.next()) {
            if (unsorted.neighbour() > neighbour || (unsorted.neighbour() == neighbour && unsorted.ref() > edge)) {
                loose.add(AdjacencyKeys.entry(asRef(group), unsorted.neighbour(), unsorted.ref()));
            }
        }
        loose.sort(Arrays::compareUnsigned);
        KeyCursor keys = loose.isEmpty() ? packed : new MergedKeys(packed, ref -> false, loose, false);
        return new SortedEdgeCursor(view, keys, vertex, side, type);
    }

    private static long asRef(long number) {
        return Math.max(0, Math.min(Layout.REF_MASK, number));
    }

    static long expansionCost(OverlaidElements view, long vertex, Side side, int[] types) {
        long stored =
                view.isNew(Kind.VERTEX, vertex) ? 0 : StoredAdjacency.expansionCost(view.stored, vertex, side, types);
        return view.pending == null ? stored : stored + sum(view, vertex, side, types, run -> run.liveAdded);
    }

    static long degree(OverlaidElements view, long vertex, Side side, int[] types) {
        if (view.isNew(Kind.VERTEX, vertex)) {
            return sum(view, vertex, side, types, run -> run.liveAdded);
        }
        Pending pending = view.pending;
        int removedHubs = pending == null ? 0 : pending.writes.removedHubs.size();
        boolean dense = view.stored.vertex(vertex).dense();
        long stored = StoredAdjacency.expansionCost(view.stored, vertex, side, types);
        if (dense ? stored < removedHubs : types.length > 0 || removedHubs > 0) {
            EdgeCursor walk = new OverlaidEdgeCursor(
                    view, vertex, side, types, StoredAdjacency.edges(view.stored, vertex, side, types));
            long walked = 0;
            while (walk.next()) {
                walked++;
            }
            return walked + sum(view, vertex, side, types, run -> run.liveAdded);
        } else if (pending == null) {
            return stored;
        }
        for (long hub : pending.writes.removedHubs) {
            for (EdgeCursor edge = StoredAdjacency.between(view.stored, vertex, side, types, hub); edge.next(); ) {
                stored -= pending.writes.edges.isRemoved(edge.ref()) ? 0 : 1;
            }
        }
        return stored + sum(view, vertex, side, types, run -> (long) run.liveAdded - run.storedRemoved);
    }

    static List<Group> groups(OverlaidElements view, long vertex) {
        Int2LongAVLTreeMap degrees = view.isNew(Kind.VERTEX, vertex)
                ? new Int2LongAVLTreeMap()
                : StoredAdjacency.degrees(view.stored, vertex);
        if (view.pending == null) {
            return StoredAdjacency.asGroups(degrees);
        }
        for (NewEdges.Run run = firstRun(view, vertex); run != null; run = run.next) {
            degrees.addTo(GroupRecord.rank(run.type, run.side), run.liveAdded);
        }
        return StoredAdjacency.asGroups(degrees).stream()
                .map(group -> new Group(
                        group.type(), group.side(), degree(view, vertex, group.side(), new int[] {group.type()})))
                .filter(group -> group.degree() > 0)
                .toList();
    }

    private static long sum(
            OverlaidElements view, long vertex, Side side, int[] types, ToLongFunction<NewEdges.Run> measure) {
        long total = 0;
        for (NewEdges.Run run = firstRun(view, vertex); run != null; run = run.next) {
            if ((side == Side.BOTH || side == run.side) && StoredAdjacency.accepts(types, run.type)) {
                total += measure.applyAsLong(run);
            }
        }
        return total;
    }
}
