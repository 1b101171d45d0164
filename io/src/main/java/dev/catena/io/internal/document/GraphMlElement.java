package dev.catena.io.internal.document;

import static dev.catena.io.internal.text.BadValue.quote;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.IdSpace;
import dev.catena.io.internal.text.BadValue;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.Notation;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.jspecify.annotations.Nullable;

/** A node or an edge as the file has it. */
final class GraphMlElement {
    /** @param list whether values are JSON arrays, as APOC writes them */
    record Key(
            String id,
            String name,
            CellType type,
            boolean list,
            @Nullable String otherwise) {}

    record Datum(String key, String text, int line, int column) {}

    private static final JsonFactory JSON = new JsonFactory();

    private final Kind kind;
    private final Datum start;
    private final @Nullable String id;
    private final @Nullable String source;
    private final @Nullable String target;
    private final @Nullable String apocLabel;
    private final List<Datum> data = new ArrayList<>();
    private @Nullable String label;
    private Datum reading;

    GraphMlElement(
            Kind kind,
            int line,
            int column,
            @Nullable String id,
            @Nullable String source,
            @Nullable String target,
            @Nullable String apocLabel) {
        this.kind = kind;
        this.start = new Datum("", "", line, column);
        this.reading = start;
        this.id = id;
        this.source = source;
        this.target = target;
        this.apocLabel = apocLabel;
    }

    void add(Datum datum) {
        data.add(datum);
    }

    void load(Map<String, Key> keys, Notation notation, GraphSink sink, Input input) {
        sink.progress().row();
        try {
            Map<String, List<Object>> values = values(keys, notation);
            reading = start;
            if (kind == Kind.VERTEX) {
                values.forEach((name, all) -> sink.vertexValues(
                        sink.key(name), all.stream().map(GraphSink.Value::of).toList()));
                sink.addVertex(IdSpace.idOf(required(id, "id")), sink.labels(labels()));
            } else {
                long from = end(required(source, "source"), sink);
                long to = end(required(target, "target"), sink);
                values.forEach((name, all) -> sink.property(kind, sink.key(name), all.size() == 1 ? all.get(0) : all));
                Object edgeId = id == null || id.isEmpty() ? null : IdSpace.idOf(id);
                sink.addEdge(edgeId, from, sink.type(label != null ? label : apocLabel), to);
            }
        } catch (RuntimeException e) {
            String row = kind == Kind.VERTEX ? "node " + id : "edge from " + source + " to " + target;
            sink.reject(e, input.name(), reading.line(), reading.column(), row);
        }
    }

    /** By name. It also finds the label. */
    private Map<String, List<Object>> values(Map<String, Key> keys, Notation notation) {
        for (Key key : keys.values()) {
            if (key.otherwise() != null
                    && data.stream().noneMatch(datum -> datum.key().equals(key.id()))) {
                data.add(new Datum(key.id(), key.otherwise(), start.line(), start.column()));
            }
        }
        String labelKey = kind == Kind.VERTEX ? "labelV" : "labelE";
        Map<String, List<Object>> values = new LinkedHashMap<>();
        for (Datum datum : data) {
            reading = datum;
            Key key = keys.get(datum.key());
            boolean repeatsApocLabel =
                    datum.text().equals(apocLabel) && datum.key().startsWith("label");
            if (datum.key().equals(labelKey)
                    || (key != null && key.name().equals(labelKey) && !keys.containsKey(labelKey))) {
                label = datum.text();
            } else if (key == null && !repeatsApocLabel) {
                throw new BadValue("the key " + quote(datum.key()) + " is not declared");
            } else if (key != null
                    && !repeatsApocLabel
                    && (key.type() == CellType.STRING || !datum.text().isBlank())) {
                values.computeIfAbsent(key.name(), name -> new ArrayList<>()).add(value(key, datum.text(), notation));
            }
        }
        return values;
    }

    private static Object value(Key key, String text, Notation notation) {
        if (!key.list()) {
            return key.type().parse(key.type() == CellType.STRING ? text : text.strip(), notation);
        }
        try (JsonParser json = JSON.createParser(text)) {
            List<Object> items = new ArrayList<>();
            boolean array = json.nextToken() == JsonToken.START_ARRAY;
            while (array
                    && json.nextToken().isScalarValue()
                    && (key.type() == CellType.STRING || json.getTextLength() > 0)) {
                items.add(key.type().parse(json.getText(), notation));
            }
            if (json.currentToken() != JsonToken.END_ARRAY) {
                throw new IOException();
            }
            return items;
        } catch (IOException e) {
            throw new BadValue(quote(text) + " is not a JSON array of " + key.type());
        }
    }

    private List<String> labels() {
        if (label != null && !label.isEmpty()) {
            return List.of(label);
        }
        return apocLabel == null
                ? List.of()
                : Arrays.stream(apocLabel.split(":"))
                        .filter(name -> !name.isEmpty())
                        .toList();
    }

    private static long end(String text, GraphSink sink) {
        long ref = sink.findByText(sink.space(""), text, true);
        if (ref == NONE) {
            throw GraphSink.missing(text);
        }
        return ref;
    }

    private static String required(@Nullable String value, String attribute) {
        if (value == null || value.isEmpty()) {
            throw new BadValue("the " + attribute + " is missing or empty");
        }
        return value;
    }
}
