package dev.catena.io.internal;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.io.internal.export.CsvExport;
import dev.catena.io.internal.export.GraphMlExport;
import dev.catena.io.internal.export.GraphSonExport;
import dev.catena.io.internal.export.GryoExport;
import dev.catena.io.internal.export.Snapshot;
import dev.catena.io.internal.load.Counts;
import dev.catena.io.internal.load.Format;
import dev.catena.io.internal.load.Progress;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Streams one snapshot of a graph. Writers may go on meanwhile. */
public final class Exporter {
    public static final String VERTEX_FILE = "nodes.csv";
    public static final String EDGE_FILE = "edges.csv";

    /** Where the bytes go. */
    public interface Destination {
        /**
         * The exporter closes the stream.
         *
         * @param part {@link #VERTEX_FILE} or {@link #EDGE_FILE}, or empty for a format that is one file
         */
        OutputStream open(String part) throws IOException;
    }

    /** @param losses what the format could not hold, in words; empty if an import gives the same graph */
    public record Result(Counts counts, List<String> losses) {}

    private Exporter() {}

    public static Result export(CatenaGraph graph, Format format, Destination destination, Progress progress)
            throws IOException {
        Store store = GraphAccess.of(graph).store();
        try (Transaction view = store.begin()) {
            Snapshot snapshot = new Snapshot(store, view, progress);
            Counts counts = Counts.of(store, view);
            // The formats with a header read every element twice, and the others each edge from both ends.
            boolean twice = format.isCsv() || format == Format.GRAPHML;
            progress.expect((twice ? 2 : 1) * counts.vertices() + 2 * counts.edges());
            for (String part : format.isCsv() ? List.of(VERTEX_FILE, EDGE_FILE) : List.of("")) {
                try (OutputStream out = destination.open(part)) {
                    write(snapshot, format, part.equals(EDGE_FILE) ? Kind.EDGE : Kind.VERTEX, out);
                }
            }
            return new Result(counts, snapshot.losses());
        }
    }

    private static void write(Snapshot snapshot, Format format, Kind kind, OutputStream out) throws IOException {
        switch (format) {
            case GRAPHML -> GraphMlExport.write(snapshot, out);
            case GRAPHSON -> GraphSonExport.write(snapshot, out);
            case GRYO -> GryoExport.write(snapshot, out);
            case GREMLIN_CSV, NEO4J_CSV -> CsvExport.write(snapshot, format == Format.GREMLIN_CSV, kind, out);
        }
    }
}
