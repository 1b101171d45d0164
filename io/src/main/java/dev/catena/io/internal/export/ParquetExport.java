package dev.catena.io.internal.export;

import dev.catena.io.internal.parquet.ParquetTable;
import dev.catena.io.internal.parquet.ParquetValue;
import dev.catena.io.internal.text.CellType;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One Parquet file, titled as Gremlin CSV is. A first pass finds the columns: one for each type of each key. */
public final class ParquetExport {
    /** @param spelled whether Parquet has no such type, so that the values are text */
    private record Column(String key, CellType type, boolean list, boolean spelled) {}

    private static final Set<CellType> SPELLED_TYPES =
            EnumSet.of(CellType.STRING, CellType.CHAR, CellType.TIME, CellType.DURATION, CellType.POINT);

    private final Snapshot snapshot;
    private final Kind kind;
    private final List<String> idTitles;

    private ParquetExport(Snapshot snapshot, Kind kind) {
        this.snapshot = snapshot;
        this.kind = kind;
        this.idTitles = kind == Kind.VERTEX ? List.of("~id") : List.of("~id", "~from", "~to");
    }

    public static void write(Snapshot snapshot, Kind kind, OutputStream out) throws IOException {
        new ParquetExport(snapshot, kind).write(out);
    }

    private void write(OutputStream out) throws IOException {
        Map<Column, Integer> places = new LinkedHashMap<>();
        int fixed = idTitles.size() + 1;
        snapshot.countLosses(false);
        for (RefCursor all = snapshot.all(kind); all.next(); snapshot.step()) {
            cells(all.ref()).keySet().forEach(column -> places.putIfAbsent(column, fixed + places.size()));
        }
        snapshot.countLosses(true);
        boolean ownNumbers = hasNumberIds(kind);
        boolean endNumbers = kind == Kind.EDGE && hasNumberIds(Kind.VERTEX);
        List<ParquetTable.Field> fields = new ArrayList<>();
        idTitles.forEach(title -> fields.add(new ParquetTable.Field(
                title, (fields.isEmpty() ? ownNumbers : endNumbers) ? CellType.LONG : CellType.STRING, false)));
        fields.add(new ParquetTable.Field("~label", CellType.STRING, false));
        Map<String, Long> columnsOfKey =
                places.keySet().stream().collect(Collectors.groupingBy(Column::key, Collectors.counting()));
        places.keySet().forEach(column -> fields.add(field(column, columnsOfKey.getOrDefault(column.key(), 0L) > 1)));
        ParquetTable table = new ParquetTable(fields, out);
        GraphView view = snapshot.view();
        for (RefCursor all = snapshot.all(kind); all.next(); snapshot.step()) {
            long ref = all.ref();
            @Nullable Object[] row = new Object[fields.size()];
            row[0] = ownNumbers ? view.id(kind, ref) : snapshot.idText(kind, ref);
            if (kind == Kind.EDGE) {
                row[1] = endNumbers ? view.id(Kind.VERTEX, view.source(ref)) : snapshot.endText(view.source(ref));
                row[2] = endNumbers ? view.id(Kind.VERTEX, view.target(ref)) : snapshot.endText(view.target(ref));
            }
            row[fixed - 1] = kind == Kind.EDGE
                    ? snapshot.typeName(view.type(ref))
                    : snapshot.labels(ref).stream()
                            .map(label -> label.replace(";", "\\;"))
                            .collect(Collectors.joining(";"));
            cells(ref).forEach((column, value) -> row[places.getOrDefault(column, -1)] = value);
            table.write(row);
        }
        table.finish();
    }

    private boolean hasNumberIds(Kind of) {
        for (RefCursor all = snapshot.all(of); snapshot.view().hasSuppliedIds(of) && all.next(); ) {
            Object id = snapshot.view().id(of, all.ref());
            if (!(id instanceof Long || id instanceof Integer)) {
                return false;
            }
        }
        return true;
    }

    /** The title has the type only where the key alone would not tell an import enough. */
    private ParquetTable.Field field(Column column, boolean shared) {
        if (!column.key().equals(column.key().strip())) {
            snapshot.lose("'" + column.key() + "': the spaces around the name are lost");
        }
        String type = ":" + column.type() + (column.list() ? "[]" : "");
        return new ParquetTable.Field(
                column.key() + (shared || column.spelled() || column.key().contains(":") ? type : ""),
                column.spelled() ? CellType.STRING : column.type(),
                column.list());
    }

    private Map<Column, Object> cells(long ref) {
        Map<Column, Object> cells = new LinkedHashMap<>();
        snapshot.bareValues(kind, ref).forEach((key, values) -> {
            if (values.size() > 1) {
                snapshot.lose("'" + key + "': several values become one List");
            }
            boolean list = values.size() > 1 || values.get(0) instanceof List<?>;
            List<?> items = values.size() == 1 && values.get(0) instanceof List<?> own ? own : values;
            Set<Column> columns = new HashSet<>();
            List<@Nullable Object> held = new ArrayList<>();
            items.forEach(item -> held.add(item == null ? null : hold(key, item, list, columns)));
            if (columns.size() > 1) {
                snapshot.lose("'" + key + "': items of different types become Strings");
            }
            cells.put(
                    columns.size() == 1 ? columns.iterator().next() : new Column(key, CellType.STRING, true, false),
                    list ? held : Objects.requireNonNull(held.get(0)));
        });
        return cells;
    }

    /** @param columns gets the column that the value needs */
    private Object hold(String key, Object value, boolean list, Set<Column> columns) {
        ParquetValue own = ParquetValue.of(value);
        if (own == null) {
            TypedText typed = TypedText.of(key, value, SPELLED_TYPES, snapshot);
            columns.add(new Column(key, typed.type(), list, typed.type() != CellType.STRING));
            return typed.text();
        } else if (!own.value().equals(value)) {
            snapshot.lose("'" + key + "': " + TypedText.className(value)
                    + " is cut to microseconds, or becomes an OffsetDateTime at UTC");
        }
        columns.add(new Column(key, own.type(), list, false));
        return own.value();
    }
}
