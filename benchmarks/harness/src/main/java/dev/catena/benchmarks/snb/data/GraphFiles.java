package dev.catena.benchmarks.snb.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A graph as CSV, with the headers of neo4j-admin or of Gremlin's CSV.
 *
 * @param vertices a file, or a folder of them
 * @param edges likewise
 */
public record GraphFiles(GraphName name, Path vertices, Path edges, List<Index> indexes) {
    public static GraphFiles social(Path folder) {
        List<Index> indexes = new ArrayList<>();
        for (VertexTable table : VertexTable.values()) {
            indexes.add(new Index(table.label(), "id", true));
        }
        indexes.add(new Index(VertexTable.MESSAGE, "id", true));
        indexes.add(new Index(VertexTable.MESSAGE, "creationDate", false));
        indexes.add(new Index("Person", "firstName", false));
        for (String label : List.of("Tag", "TagClass", "Country")) {
            indexes.add(new Index(label, "name", false));
        }
        return new GraphFiles(GraphName.SOCIAL, folder.resolve("vertices"), folder.resolve("edges"), indexes);
    }

    public static GraphFiles airRoutes(Path folder) {
        return new GraphFiles(
                GraphName.AIR_ROUTES,
                folder.resolve("air-routes-latest-nodes.csv"),
                folder.resolve("air-routes-latest-edges.csv"),
                Stream.of("airport", "country", "continent")
                        .map(label -> new Index(label, "code", false))
                        .toList());
    }

    public static List<Path> filesIn(Path fileOrFolder) throws IOException {
        try (Stream<Path> files = Files.walk(fileOrFolder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
