package dev.catena.io.internal;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.io.internal.export.CsvExport;
import dev.catena.io.internal.export.GexfExport;
import dev.catena.io.internal.export.GraphMlExport;
import dev.catena.io.internal.export.GraphSonExport;
import dev.catena.io.internal.export.GryoExport;
import dev.catena.io.internal.export.NodeLinkExport;
import dev.catena.io.internal.export.ParquetExport;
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

    /** Where the bytes go. */
    public interface Destination {
        /**
         * The exporter closes the stream.
         *
         * @param part one of {@link Format#parts}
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
            boolean twice = format.isTables() || format == Format.GRAPHML || format == Format.GEXF;
            progress.expect(
                    (twice ? 2 : 1) * counts.vertices() + (format == Format.NODE_LINK ? 1 : 2) * counts.edges());
            for (String part : format.parts()) {
                try (OutputStream out = destination.open(part)) {
                    write(snapshot, format, format.parts().indexOf(part) > 0 ? Kind.EDGE : Kind.VERTEX, out);
                }
            }
            return new Result(counts, snapshot.losses());
        }
    }

    private static void write(Snapshot snapshot, Format format, Kind kind, OutputStream out) throws IOException {
        switch (format) {
            case GRAPHML -> new GraphMlExport(snapshot, out).write();
            case GEXF -> new GexfExport(snapshot, out).write();
            case NODE_LINK -> NodeLinkExport.write(snapshot, out);
            case PARQUET -> ParquetExport.write(snapshot, kind, out);
            case GRAPHSON -> GraphSonExport.write(snapshot, out);
            case GRYO -> GryoExport.write(snapshot, out);
            case GREMLIN_CSV, NEO4J_CSV -> CsvExport.write(snapshot, format == Format.GREMLIN_CSV, kind, out);
        }
    }
}
