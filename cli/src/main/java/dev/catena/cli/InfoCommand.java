package dev.catena.cli;

import dev.catena.CatenaGraph;
import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.internal.index.IndexSpec;
import dev.catena.internal.index.Indexes;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.io.internal.load.Counts;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Print counts, indexes, the largest hubs and sizes on disk.",
        footer = {"  catena info --db flights", "  catena info --db flights --format json"})
final class InfoCommand implements Callable<Integer> {
    private static final int HUBS_SHOWN = 10;

    /** Up to this size every vertex is a candidate hub, and beyond it only the dense ones are. */
    private static final long SMALL_GRAPH_VERTICES = 10_000;

    private enum Style {
        TABLE,
        JSON
    }

    private record Hub(long ref, long out, long in) {}

    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or json.")
    private Style style = Style.TABLE;

    InfoCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        Counts counts;
        List<Map<String, Object>> indexes;
        List<Map<String, Object>> hubs;
        try (CatenaGraph graph = store.openExisting()) {
            GraphAccess access = GraphAccess.of(graph);
            counts = Counts.of(access.store(), access.transaction());
            indexes = Indexes.of(graph).list().stream()
                    .filter(IndexSpec::isIndex)
                    .map(IndexSpec::asMap)
                    .toList();
            hubs = hubs(access, counts.vertices());
        }
        Map<String, Long> files = Summaries.fileBytes(store.directory());
        long bytes = Summaries.bytes(store.directory());
        if (style == Style.JSON) {
            Writer out = streams.out();
            JsonPrinter.printAlone(
                    ordered(
                            "vertices",
                            counts.vertices(),
                            "edges",
                            counts.edges(),
                            "labels",
                            counts.labels(),
                            "types",
                            counts.types(),
                            "indexes",
                            indexes,
                            "hubs",
                            hubs,
                            "bytes",
                            bytes,
                            "files",
                            files),
                    out);
            out.flush();
            return 0;
        }
        streams.print(store.directory() + ": " + Summaries.totals(counts) + ", "
                + Summaries.count(indexes.size(), "index", "indexes") + ", " + Summaries.size(bytes) + " on disk\n");
        Summaries.printByName(counts, streams);
        print(indexes.stream().map(InfoCommand::indexRow).toList());
        print(hubs);
        print(files.entrySet().stream()
                .map(file -> ordered(
                        "file", file.getKey(), "bytes", file.getValue(), "size", Summaries.size(file.getValue())))
                .toList());
        return 0;
    }

    private static Map<String, Object> indexRow(Map<String, Object> index) {
        Map<String, Object> row = ordered("index", index.getOrDefault("name", ""));
        row.put("label", index.getOrDefault("label", index.getOrDefault("edgeLabel", "(any)")));
        List.of("element", "keys", "unique", "perVertex").forEach(key -> row.put(key, index.getOrDefault(key, "")));
        return row;
    }

    private static List<Map<String, Object>> hubs(GraphAccess access, long vertices) {
        GraphView view = access.transaction();
        Comparator<Hub> byDegree =
                Comparator.<Hub>comparingLong(hub -> hub.out() + hub.in()).thenComparing(hub -> -hub.ref());
        PriorityQueue<Hub> largest = new PriorityQueue<>(byDegree);
        RefCursor candidates =
                vertices <= SMALL_GRAPH_VERTICES ? view.scan(Kind.VERTEX, GraphView.ANY) : view.denseVertices();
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
                .map(hub -> ordered(
                        "hub",
                        view.id(Kind.VERTEX, hub.ref()),
                        "label",
                        access.labels().joined(view, hub.ref()),
                        "degree",
                        hub.out() + hub.in(),
                        "out",
                        hub.out(),
                        "in",
                        hub.in()))
                .toList();
    }

    private void print(List<Map<String, Object>> records) throws IOException {
        Grid grid = Grid.read(
                Rows.ofValues(records.iterator(), MemoryPool.shared().newReservation()),
                records.size(),
                Long.MAX_VALUE);
        Summaries.printTable(grid.columns(), grid.rows(), streams);
    }

    private static Map<String, Object> ordered(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
        }
        return map;
    }
}
