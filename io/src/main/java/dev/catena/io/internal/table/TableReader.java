package dev.catena.io.internal.table;

import dev.catena.io.internal.load.FileGroup;
import dev.catena.io.internal.load.GraphReader;
import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.table.Column.Role;
import dev.catena.io.internal.text.Input;
import dev.catena.storage.internal.Kind;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a table of vertices or of edges, with the labels or the type that its argument or its name gives. */
public final class TableReader implements GraphReader {
    private final Table table;
    private final FileGroup group;
    private final ImportOptions options;

    public TableReader(Table table, FileGroup group, ImportOptions options) {
        this.table = table;
        this.group = group;
        this.options = options;
    }

    @Override
    public long bytesToRead() {
        return table.files.stream().mapToLong(Input::bytes).sum();
    }

    @Override
    public boolean hasVertices() {
        return table.kind() == Kind.VERTEX;
    }

    @Override
    public void readVertices(GraphSink sink) {
        if (hasVertices()) {
            List<String> otherwise = options.label() == null && isNamedByFile() ? List.of(table.subject()) : List.of();
            new RowLoader(table, options, new RowLoader.Defaults(group.labels(), otherwise, false), sink).load();
        }
    }

    @Override
    public void readEdges(GraphSink sink, boolean verticesDeclared) {
        if (!hasVertices()) {
            boolean makesVertices = table.dialect.isPlain() && !verticesDeclared;
            new RowLoader(table, options, new RowLoader.Defaults(List.of(), defaultType(), makesVertices), sink).load();
        }
    }

    /** Person_knows_Person.csv gives "knows" if its ends are in the space Person. */
    private List<String> defaultType() {
        if (!group.labels().isEmpty()) {
            return group.labels();
        } else if (options.type() != null) {
            return List.of(options.type());
        } else if (!isNamedByFile()) {
            return List.of();
        }
        Matcher middle = Pattern.compile("(?i)" + spaceOf(Role.SOURCE) + "_(.+)_" + spaceOf(Role.TARGET))
                .matcher(table.subject());
        return List.of(middle.matches() ? middle.group(1) : table.subject());
    }

    private String spaceOf(Role role) {
        return Pattern.quote(table.columns.get(table.placeOf(role)).space());
    }

    /** neo4j-admin's files leave the label to the command line. Given bare, they have only their names. */
    private boolean isNamedByFile() {
        return group.kind() == null
                && table.dialect == Dialect.NEO4J
                && table.placeOf(Role.LABEL) < 0
                && !table.subject().isEmpty();
    }
}
