package dev.catena.benchmarks.snb.generate;

import dev.catena.benchmarks.snb.data.Column;
import dev.catena.benchmarks.snb.data.EdgeTable;
import dev.catena.benchmarks.snb.data.GraphFiles;
import dev.catena.benchmarks.snb.data.VertexTable;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes a file of neo4j-admin CSV for each table. No value needs quotes, and empty text is no property. */
final class CsvOutput implements Closeable {
    /** Ids are large and sparse as in SNB, since dense ones would let an engine use them as offsets. */
    private static final long FIRST_ID = 1L << 32;

    private static final long ID_STEP = 2053;

    private final List<Writer> vertexFiles = new ArrayList<>();
    private final List<Writer> edgeFiles = new ArrayList<>();
    private long vertices;
    private long edges;

    CsvOutput(GraphFiles graph) throws IOException {
        Files.createDirectories(graph.vertices());
        Files.createDirectories(graph.edges());
        for (VertexTable table : VertexTable.values()) {
            vertexFiles.add(open(table.file(graph), ":ID,:LABEL", table.properties()));
        }
        for (EdgeTable table : EdgeTable.values()) {
            edgeFiles.add(open(table.file(graph), ":START_ID,:END_ID,:TYPE", table.properties()));
        }
    }

    private static Writer open(Path path, String header, List<Column> properties) throws IOException {
        Writer file = Files.newBufferedWriter(path);
        write(file, header, properties.stream().map(Column::header).toArray());
        return file;
    }

    /** Takes the properties after the id, and returns the id. */
    long vertex(VertexTable table, Object... properties) {
        long id = FIRST_ID + ID_STEP * vertices++;
        String labels = table.isMessage() ? table.label() + ";" + VertexTable.MESSAGE : table.label();
        write(vertexFiles.get(table.ordinal()), id + "," + labels + "," + id, properties);
        return id;
    }

    void edge(EdgeTable table, long from, long to, Object... properties) {
        edges++;
        write(edgeFiles.get(table.ordinal()), from + "," + to + "," + table.type(), properties);
    }

    private static void write(Writer file, String start, Object[] cells) {
        StringBuilder line = new StringBuilder(start);
        for (Object cell : cells) {
            line.append(',').append(cell);
        }
        try {
            file.append(line.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    SocialGraph.Size size() {
        return new SocialGraph.Size(vertices, edges);
    }

    @Override
    public void close() throws IOException {
        for (Writer file : vertexFiles) {
            file.close();
        }
        for (Writer file : edgeFiles) {
            file.close();
        }
    }
}
