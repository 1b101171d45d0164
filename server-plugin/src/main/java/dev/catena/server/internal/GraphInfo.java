package dev.catena.server.internal;

import dev.catena.CatenaGraph;
import dev.catena.internal.index.IndexSpec;
import dev.catena.internal.index.Indexes;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code catena info} prints, from stored counts. It scans only a small graph. */
public final class GraphInfo {
    private static final int HUBS_SHOWN = 10;
    /** Up to this size every vertex is a candidate hub, and beyond it only the dense ones are. */
    private static final long SMALL_GRAPH_VERTICES = 10_000;

    private record Hub(long ref, long out, long in) {}

    private GraphInfo() {}

    /** Reads in the calling thread's transaction. */
    public static Map<String, Object> of(CatenaGraph graph) {
        GraphAccess access = GraphAccess.of(graph);
        GraphView view = access.transaction();
        Map<String, Object> info = counts(access.store(), view);
        info.put(
                "indexes",
                Indexes.of(graph).list().stream()
                        .filter(IndexSpec::isIndex)
                        .map(IndexSpec::asMap)
                        .toList());
        info.put("hubs", hubs(access, view));
        info.putAll(sizes(access.settings().directory()));
        return info;
    }

    /** The members {@code vertices}, {@code edges}, {@code labels} and {@code types}. */
    public static Map<String, Object> counts(Store store, GraphView view) {
        Map<String, Object> counts = new LinkedHashMap<>();
        counts.put("vertices", view.count(Kind.VERTEX, GraphView.ANY));
        counts.put("edges", view.count(Kind.EDGE, GraphView.ANY));
        counts.put("labels", byName(view, Kind.VERTEX, store.labels()));
        counts.put("types", byName(view, Kind.EDGE, store.types()));
        return counts;
    }

    private static SortedMap<String, Long> byName(GraphView view, Kind kind, NameTable names) {
        SortedMap<String, Long> counts = new TreeMap<>();
        for (int token = 0; token < names.size(); token++) {
            counts.put(names.name(token), view.count(kind, token));
        }
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    /**
     * The members {@code bytes} and {@code files}.
     *
     * @param directory null for a graph in memory
     */
    public static Map<String, Object> sizes(@Nullable Path directory) {
        SortedMap<String, Long> files = new TreeMap<>();
        if (directory != null) {
            try (Stream<Path> entries = Files.list(directory)) {
                entries.filter(Files::isRegularFile)
                        .forEach(file -> files.put(
                                file.getFileName().toString(), file.toFile().length()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        files.values().removeIf(bytes -> bytes == 0);
        return new TreeMap<>(Map.of(
                "bytes", files.values().stream().mapToLong(Long::longValue).sum(), "files", files));
    }

    private static List<Map<String, Object>> hubs(GraphAccess access, GraphView view) {
        Comparator<Hub> byDegree =
                Comparator.<Hub>comparingLong(hub -> hub.out() + hub.in()).thenComparing(hub -> -hub.ref());
        PriorityQueue<Hub> largest = new PriorityQueue<>(byDegree);
        RefCursor candidates = view.count(Kind.VERTEX, GraphView.ANY) <= SMALL_GRAPH_VERTICES
                ? view.scan(Kind.VERTEX, GraphView.ANY)
                : view.denseVertices();
        while (candidates.next()) {
            long ref = candidates.ref();
            largest.add(new Hub(
                    ref,
                    view.degree(ref, Side.OUT, GraphView.ALL_TYPES),
                    view.degree(ref, Side.IN, GraphView.ALL_TYPES)));
            if (largest.size() > HUBS_SHOWN) {
                largest.remove();
            }
        }
        return largest.stream()
                .filter(hub -> hub.out() + hub.in() > 0)
                .sorted(byDegree.reversed())
                .map(hub -> describe(hub, access, view))
                .toList();
    }

    private static Map<String, Object> describe(Hub hub, GraphAccess access, GraphView view) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("hub", view.id(Kind.VERTEX, hub.ref()));
        row.put("label", access.labels().joined(view, hub.ref()));
        row.put("degree", hub.out() + hub.in());
        row.put("out", hub.out());
        row.put("in", hub.in());
        return row;
    }
}
