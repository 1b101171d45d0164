package dev.catena.storage.internal.tx;

import static dev.catena.storage.GraphView.ALL_TYPES;
import static dev.catena.storage.GraphView.ANY;
import static dev.catena.storage.GraphView.NONE;

import dev.catena.storage.EdgeCursor;
import dev.catena.storage.IndexDefinition;
import dev.catena.storage.KeyRange;
import dev.catena.storage.Kind;
import dev.catena.storage.Probe;
import dev.catena.storage.RefCursor;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.value.Values;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks for what matches a probe now and did not in the snapshot. It runs inside a commit, so it never scans a label:
 * without an index it looks only at the vertices that changed in between.
 */
final class ProbeSearch {
    private final SnapshotView then;
    private final SnapshotView now;
    private final long snapshotNumber;
    private @Nullable LongList changedVertices;

    ProbeSearch(SnapshotView then, SnapshotView now, long snapshotNumber) {
        this.then = then;
        this.now = now;
        this.snapshotNumber = snapshotNumber;
    }

    /** A ref of the probe's kind, or none. */
    long newMatch(Probe probe) {
        if (probe instanceof Probe.Edge edge) {
            return newEdge(edge);
        }
        Probe.Vertex wanted = (Probe.Vertex) probe;
        LongList indexed = indexed(wanted);
        for (long vertex : indexed != null ? indexed : changedVertices()) {
            if (matches(now, vertex, wanted) && !matches(then, vertex, wanted)) {
                return vertex;
            }
        }
        return NONE;
    }

    private long newEdge(Probe.Edge probe) {
        LongList starts = indexed(probe.from());
        LongList ends = indexed(probe.to());
        if (starts != null) {
            return newEdgeAmong(probe, starts, ends);
        }
        Probe.Edge reversed =
                new Probe.Edge(probe.to(), probe.side().opposite(), probe.type(), probe.properties(), probe.from());
        if (ends != null) {
            return newEdgeAmong(reversed, ends, null);
        }
        // A new match has changed at least one of its ends.
        long found = newEdgeAmong(probe, changedVertices(), null);
        return found != NONE ? found : newEdgeAmong(reversed, changedVertices(), null);
    }

    private long newEdgeAmong(Probe.Edge probe, LongList starts, @Nullable LongList ends) {
        int[] types = probe.type() == ANY ? ALL_TYPES : new int[] {probe.type()};
        long found = NONE;
        for (long start : starts) {
            if (found != NONE || !matches(now, start, probe.from())) {
                continue;
            }
            if (ends == null) {
                found = firstNew(probe, start, now.edges(start, probe.side(), types));
                continue;
            }
            for (long end : ends) {
                if (found == NONE && now.exists(Kind.VERTEX, end)) {
                    found = firstNew(probe, start, now.edgesBetween(start, probe.side(), types, end));
                }
            }
        }
        return found;
    }

    private long firstNew(Probe.Edge probe, long start, EdgeCursor edges) {
        while (edges.next()) {
            if (matches(now, start, edges, probe) && !matches(then, start, edges, probe)) {
                return edges.ref();
            }
        }
        return NONE;
    }

    private static boolean matches(SnapshotView graph, long start, EdgeCursor edge, Probe.Edge probe) {
        return graph.exists(Kind.EDGE, edge.ref())
                && has(graph.stored, Kind.EDGE, edge.ref(), probe.properties())
                && matches(graph, start, probe.from())
                && matches(graph, edge.neighbour(), probe.to());
    }

    private static boolean matches(SnapshotView graph, long vertex, Probe.End end) {
        if (!graph.exists(Kind.VERTEX, vertex)) {
            return false;
        } else if (end instanceof Probe.Vertex wanted) {
            return Arrays.stream(wanted.labels()).allMatch(label -> graph.hasLabel(vertex, label))
                    && has(graph.stored, Kind.VERTEX, vertex, wanted.properties());
        }
        return ((Probe.At) end).vertex() == vertex;
    }

    private static boolean has(StoredGraph graph, Kind kind, long ref, Map<Integer, @Nullable Object> properties) {
        return properties.entrySet().stream()
                .allMatch(wanted -> Payloads.opaqueValues(kind, graph.payload(kind, ref, wanted.getKey())).stream()
                        .anyMatch(value -> Values.same(value, wanted.getValue())));
    }

    /** A superset of the vertices that fit an end, or null if only a scan could find them. */
    private @Nullable LongList indexed(Probe.End end) {
        if (!(end instanceof Probe.Vertex wanted)) {
            return LongList.of(((Probe.At) end).vertex());
        }
        IndexDefinition best = null;
        KeyRange bestRange = KeyRange.ALL;
        long fewest = Long.MAX_VALUE;
        for (IndexDefinition index : now.indexes()) {
            Object[] values = index.keys().stream()
                    .takeWhile(wanted.properties()::containsKey)
                    .map(wanted.properties()::get)
                    .toArray();
            boolean covers =
                    index.owner() == ANY || Arrays.stream(wanted.labels()).anyMatch(label -> label == index.owner());
            if (index.kind() == Kind.VERTEX && covers && values.length > 0) {
                KeyRange range = KeyRange.equalTo(values);
                long hits = now.estimate(index, range);
                if (hits < fewest) {
                    best = index;
                    bestRange = range;
                    fewest = hits;
                }
            }
        }
        if (best == null) {
            return null;
        }
        LongList hits = new LongArrayList();
        for (RefCursor cursor = now.seek(best, bestRange, false); cursor.next(); ) {
            hits.add(cursor.ref());
        }
        return hits;
    }

    private LongList changedVertices() {
        if (changedVertices == null) {
            LongList changed = new LongArrayList();
            int perPage = now.stored.vertices.perPage();
            for (int page = 0; page < now.stored.pages.pageLimit(Layout.VERTICES); page++) {
                if (now.stored.pages.changedSince(Layout.VERTICES, page, snapshotNumber)) {
                    for (long vertex = (long) page * perPage; vertex < (page + 1L) * perPage; vertex++) {
                        if (hasChanged(vertex)) {
                            changed.add(vertex);
                        }
                    }
                }
            }
            changedVertices = changed;
        }
        return changedVertices;
    }

    private boolean hasChanged(long vertex) {
        return now.stored.vertices.find(vertex)
                && !(then.stored.vertices.find(vertex)
                        && then.stored.vertices.version() == now.stored.vertices.version());
    }
}
