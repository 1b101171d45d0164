package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Side;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The edges that a write set adds and removes, by vertex. */
final class NewEdges {
    /** About what one edge adds to this, if one of its ends is new here. */
    static final int BYTES_PER_EDGE = 96;

    /** One vertex's changes for one type and side, and a link to its next such. */
    static final class Run {
        final int type;
        final Side side;

        /** In order of creation; some may have been removed since. */
        final List<Change> added = new ArrayList<>(1);

        int liveAdded;
        int storedRemoved;

        @Nullable
        Run next;

        Run(int type, Side side) {
            this.type = type;
            this.side = side;
        }
    }

    private final Long2ObjectOpenHashMap<Run> byVertex = new Long2ObjectOpenHashMap<>();

    NewEdges(List<Change> edges) {
        for (Change edge : edges) {
            if (edge.created && edge.live()) {
                added(edge);
            } else if (!edge.created && !edge.live()) {
                removed(edge);
            }
        }
    }

    @Nullable
    Run first(long vertex) {
        return byVertex.get(vertex);
    }

    void added(Change edge) {
        add(run(edge.source, edge.type, Side.OUT), edge);
        add(run(edge.target, edge.type, Side.IN), edge);
    }

    private static void add(Run run, Change edge) {
        run.added.add(edge);
        run.liveAdded++;
    }

    void removed(Change edge) {
        remove(run(edge.source, edge.type, Side.OUT), edge);
        remove(run(edge.target, edge.type, Side.IN), edge);
    }

    private static void remove(Run run, Change edge) {
        if (edge.created) {
            run.liveAdded--;
        } else {
            run.storedRemoved++;
        }
    }

    private Run run(long vertex, int type, Side side) {
        Run last = null;
        for (Run run = first(vertex); run != null; run = run.next) {
            if (run.type == type && run.side == side) {
                return run;
            }
            last = run;
        }
        Run run = new Run(type, side);
        if (last == null) {
            byVertex.put(vertex, run);
        } else {
            last.next = run;
        }
        return run;
    }
}
