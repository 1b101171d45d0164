package dev.catena.io.internal.table;

import static dev.catena.io.internal.text.BadValue.quote;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.IdSpace;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.load.RepeatedVertices;
import dev.catena.io.internal.table.Column.Role;
import dev.catena.io.internal.text.BadValue;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.Fault;
import dev.catena.io.internal.text.Notation;
import dev.catena.io.internal.text.Numbers;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns each row of one table into a vertex or an edge. A row of two numbers allocates nothing. */
final class RowLoader {
    /**
     * @param always labels of every vertex
     * @param otherwise labels, or the type, of an element whose row gives none
     * @param makesVertices whether an end that is missing is made
     */
    record Defaults(List<String> always, List<String> otherwise, boolean makesVertices) {}

    private record End(int place, Column column, IdSpace space) {}

    private static final int MAX_REMEMBERED_LABELS = 1024;
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?");

    /** pandas writes 7.0 once a column has had a gap, and R writes 100000 as 1e+05. */
    private static final Pattern WHOLE_AS_FLOAT = Pattern.compile("-?(?:\\d++\\.0|\\d(?:\\.\\d++)?e\\+\\d\\d)");

    private static final Notation STRICT = new Notation.Stated('.', null);

    private final Table table;
    private final ImportOptions.Tables options;
    private final Defaults defaults;
    private final GraphSink sink;
    private final RowProperties properties;
    private final boolean ofVertices;
    private final boolean keepsIds;
    private final @Nullable End id;
    private final @Nullable End source;
    private final @Nullable End target;
    private final int[] labelsOfMadeVertices;
    private final int[] labelPlaces;
    private final int[] untitledPlaces;
    private final int[] idPlaces;
    private final boolean shortRows;

    /** Whether rows with one id are one vertex, as for Neptune's loader. */
    private final boolean joinsRows;

    private final int titledWidth;
    private final Map<String, int[]> tokensByText = new HashMap<>();
    private final Matcher wholeAsFloat = WHOLE_AS_FLOAT.matcher("");
    private final IntConsumer reading = this::reading;

    /** Rows tend to repeat the label of the row before. */
    private @Nullable String lastLabelText;

    private int[] lastTokens = {};
    private @Nullable Object lastVertexId;
    private boolean endedEarly;
    private boolean doubtedId;
    private int place;

    RowLoader(Table table, ImportOptions options, Defaults defaults, GraphSink sink) {
        this.table = table;
        this.options = options.tables();
        this.defaults = defaults;
        this.sink = sink;
        this.properties = new RowProperties(table, options, sink);
        this.ofVertices = table.kind() == Kind.VERTEX;
        this.keepsIds = table.dialect != Dialect.NEO4J;
        this.id = end(table, Role.ID, sink);
        this.source = end(table, Role.SOURCE, sink);
        this.target = end(table, Role.TARGET, sink);
        this.labelsOfMadeVertices = defaults.makesVertices() ? sink.labels(List.of()) : new int[0];
        this.labelPlaces = table.placesOf(Role.LABEL);
        this.untitledPlaces = table.placesOf(Role.UNTITLED);
        this.idPlaces = table.placesOf(Role.ID);
        this.shortRows = this.options.shortRows() || table.dialect == Dialect.NEO4J;
        this.joinsRows = table.dialect == Dialect.GREMLIN && table.layout != null;
        this.titledWidth = 1
                + IntStream.range(0, table.columns.size())
                        .filter(column -> table.columns.get(column).role() != Role.UNTITLED)
                        .max()
                        .orElse(0);
    }

    private static @Nullable End end(Table table, Role role, GraphSink sink) {
        int place = table.placeOf(role);
        return place < 0
                ? null
                : new End(
                        place,
                        table.columns.get(place),
                        sink.space(table.columns.get(place).space()));
    }

