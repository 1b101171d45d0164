package dev.catena.benchmarks.catena;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.catena.benchmarks.snb.data.GraphFiles;
import dev.catena.benchmarks.snb.data.GraphName;
import dev.catena.benchmarks.snb.data.Index;
import dev.catena.benchmarks.snb.query.Dialect;
import dev.catena.benchmarks.snb.trial.Driver;
import dev.catena.benchmarks.snb.trial.YardstickOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/** TinkerGraph in the yardstick, without transactions. A vertex has only its first label, and an index is of all. */
public final class TinkerGraphDriver implements Driver {
    private final TinkerGraph graph = TinkerGraph.open();

    public TinkerGraphDriver(YardstickOptions options) {}

    /** It has no store, and reads CSV faster than any format of its own. */
    @Override
    public void load(GraphFiles files, Path store) {}

    @Override
    public void open(GraphFiles files, Path store) throws IOException {
        read(files.vertices(), 2, (row, properties) -> {
            String label = row.getField(1).split(";", -1)[0].intern();
            properties.addAll(List.of(T.id, Long.valueOf(row.getField(0)), T.label, label));
            graph.addVertex(properties.toArray());
        });
        // Gremlin's CSV has the edge's id before its ends.
        int from = files.name() == GraphName.AIR_ROUTES ? 1 : 0;
        read(
                files.edges(),
                from + 3,
                (row, properties) -> vertex(row.getField(from))
                        .addEdge(
                                row.getField(from + 2).intern(), vertex(row.getField(from + 1)), properties.toArray()));
        files.indexes().stream().map(Index::key).distinct().forEach(key -> graph.createIndex(key, Vertex.class));
    }

    private Vertex vertex(String id) {
        return graph.vertex(Long.valueOf(id));
    }

    /** Gives each row with the keys and values of its properties. */
    private static void read(Path fileOrFolder, int firstProperty, BiConsumer<CsvRecord, List<Object>> sink)
            throws IOException {
        for (Path file : GraphFiles.filesIn(fileOrFolder)) {
            try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
                Iterator<CsvRecord> rows = reader.iterator();
                List<String[]> header = rows.next().getFields().stream()
                        .map(cell -> (cell + ":string").split(":"))
                        .toList();
                rows.forEachRemaining(row -> {
                    List<Object> properties = new ArrayList<>();
                    for (int column = firstProperty; column < header.size(); column++) {
                        String cell = row.getField(column).strip();
                        if (!cell.isEmpty()) {
                            properties.add(header.get(column)[0]);
                            properties.add(value(cell, header.get(column)[1]));
                        }
                    }
                    sink.accept(row, properties);
                });
            }
        }
    }

    private static Object value(String cell, String type) {
        return switch (type) {
            case "int" -> Integer.valueOf(cell);
            case "long" -> Long.valueOf(cell);
            case "double" -> Double.valueOf(cell);
            default -> cell;
        };
    }

    @Override
    public Callable<Run> prepare(Dialect dialect, String text, Map<String, Object> parameters) {
        GremlinText gremlin = new GremlinText(graph.traversal(), text, parameters);
        return () -> gremlin.run(() -> {});
    }

    @Override
    public void cancel(Thread runner) {
        runner.interrupt();
    }

    @Override
    public void close() {
        graph.close();
    }
}
