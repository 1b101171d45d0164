package dev.catena.io.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.io.internal.text.CellType;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** One file of Gremlin CSV or neo4j-admin CSV. A first pass finds the columns: one for each type of each key. */
public final class CsvExport {
    private static final Set<CellType> NEO4J_TYPES = EnumSet.allOf(CellType.class);
    private static final Set<CellType> GREMLIN_TYPES = EnumSet.range(CellType.BOOLEAN, CellType.DOUBLE);

    static {
        GREMLIN_TYPES.addAll(List.of(CellType.STRING, CellType.DATETIME));
    }

    private record Column(String key, CellType type, boolean array) {}

    private final Snapshot snapshot;
    private final boolean gremlin;
    private final Kind kind;
    private final CsvWriter csv;

    /** Those with a value that neo4j-admin's rules would change, and that an import must read by Gremlin CSV's. */
    private final Set<Column> exact = new HashSet<>();

    private CsvExport(Snapshot snapshot, boolean gremlin, Kind kind, Writer out) {
        this.snapshot = snapshot;
        this.gremlin = gremlin;
        this.kind = kind;
        this.csv = new CsvWriter(out);
    }

    public static void write(Snapshot snapshot, boolean gremlin, Kind kind, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        new CsvExport(snapshot, gremlin, kind, text).write();
        text.flush();
    }

    private void write() throws IOException {
        Set<Column> columns = new LinkedHashSet<>();
        snapshot.countLosses(false);
        for (RefCursor all = snapshot.all(kind); all.next(); snapshot.step()) {
            columns.addAll(cells(all.ref()).keySet());
        }
        snapshot.countLosses(true);
        header(columns);
        for (RefCursor all = snapshot.all(kind); all.next(); snapshot.step()) {
            identity(all.ref());
            Map<Column, String> cells = cells(all.ref());
            for (Column column : columns) {
                String cell = cells.get(column);
                if (cell == null) {
                    csv.absent();
                } else {
                    csv.cell(cell);
                }
            }
            csv.endRow();
        }
    }

    private void header(Set<Column> columns) throws IOException {
        List<String> fixed = kind == Kind.VERTEX
                ? gremlin ? List.of("~id", "~label") : List.of(":ID", ":LABEL")
                : gremlin ? List.of("~id", "~from", "~to", "~label") : List.of(":START_ID", ":END_ID", ":TYPE");
        for (String title : fixed) {
            csv.cell(title);
        }
        Map<String, Column> firstOfKey = new HashMap<>();
        for (Column column : columns) {
            if (firstOfKey.putIfAbsent(column.key(), column) != null) {
                snapshot.lose("'" + column.key() + "': another type needs another column, which only Catena reads");
            } else if (!column.key().equals(column.key().strip())) {
                snapshot.lose("'" + column.key() + "': the spaces around the name are lost");
            }
            String key = gremlin ? column.key().replace(":", "\\:") : column.key();
            csv.cell(key + ":" + typeName(column.type()) + (column.array() ? "[]" : "")
                    + (exact.contains(column) ? "{exact:true}" : ""));
        }
        csv.endRow();
    }

    private String typeName(CellType type) {
        String name = type.toString();
        if (!gremlin) {
            return name;
        }
        return switch (type) {
            case BOOLEAN -> "Bool";
            case DATETIME -> "Date";
            default -> Character.toUpperCase(name.charAt(0)) + name.substring(1);
        };
    }

    private void identity(long ref) throws IOException {
        GraphView view = snapshot.view();
        if (gremlin) {
            csv.cell(snapshot.idText(kind, ref));
        } else if (view.hasSuppliedIds(kind)) {
            snapshot.lose(kind.noun() + " ids are not kept: an import makes new ones");
        }
        if (kind == Kind.EDGE) {
            csv.cell(snapshot.endText(view.source(ref)));
            csv.cell(snapshot.endText(view.target(ref)));
            csv.cell(snapshot.typeName(view.type(ref)));
            return;
        } else if (!gremlin) {
            csv.cell(snapshot.endText(ref));
        }
        List<String> labels = snapshot.labels(ref);
        if (labels.isEmpty() && !gremlin) {
            csv.absent();
        } else {
            csv.cell(labels.isEmpty() ? Vertex.DEFAULT_LABEL : join("label", labels));
        }
    }

    private Map<Column, String> cells(long ref) {
        Map<Column, String> cells = new LinkedHashMap<>();
        // An array is several values of a vertex's key in Gremlin CSV, and one list anywhere else.
        boolean arraysAreValues = gremlin && kind == Kind.VERTEX;
        snapshot.bareValues(kind, ref).forEach((key, values) -> {
            if (values.size() > 1) {
                if (!arraysAreValues) {
                    snapshot.lose("'" + key + "': several values become one List");
                }
                addArray(cells, key, values);
            } else if (values.get(0) instanceof List<?> items) {
                if (arraysAreValues) {
                    snapshot.lose("'" + key + "': a List becomes as many values");
                }
                addArray(cells, key, items);
            } else {
                TypedText typed = typed(key, values.get(0));
                Column column = new Column(key, typed.type(), false);
                if (!gremlin && typed.type() == CellType.FLOAT) {
                    exact.add(column);
                }
                cells.put(column, typed.text());
            }
        });
        return cells;
    }

    private void addArray(Map<Column, String> cells, String key, List<?> items) {
        List<TypedText> typed = items.stream()
                .filter(Objects::nonNull)
                .map(item -> typed(key, item))
                .toList();
        Set<CellType> types = typed.stream().map(TypedText::type).collect(Collectors.toSet());
        if (types.size() > 1) {
            snapshot.lose("'" + key + "': items of different types become Strings");
        }
        if (typed.size() < items.size()) {
            snapshot.lose("'" + key + "': null items are left out");
        }
        CellType type = types.size() == 1 ? types.iterator().next() : CellType.STRING;
        Column column = new Column(key, type, true);
        List<String> texts = typed.stream().map(TypedText::text).toList();
        String joined = String.join(";", texts);
        if (!gremlin
                && (joined.isEmpty()
                        || type == CellType.FLOAT
                        || texts.stream().anyMatch(text -> text.contains(";")))) {
            exact.add(column);
        }
        cells.put(column, gremlin || exact.contains(column) ? join(key, texts) : joined);
    }

    private String join(String key, List<String> items) {
        for (String item : items) {
            if (item.isEmpty() || !item.equals(item.strip())) {
                snapshot.lose("'" + key + "': empty items, and spaces around items, are lost");
            } else if (!gremlin && item.contains(";")) {
                snapshot.lose("'" + key + "': a semicolon in an item is escaped, which only Catena reads");
            }
        }
        // The space keeps an item's last backslash from escaping the delimiter.
        return items.stream()
                .map(item -> item.replace(";", "\\;") + (item.endsWith("\\") ? " " : ""))
                .collect(Collectors.joining(";"));
    }

    private TypedText typed(String key, Object value) {
        return TypedText.of(key, value, gremlin ? GREMLIN_TYPES : NEO4J_TYPES, snapshot);
    }
}
