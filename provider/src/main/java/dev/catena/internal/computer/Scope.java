package dev.catena.internal.computer;

import dev.catena.storage.internal.Kind;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.jspecify.annotations.Nullable;

/**
 * What a graph computer sees of its snapshot, and what it has computed. A job on the result of another narrows that
 * one's scope, and leaves it unchanged.
 *
 * @param vertices by ref
 * @param keys the only stored property keys that show, or null for all
 * @param edgeFilters each tells which of a vertex's edges show, as seen in the graph it belongs to
 * @param closed whether an edge shows only if its far end does too
 */
record Scope(
        BitSet vertices,
        @Nullable Set<String> keys,
        List<EdgeFilter> edgeFilters,
        boolean hasEdges,
        boolean closed,
        Map<String, Column> columns) {

    interface EdgeFilter {
        LongPredicate edgesOf(int vertex);
    }

    static Scope whole(BitSet vertices) {
        return new Scope(vertices, null, List.of(), true, false, Map.of());
    }

    /** Applies a job's filters to a graph of this scope, and adds columns for its compute keys. */
    Scope forJob(ComputedGraph seenAs, GraphFilter filter, Set<String> computeKeys) {
        BitSet kept = vertices;
        if (filter.hasVertexFilter()) {
            kept = new BitSet();
            vertices.stream()
                    .filter(vertex -> filter.legalVertex(seenAs.vertex(vertex)))
                    .forEach(kept::set);
        }
        List<EdgeFilter> filters = new ArrayList<>(edgeFilters);
        if (filter.hasEdgeFilter()) {
            // A filter is a traversal, which keeps state.
            ThreadLocal<GraphFilter> own = ThreadLocal.withInitial(filter::clone);
            filters.add(vertex -> {
                LongOpenHashSet legal = new LongOpenHashSet();
                own.get()
                        .legalEdges(seenAs.vertex(vertex))
                        .forEachRemaining(edge -> legal.add(((ComputedEdge) edge).ref));
                return legal::contains;
            });
        }
        Set<String> shown = keys;
        Map<String, Column> next = new LinkedHashMap<>(columns);
        if (filter.hasVertexPropertyFilter()
                && (Object) filter.getVertexPropertyFilter().getStartStep() instanceof PropertiesStep<?> step
                && step.getPropertyKeys().length > 0) {
            shown = Stream.of(step.getPropertyKeys())
                    .filter(key -> keys == null || keys.contains(key))
                    .collect(Collectors.toSet());
            next.keySet().retainAll(List.of(step.getPropertyKeys()));
        }
        int size = (int) seenAs.reader().refLimit(Kind.VERTEX);
        for (String key : computeKeys) {
            next.compute(key, (same, earlier) -> earlier == null ? new Column(size) : earlier.copy());
        }
        return new Scope(kept, shown, filters, hasEdges, closed, next);
    }

    Scope without(Set<String> transientKeys) {
        Map<String, Column> kept = new LinkedHashMap<>(columns);
        kept.keySet().removeAll(transientKeys);
        return new Scope(vertices, keys, edgeFilters, hasEdges, closed, kept);
    }

    Scope withColumnsOf(Scope other) {
        Map<String, Column> all = new LinkedHashMap<>(columns);
        all.putAll(other.columns);
        return new Scope(vertices, keys, edgeFilters, hasEdges, closed, all);
    }

    Scope asResult(boolean keepsEdges) {
        return new Scope(vertices, keys, edgeFilters, hasEdges && keepsEdges, true, columns);
    }

    boolean showsEveryEdge() {
        return hasEdges && edgeFilters.isEmpty();
    }

    boolean showsStored(String key) {
        return keys == null || keys.contains(key);
    }
}
