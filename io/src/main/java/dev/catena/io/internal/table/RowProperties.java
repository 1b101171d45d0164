package dev.catena.io.internal.table;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.BadValue;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.Notation;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a row's property cells, and holds the values until the row is known to be good. */
final class RowProperties {
    private static final class Slot {
        private final int place;
        private final Column column;
        private final int key;
        private final CellType type;
        private final Notation notation;
        private final List<Slot> earlierOfSameKey;
        private @Nullable Object value;

        Slot(int place, Column column, int key, Survey.Findings findings, List<Slot> earlier) {
            this.place = place;
            this.column = column;
            this.key = key;
            this.type = findings.type();
            this.notation = findings;
            this.earlierOfSameKey = List.copyOf(earlier);
        }
    }

    private final GraphSink sink;
    private final Kind kind;
    private final boolean quotesAll;
    private final char arrayDelimiter;
    private final Slot[] slots;

    /** In Gremlin CSV an array is several values of a vertex's key, and elsewhere one list. */
    private final boolean spreadsArrays;

    RowProperties(Table table, ImportOptions options, GraphSink sink) {
        this.sink = sink;
        this.kind = table.kind();
        this.quotesAll = table.layout.quotesAll();
        this.arrayDelimiter = options.tables().arrayDelimiter();
        this.spreadsArrays = kind == Kind.VERTEX && table.dialect == Dialect.GREMLIN;
        Survey survey = new Survey(table, options);
        List<Slot> all = new ArrayList<>();
        Map<Integer, List<Slot>> byKey = new HashMap<>();
        for (int place = 0; place < table.columns.size(); place++) {
            Column column = table.columns.get(place);
            if (!column.key().isEmpty()) {
                int key = sink.key(column.key());
                List<Slot> ofKey = byKey.computeIfAbsent(key, first -> new ArrayList<>());
                Slot slot = new Slot(place, column, key, survey.of(place), ofKey);
                ofKey.add(slot);
                all.add(slot);
            }
        }
        this.slots = all.toArray(Slot[]::new);
    }

    /** @param reading hears the place of each cell before it is read */
    void read(CsvScanner row, IntConsumer reading) {
        for (Slot slot : slots) {
            reading.accept(slot.place);
            try {
                slot.value = value(row, slot);
            } catch (BadValue e) {
                throw new BadValue("in " + quote(slot.column.title()) + ", " + e.getMessage());
            }
            for (Slot twin : slot.earlierOfSameKey) {
                if (slot.value != null && twin.value != null) {
                    throw new BadValue(quote(slot.column.key()) + " already has a value in column " + (twin.place + 1));
                }
            }
        }
    }

    private @Nullable Object value(CsvScanner row, Slot slot) {
        boolean text = slot.type == CellType.STRING;
        if (row.isEmpty(slot.place) && (quotesAll || !row.isQuoted(slot.place) || !text)) {
            return null;
        }
        CharSequence cell = row.cell(slot.place);
        if (slot.column.array()) {
            return Cells.split(cell.toString(), arrayDelimiter).stream()
                    .map(item -> slot.type.parse(item, slot.notation))
                    .toList();
        } else if (row.isQuoted(slot.place) && !text && slot.type != CellType.CHAR) {
            cell = cell.toString().strip();
        }
        return cell.isEmpty() && !text ? null : slot.type.parse(cell, slot.notation);
    }

    /** Sets them for the next element. */
    void apply() {
        for (Slot slot : slots) {
            if (spreadsArrays && slot.value instanceof List<?> values) {
                sink.vertexValues(
                        slot.key, values.stream().map(GraphSink.Value::of).toList());
            } else if (slot.value != null) {
                sink.property(kind, slot.key, slot.value);
            }
        }
    }
}
