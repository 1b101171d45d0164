package dev.catena.benchmarks.kuzu;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catena.benchmarks.snb.data.Column;
import dev.catena.benchmarks.snb.data.GraphFiles;
import dev.catena.benchmarks.snb.data.RelationalTable;
import dev.catena.benchmarks.snb.query.Dialect;
import dev.catena.benchmarks.snb.trial.Driver;
import dev.catena.benchmarks.snb.trial.YardstickOptions;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Kuzu in the yardstick, on all cores. It runs in a child process, which ends when its input does. */
public final class KuzuDriver implements Driver {
    private static final Path SCRIPT = Path.of("benchmarks", "kuzu", "src", "main", "node", "serve.js");

    private final YardstickOptions options;
    private final ObjectMapper json = new ObjectMapper();
    private @Nullable Process node;

    public KuzuDriver(YardstickOptions options) {
        this.options = options;
    }

    @Override
    public void load(GraphFiles files, Path store) throws IOException, InterruptedException {
        start(store, 0);
        for (RelationalTable table : RelationalTable.of(files)) {
            send(Map.of("text", definition(table)));
            String columns = table.columns().stream().map(KuzuDriver::quoted).collect(Collectors.joining(", "));
            for (RelationalTable.Source source : table.sources()) {
                String rows = "LOAD WITH HEADERS (%s) FROM '%s' (header = true) RETURN %s"
                        .formatted(
                                typed(source.columns()).collect(Collectors.joining(", ")),
                                source.file().toString().replace("'", "\\'"),
                                columns);
                send(Map.of("text", "COPY " + table.name() + " FROM (" + rows + ")"));
            }
        }
        close();
    }

    private static String definition(RelationalTable table) {
        List<String> ends = table.ends();
        Stream<String> parts = ends.isEmpty()
                ? Stream.concat(typed(table.columns()), Stream.of("PRIMARY KEY (id)"))
                : Stream.concat(
                        Stream.of("FROM " + ends.get(0) + " TO " + ends.get(1)),
                        typed(table.columns()).skip(2));
        return "CREATE " + (ends.isEmpty() ? "NODE" : "REL") + " TABLE " + table.name()
                + parts.collect(Collectors.joining(", ", "(", ")"));
    }

    private static Stream<String> typed(List<Column> columns) {
        return columns.stream().map(column -> quoted(column) + (column.integer() ? " INT64" : " STRING"));
    }

    private static String quoted(Column column) {
        return "`" + column.name() + "`";
    }

    @Override
    public void open(GraphFiles files, Path store) throws IOException {
        start(store, options.timeoutMillis());
    }

    private void start(Path store, long timeoutMillis) throws IOException {
        node = new ProcessBuilder(
                        "node",
                        "--max-old-space-size=512",
                        SCRIPT.toString(),
                        store.resolve("graph.kuzu").toString(),
                        // It has no heap, so this is for its queries too.
                        Long.toString(2 * options.cacheBytes()),
                        Long.toString(timeoutMillis))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        // Waits for the database, so that opening it does not count against a query's time-out.
        send(Map.of("text", "RETURN 1"));
    }

    private Run send(Map<String, Object> request) throws IOException {
        Process process = Objects.requireNonNull(node);
        Writer requests = process.outputWriter(StandardCharsets.UTF_8);
        requests.write(json.writeValueAsString(request) + "\n");
        requests.flush();
        String line = process.inputReader(StandardCharsets.UTF_8).readLine();
        if (line == null) {
            throw new IOException("Kuzu's process ended during " + request);
        }
        JsonNode response = json.readTree(line);
        if (response.has("error")) {
            throw new IOException(response.get("error").asText() + " in " + request);
        }
        return new Run(
                json.treeToValue(response.get("rows"), List.class),
                response.get("nanos").asLong());
    }

    @Override
    public Callable<Run> prepare(Dialect dialect, String text, Map<String, Object> parameters) {
        return () -> send(Map.of("text", text, "parameters", parameters));
    }

    /** Kuzu keeps the time-out itself. */
    @Override
    public void cancel(Thread runner) {}

    @Override
    public void close() throws IOException, InterruptedException {
        Process process = Objects.requireNonNull(node);
        process.getOutputStream().close();
        if (process.waitFor() != 0) {
            throw new IOException("Kuzu's process ended with status " + process.exitValue());
        }
    }
}
