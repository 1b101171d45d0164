package dev.catena.io.internal.table;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.load.RepeatedVertices;
import dev.catena.io.internal.text.BadValue;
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
        private final CellReader reader;
        private final List<Slot> earlierOfSameKey;
        private @Nullable Object value;

        Slot(int place, Column column, int key, CellReader reader, List<Slot> earlier) {
            this.place = place;
            this.column = column;
            this.key = key;
            this.reader = reader;
            this.earlierOfSameKey = List.copyOf(earlier);
        }
    }

    private final GraphSink sink;
    private final Kind kind;

    private final Slot[] slots;

    /** In Gremlin CSV an array is several values of a vertex's key, and elsewhere one list. */
    private final boolean spreadsArrays;

    RowProperties(Table table, ImportOptions options, GraphSink sink) {
        this.sink = sink;
        this.kind = table.kind();

        this.spreadsArrays = kind == Kind.VERTEX && table.dialect == Dialect.GREMLIN && table.layout != null;
        Survey survey = new Survey(table, options);
        List<Slot> all = new ArrayList<>();
        Map<Integer, List<Slot>> byKey = new HashMap<>();
        for (int place = 0; place < table.columns.size(); place++) {
            Column column = table.columns.get(place);
            if (!column.key().isEmpty()) {
                int key = sink.key(column.key());
                List<Slot> ofKey = byKey.computeIfAbsent(key, first -> new ArrayList<>());
                Slot slot = new Slot(place, column, key, new CellReader(table, place, survey, options), ofKey);
                ofKey.add(slot);
                all.add(slot);
            }
        }
        this.slots = all.toArray(Slot[]::new);
    }

    /** @param reading hears the place of each cell before it is read */
    void read(Rows row, IntConsumer reading) {
        for (Slot slot : slots) {
            reading.accept(slot.place);
            try {
                slot.value = slot.reader.read(row);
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

    /** Adds them to those of the vertex's other rows. */
    void addTo(RepeatedVertices.Vertex vertex) {
        for (Slot slot : slots) {
            if (slot.value != null
                    && slot.column.space().equalsIgnoreCase("single")
                    && vertex.hasOther(slot.key, slot.value)) {
                throw new BadValue(quote(slot.column.title()) + " has another value in an earlier row with this id");
            }
        }
        for (Slot slot : slots) {
            if (slot.value instanceof List<?> values) {
                values.forEach(value -> vertex.addValue(slot.key, value));
            } else if (slot.value != null) {
                vertex.addValue(slot.key, slot.value);
            }
        }
    }
}