    void load() {
        try (Rows row = table.open(sink.progress()::advance)) {
            while (row.next()) {
                sink.progress().row();
                try {
                    checkShape(row);
                    properties.read(row, reading);
                    if (source != null && target != null) {
                        addEdge(row, source, target);
                    } else {
                        addVertex(row);
                    }
                } catch (RuntimeException e) {
                    sink.reject(e, row.file().name(), row.line(), place + 1, row.text());
                }
            }
            if (lastVertexId instanceof String text && TOTAL.matcher(text).matches()) {
                row.file().note("the last row became the vertex " + quote(text) + ", though it may be a row of totals");
            }
        }
    }

    private void reading(int cell) {
        place = cell;
    }

    private void checkShape(Rows row) {
        place = row.count();
        String problem = row.problem();
        if (problem != null) {
            throw new BadValue(
                    problem
                            + ". Double a quote inside a quoted cell. If a backslash escapes it, use --legacy-style-quoting, and if the file quotes nothing, --quote none");
        } else if (row.count() < titledWidth && !shortRows) {
            throw new BadValue("the row has " + row.count() + " of the " + titledWidth
                    + " cells. If rows may end early, use --allow-short-rows");
        } else if (row.count() < titledWidth && !options.shortRows() && !endedEarly) {
            endedEarly = true;
            row.file()
                    .note("line " + row.line()
                            + " ends early. As for neo4j-admin, the cells that a row lacks are empty");
        }
        for (place = table.columns.size(); place < row.count() && !options.longRows(); place++) {
            if (!row.isEmpty(place)) {
                throw new BadValue("the row has " + row.count() + " cells, and only " + table.columns.size()
                        + " columns. Quote a cell that holds the delimiter, or use --ignore-extra-columns");
            }
        }
        for (int untitled : untitledPlaces) {
            place = untitled;
            if (!row.isEmpty(place)) {
                throw new BadValue("the cell has a value, but its column has no title. Give it one with --column "
                        + (place + 1) + "=NAME, or use --drop-column");
            }
        }
    }

    private void addVertex(Rows row) {
        int[] labels = labelsOrType(row);
        Object fileId = vertexId(row);
        lastVertexId = fileId;
        if (fileId instanceof String text) {
            doubt(row, text);
        }
        RepeatedVertices.Vertex gathered = joinsRows && fileId != null
                ? sink.repeated().find(fileId, row.file().name(), row.line())
                : null;
        if (gathered != null) {
            properties.addTo(gathered);
            gathered.addLabels(labels);
            return;
        } else if (joinsRows
                && fileId != null
                && sink.has(fileId)
                && sink.repeated().note(fileId)) {
            row.file().note("rows that repeat an ~id add their labels and values to one vertex");
            return;
        }
        properties.apply();
        if (keepsIds && fileId != null) {
            sink.addVertex(fileId, labels);
        } else {
            sink.addVertex(id == null ? sink.space("") : id.space(), fileId, null, labels);
        }
    }

    /** neo4j-admin's vertex may have no id, or one that is the text of several columns joined. */
    private @Nullable Object vertexId(Rows row) {
        if (id == null || (!keepsIds && idPlaces.length == 1 && row.isEmpty(id.place()))) {
            return null;
        } else if (idPlaces.length == 1) {
            return IdSpace.idOf(idText(row, id));
        }
        StringBuilder joined = new StringBuilder();
        for (int part : idPlaces) {
            joined.append(row.cell(part));
        }
        place = id.place();
        return IdSpace.idOf(joined);
    }

    private void addEdge(Rows row, End from, End to) {
        int type = labelsOrType(row)[0];
        Object edgeId = id != null && keepsIds ? IdSpace.idOf(idText(row, id)) : null;
        // Before a source is made for a row that cannot be loaded.
        idText(row, to);
        long sourceRef = vertexAt(row, from);
        long targetRef = vertexAt(row, to);
        place = id == null ? 0 : id.place();
        properties.apply();
        sink.addEdge(edgeId, sourceRef, type, targetRef);
    }

