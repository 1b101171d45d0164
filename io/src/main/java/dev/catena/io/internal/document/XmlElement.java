package dev.catena.io.internal.document;

import static dev.catena.io.internal.text.BadValue.quote;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.io.internal.document.XmlKeys.Key;
import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.IdSpace;
import dev.catena.io.internal.text.BadValue;
import dev.catena.io.internal.text.CellType;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.Location;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.jspecify.annotations.Nullable;

/** A node or an edge as an XML file has it. */
final class XmlElement {
    private record Datum(Key key, String text, int line, int column) {}

    private static final JsonFactory JSON = new JsonFactory();

    private final XmlKeys keys;
    private final int line;
    private final int column;
    private final @Nullable String id;
    private final @Nullable String source;
    private final @Nullable String target;

    /** APOC's labels or type, or GEXF's kind. */
    private final @Nullable String tag;

    private final boolean group;
    private final List<Datum> data = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private @Nullable Datum reading;

    /** @param xml at the element's start */
    XmlElement(XmlCursor xml, XmlKeys keys, @Nullable String tag) {
        Location place = xml.place();
        this.keys = keys;
        this.line = place.getLineNumber();
        this.column = place.getColumnNumber();
        this.id = xml.attribute("id");
        this.source = xml.attribute("source");
        this.target = xml.attribute("target");
        this.tag = tag;
        this.group = xml.attribute("yfiles.foldertype") != null;
    }

    boolean isGroup() {
        return group;
    }

    void add(Key key, String text, Location place) {
        data.add(new Datum(key, text, place.getLineNumber(), place.getColumnNumber()));
    }

    /** A value that the format itself provides for, if the element has it. */
    void add(String name, CellType type, @Nullable String text) {
        if (text != null) {
            data.add(new Datum(new Key("", name, type, XmlKeys.Items.NONE, null), text, line, column));
        }
    }

    /** @param idsRepeat whether an edge's id only tells it from the others between the same two vertices */
    void load(GraphSink sink, boolean idsRepeat) {
        sink.progress().row();
        try {
            Map<String, List<Object>> values = values();
            reading = null;
            if (keys.kind == Kind.VERTEX) {
                values.forEach((name, all) -> sink.vertexValues(
                        sink.key(name), all.stream().map(GraphSink.Value::of).toList()));
                if (labels.isEmpty() && tag != null) {
                    Arrays.stream(tag.split(":"))
                            .filter(name -> !name.isEmpty())
                            .forEach(labels::add);
                }
                sink.addVertex(IdSpace.idOf(required(id, "id")), sink.labels(labels));
                return;
            }
            long from = end(required(source, "source"), sink);
            long to = end(required(target, "target"), sink);
            Object edgeId = id == null || id.isEmpty() ? null : IdSpace.idOf(id);
            if (idsRepeat && edgeId != null) {
                values.putIfAbsent("key", List.of(edgeId));
            }
            values.forEach((name, all) -> sink.property(Kind.EDGE, sink.key(name), all.size() == 1 ? all.get(0) : all));
            sink.addEdge(idsRepeat ? null : edgeId, from, sink.type(labels.isEmpty() ? tag : labels.get(0)), to);
        } catch (RuntimeException e) {
            String row = keys.kind == Kind.VERTEX ? "node " + id : "edge from " + source + " to " + target;
            sink.reject(
                    e,
                    keys.input.name(),
                    reading == null ? line : reading.line(),
                    reading == null ? column : reading.column(),
                    row);
        }
    }

    /** By name. It also finds the labels. */
    private Map<String, List<Object>> values() {
        for (Key key : keys.byId.values()) {
            if (key.otherwise() != null
                    && data.stream().noneMatch(datum -> datum.key().equals(key))) {
                data.add(new Datum(key, key.otherwise(), line, column));
            }
        }
        Map<String, List<Object>> values = new LinkedHashMap<>();
        for (Datum datum : data) {
            reading = datum;
            Key key = datum.key();
            boolean repeatsTag = datum.text().equals(tag) && key.id().startsWith("label");
            if (key.id().isEmpty()
                    && data.stream()
                            .anyMatch(other -> !other.key().id().isEmpty()
                                    && other.key().name().equals(key.name()))) {
                keys.input.note("where the key " + quote(key.name()) + " has a value, the format's own " + key.name()
                        + " is left out");
            } else if (keys.isLabel(key)) {
                if (!datum.text().isEmpty()) {
                    labels.add(datum.text());
                }
            } else if (!repeatsTag
                    && (key.type() == CellType.STRING
                            || !(datum.text().isBlank() || datum.text().equals("null")))) {
                values.computeIfAbsent(key.name(), name -> new ArrayList<>()).add(value(key, datum.text()));
            }
        }
        return values;
    }

    private Object value(Key key, String text) {
        return switch (key.items()) {
            case NONE -> scalar(key, text);
            case JSON -> jsonItems(key, text);
            case GEXF ->
                Arrays.stream(
                                text.startsWith("[") && text.endsWith("]")
                                        ? text.substring(1, text.length() - 1)
                                                .split(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)")
                                        : text.split("\\|"))
                        .filter(item -> !item.isBlank())
                        .map(item -> scalar(key, item.strip().replaceFirst("(?s)^([\"'])(.*)\\1$", "$2")))
                        .toList();
        };
    }

    private Object scalar(Key key, String text) {
        if (key.type() != CellType.STRING && text.isBlank()) {
            throw new BadValue("an item of " + quote(key.name()) + " is empty");
        }
        return keys.widths().parse(key.type(), key.type() == CellType.STRING ? text : text.strip(), keys.notation);
    }

    private List<Object> jsonItems(Key key, String text) {
        try (JsonParser json = JSON.createParser(text)) {
            List<Object> items = new ArrayList<>();
            boolean array = json.nextToken() == JsonToken.START_ARRAY;
            while (array && !json.nextToken().isStructEnd()) {
                // A point is an object, and stays text as it does outside a list.
                int start = (int) json.currentTokenLocation().getCharOffset();
                boolean nested = json.currentToken().isStructStart();
                items.add(scalar(
                        key,
                        nested
                                ? text.substring(start, (int)
                                        json.skipChildren().currentLocation().getCharOffset())
                                : json.getText()));
            }
            if (json.currentToken() != JsonToken.END_ARRAY) {
                throw new IOException();
            }
            return items;
        } catch (IOException e) {
            throw new BadValue(quote(text) + " is not a JSON array of " + key.type());
        }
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
