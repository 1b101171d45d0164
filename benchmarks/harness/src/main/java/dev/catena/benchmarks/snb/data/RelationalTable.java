package dev.catena.benchmarks.snb.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A table of the social graph, for an engine with a fixed schema. Vertices are in tables such as {@code Person}, and
 * edges in tables such as {@code Person_LIKES_Post}, with the columns {@code src} and {@code dst}. Posts and comments are
 * also in {@code Message}, and their edges in tables such as {@code Person_LIKES_Message}, so that no query needs a union.
 *
 * @param ends the two vertex tables of an edge table, or empty
 */
public record RelationalTable(String name, List<String> ends, List<Column> columns, List<Source> sources) {
    /** @param columns all that the file has, which include the table's by name */
    public record Source(Path file, List<Column> columns) {}

    /** Vertex tables come first. */
    public static List<RelationalTable> of(GraphFiles graph) {
        Map<String, RelationalTable> tables = new LinkedHashMap<>();
        for (VertexTable table : VertexTable.values()) {
            Source source = new Source(table.file(graph), columns("rowKey:long rowLabels", table.properties()));
            add(tables, table.label(), List.of(), table.properties(), source);
            if (table.isMessage()) {
                add(tables, VertexTable.MESSAGE, List.of(), VertexTable.COMMENT.properties(), source);
            }
        }
        for (EdgeTable table : EdgeTable.values()) {
            Source source = new Source(table.file(graph), columns("src:long dst:long rowType", table.properties()));
            List<String> ends = List.of(table.from.label(), table.to.label());
            for (List<String> each :
                    Stream.of(ends, messageEnds(table)).distinct().toList()) {
                String name = each.get(0) + "_" + table.type() + "_" + each.get(1);
                add(tables, name, each, columns("src:long dst:long", table.properties()), source);
            }
        }
        return List.copyOf(tables.values());
    }

    private static List<String> messageEnds(EdgeTable table) {
        return Stream.of(table.from, table.to)
                .map(end -> end.isMessage() && table != EdgeTable.FORUM_POST ? VertexTable.MESSAGE : end.label())
                .toList();
    }

    private static List<Column> columns(String first, List<Column> rest) {
        return Stream.concat(Column.parse(first).stream(), rest.stream()).toList();
    }

    private static void add(
            Map<String, RelationalTable> tables, String name, List<String> ends, List<Column> columns, Source source) {
        tables.computeIfAbsent(name, key -> new RelationalTable(name, ends, columns, new ArrayList<>()))
                .sources()
                .add(source);
    }
}
