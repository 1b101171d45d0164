package dev.catena.storage.internal.tx;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.value.Values;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Looks for what matches a probe. It runs inside a commit, so it never scans a label: without an index it looks only at
 * the pages of vertices that changed after some commit.
 */
final class ProbeSearch {
    private final SnapshotView now;
    private final long snapshotNumber;
    private @Nullable LongList changedVertices;

    ProbeSearch(SnapshotView now, long snapshotNumber) {
        this.now = now;
        this.snapshotNumber = snapshotNumber;
    }

    /** The first match that is wanted, as a ref of the probe's kind; or none. */
    long first(Probe probe, LongPredicate isNew) {
        if (probe instanceof Probe.Edge edge) {
            return newEdge(edge, isNew);
        }
        Probe.Vertex wanted = (Probe.Vertex) probe;
        LongList indexed = indexed(wanted);
        for (long vertex : indexed != null ? indexed : changedVertices()) {
            if (fits(now, vertex, wanted) && isNew.test(vertex)) {
                return vertex;
            }
        }
        return NONE;
    }

    private long newEdge(Probe.Edge probe, LongPredicate isNew) {
        LongList starts = indexed(probe.from());
        LongList ends = indexed(probe.to());
        if (starts != null) {
            return newEdgeAmong(probe, starts, ends, isNew);
        }
        Probe.Edge reversed =
                new Probe.Edge(probe.to(), probe.side().opposite(), probe.type(), probe.properties(), probe.from());
        if (ends != null) {
            return newEdgeAmong(reversed, ends, null, isNew);
        }
        // A new match has changed at least one of its ends.
        long found = newEdgeAmong(probe, changedVertices(), null, isNew);
        return found != NONE ? found : newEdgeAmong(reversed, changedVertices(), null, isNew);
    }

    private long newEdgeAmong(Probe.Edge probe, LongList starts, @Nullable LongList ends, LongPredicate isNew) {
        int[] types = probe.type() == ANY ? ALL_TYPES : new int[] {probe.type()};
        long found = NONE;
        for (long start : starts) {
            if (found != NONE || !fits(now, start, probe.from())) {
                continue;
            }
            if (ends == null) {
                found = firstNew(probe, now.edges(start, probe.side(), types), isNew);
                continue;
            }
            for (long end : ends) {
                if (found == NONE && now.exists(Kind.VERTEX, end)) {
                    found = firstNew(probe, now.edgesBetween(start, probe.side(), types, end), isNew);
                }
            }
        }
        return found;
    }

    private long firstNew(Probe.Edge probe, EdgeCursor edges, LongPredicate isNew) {
        while (edges.next()) {
            if (matches(now, probe, edges.ref()) && isNew.test(edges.ref())) {
                return edges.ref();
            }
        }
        return NONE;
    }

    static boolean matches(SnapshotView graph, Probe probe, long ref) {
        if (!(probe instanceof Probe.Edge edge)) {
            return fits(graph, ref, (Probe.Vertex) probe);
        } else if (!graph.exists(Kind.EDGE, ref) || !has(graph.stored, Kind.EDGE, ref, edge.properties())) {
            return false;
        }
        long source = graph.source(ref);
        long target = graph.target(ref);
        return (edge.side() != Side.IN && fits(graph, source, edge.from()) && fits(graph, target, edge.to()))
                || (edge.side() != Side.OUT && fits(graph, target, edge.from()) && fits(graph, source, edge.to()));
    }

    private static boolean fits(SnapshotView graph, long vertex, Probe.End end) {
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
            if (index.type().isOrdered() && index.kind() == Kind.VERTEX && covers && values.length > 0) {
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
                        if (now.exists(Kind.VERTEX, vertex)) {
                            changed.add(vertex);
                        }
                    }
                }
            }
            changedVertices = changed;
        }
        return changedVertices;
    }
}
