package dev.catena.io.internal.table;

import dev.catena.io.internal.load.Description;
import dev.catena.io.internal.load.FileGroup;
import dev.catena.io.internal.load.GraphReader;
import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.table.Column.Role;
import dev.catena.io.internal.text.Input;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

            new RowLoader(table, options, new RowLoader.Defaults(group.labels(), defaultLabels(), false), sink).load();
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

    @Override
    public Description describe() {
        Survey survey = new Survey(table, options);
        List<List<String>> sample = table.sample(100);
        List<Description.Field> fields = new ArrayList<>();
        for (int place = 0; place < table.columns.size(); place++) {
            Column column = table.columns.get(place);
            String property = column.key().isEmpty()
                    ? ""
                    : "property " + column.key() + ", " + new CellReader(table, place, survey, options).typeName();
            String role =
                    switch (column.role()) {
                        case PROPERTY -> "";
                        case LABEL -> hasVertices() ? "labels" : "type";
                        case IGNORED, UNTITLED -> "left out";
                        default ->
                            column.role().name().toLowerCase(Locale.ROOT)
                                    + (column.space().isEmpty() ? "" : " in " + column.space());
                    };
            fields.add(new Description.Field(
                    column.title(),
                    role + (role.isEmpty() || property.isEmpty() ? "" : ", and ") + property,
                    sample.get(place).stream().findFirst().orElse("")));
        }
        List<String> named = hasVertices()
                ? Stream.concat(group.labels().stream(), defaultLabels().stream())
                        .toList()
                : defaultType();
        String holds =
                (hasVertices() ? "vertices" : "edges") + (named.isEmpty() ? "" : " (" + String.join(":", named) + ")");
        return new Description(
                table.files.stream().map(Input::name).collect(Collectors.joining(", ")),
                holds + ", " + table.dialect.title + " " + layout(),
                fields);
    }

    private String layout() {
        Layout layout = table.layout;
        if (layout == null) {
            return "Parquet";
        }
        char delimiter = layout.syntax().delimiter();
        return "text in " + table.first().charset() + ", parted by "
                + (delimiter == '\t' ? "tabs" : delimiter == FirstRows.BLANKS ? "blanks" : "'" + delimiter + "'")
                + (layout.titles().isEmpty() || layout.headerLine() == 0
                        ? ", no header"
                        : ", header on line " + layout.headerLine());
    }

    private List<String> defaultLabels() {
        return options.label() == null && isNamedByFile() ? List.of(table.subject()) : List.of();
    }
}
