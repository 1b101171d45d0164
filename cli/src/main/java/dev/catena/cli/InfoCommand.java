package dev.catena.cli;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.print.Grid;
import dev.catena.cli.internal.print.JsonPrinter;
import dev.catena.cli.internal.print.Rows;
import dev.catena.cli.internal.print.Summaries;
import dev.catena.cli.internal.remote.Members;
import dev.catena.cli.internal.remote.RemoteGraph;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.server.internal.GraphInfo;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Print counts, indexes, the largest hubs and sizes on disk.",
        footer = {"  catena info --db flights", "  catena info --url http://localhost:8182 --format json"})
final class InfoCommand implements Callable<Integer> {
    private enum Style {
        TABLE,
        JSON
    }

    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    @Mixin
    private ServerArguments server = new ServerArguments();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or json.")
    private Style style = Style.TABLE;

    InfoCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        RemoteGraph remote = server.isChosenOver(store) ? server.connectToGraph() : null;
        Members info = new Members(remote != null ? remote.get("/info") : readStore());
        if (style == Style.JSON) {
            Writer out = streams.out();
            JsonPrinter.printAlone(info.json(), out);
            out.flush();
            return 0;
        }
        streams.print((remote != null ? remote.name() + " at " + remote.server() : store.directory()) + ": "
                + Summaries.totals(info.counts()) + ", "
                + Summaries.count(info.list("indexes").size(), "index", "indexes") + ", "
                + Summaries.size(info.number("bytes")) + " on disk\n");
        Summaries.printByName(info.counts(), streams);
        print(info.list("indexes").stream()
                .map(index -> indexRow(new HashMap<>(Members.of(index).json())))
                .toList());
        print(info.list("hubs"));
        print(info.numbers("files").entrySet().stream()
                .map(file -> ordered(
                        "file", file.getKey(), "bytes", file.getValue(), "size", Summaries.size(file.getValue())))
                .toList());
        return 0;
    }

    private Map<String, Object> readStore() {
        Map<String, Object> info;
        try (CatenaGraph graph = store.openExisting()) {
            info = GraphInfo.of(graph);
        }
        // Closing has emptied the log.
        info.putAll(GraphInfo.sizes(store.directory()));
        return info;
    }

    private static Map<String, Object> indexRow(Map<Object, Object> index) {
        Map<String, Object> row = ordered("index", index.getOrDefault("name", ""));
        row.put(
                "label",
                Stream.of("labels", "edgeLabels", "label", "edgeLabel")
                        .map(index::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse("(any)"));
        List.of("element", "keys", "unique", "perVertex").forEach(key -> row.put(key, index.getOrDefault(key, "")));
        row.put("type", index.getOrDefault("type", "range"));
        return row;
    }

    private void print(List<?> records) throws IOException {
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