    private long vertexAt(Rows row, End end) {
        CharSequence text = idText(row, end);
        long ref = sink.findByText(end.space(), text, keepsIds);
        if (ref != NONE) {
            return ref;
        }
        doubt(row, text);
        if (defaults.makesVertices()) {
            return sink.addVertex(IdSpace.idOf(text), labelsOfMadeVertices);
        } else if (keepsIds) {
            throw GraphSink.missing(text);
        }
        String space = end.column().space().isEmpty()
                ? ""
                : " in the id space " + end.column().space();
        throw new BadValue(
                Fault.MISSING_VERTEX, GraphSink.missing(text).getMessage() + space + " among this import's files");
    }

    /** Tells of the first new id that a tool may have written for a number, or for no value. */
    private void doubt(Rows row, CharSequence text) {
        if (doubtedId || !table.dialect.isPlain() || Numbers.canonical(text) != Numbers.NOT_CANONICAL) {
            return;
        }
        char last = text.charAt(text.length() - 1);
        String advice = last <= '9' && wholeAsFloat.reset(text).matches()
                ? "is text, and no number. If all ids are whole numbers, say --id-type integer"
                : "NA".contentEquals(text) && !row.isQuoted(place)
                        ? "is an id like any other. If it means no value, say --null NA"
                        : null;
        if (advice != null) {
            doubtedId = true;
            row.file().note(quote(text) + " on line " + row.line() + " " + advice);
        }
    }

    private CharSequence idText(Rows row, End end) {
        place = end.place();
        if (row.isEmpty(place)) {
            throw new BadValue(
                    ofVertices ? Fault.OTHER : Fault.MISSING_VERTEX,
                    "the id in " + quote(end.column().title()) + " is empty");
        }
        CharSequence text = row.cell(place);
        boolean respelled = end.column().type() == CellType.LONG && Numbers.canonical(text) == Numbers.NOT_CANONICAL;
        return respelled ? CellType.LONG.parse(text.toString().strip(), STRICT).toString() : text;
    }

    private int[] labelsOrType(Rows row) {
        place = labelPlaces.length == 0 ? 0 : labelPlaces[0];
        CharSequence text = labelPlaces.length == 0 ? "" : row.cell(place);
        if (lastLabelText != null && labelPlaces.length <= 1 && lastLabelText.contentEquals(text)) {
            return lastTokens;
        }
        String current = text.toString();
        int[] known = labelPlaces.length <= 1 ? tokensByText.get(current) : null;
        if (known == null) {
            known = readLabelsOrType(row);
            if (tokensByText.size() < MAX_REMEMBERED_LABELS) {
                tokensByText.put(current, known);
            }
        }
        lastLabelText = current;
        lastTokens = known;
        return known;
    }

    private int[] readLabelsOrType(Rows row) {
        List<String> given = new ArrayList<>();
        for (int labelPlace : labelPlaces) {
            String cell = row.cell(labelPlace).toString();
            if (row.value(labelPlace) instanceof List<?> several) {
                several.stream().filter(Objects::nonNull).forEach(label -> given.add(label.toString()));
            } else if (ofVertices) {
                given.addAll(Cells.split(cell, table.dialect == Dialect.APOC ? ':' : options.arrayDelimiter()));
            } else if (!cell.isBlank()) {
                given.add(cell);
            }
        }
        given.addAll(given.isEmpty() ? defaults.otherwise() : List.of());
        given.addAll(0, defaults.always());
        if (!ofVertices && given.isEmpty() && table.dialect == Dialect.NEO4J) {
            throw new BadValue("the edge has no type. Fill in :TYPE, or give one as in --relationships=TYPE=FILE");
        } else if (!ofVertices && given.isEmpty() && table.dialect == Dialect.APOC) {
            throw new BadValue("the edge has no type in _type");
        }
        return ofVertices ? sink.labels(given) : new int[] {sink.type(given.isEmpty() ? null : given.get(0))};
    }
}
