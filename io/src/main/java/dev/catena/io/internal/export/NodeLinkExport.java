package dev.catena.io.internal.export;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.jspecify.annotations.Nullable;

/** The JSON of NetworkX's {@code node_link_graph}: a directed multigraph, in which an edge's key is its id. */
public final class NodeLinkExport {
    private static final Set<Class<?>> HELD = Set.of(
            String.class, Boolean.class, Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class);
    private static final Set<String> OF_VERTICES = Set.of("id", "labelV");
    private static final Set<String> OF_EDGES = Set.of("source", "target", "key", "labelE");

    private final Snapshot snapshot;
    private final JsonGenerator json;
    private final PortableValues portable;

    private NodeLinkExport(Snapshot snapshot, JsonGenerator json) {
        this.snapshot = snapshot;
        this.json = json;
        this.portable = new PortableValues(snapshot, value -> HELD.contains(value.getClass()));
    }

    public static void write(Snapshot snapshot, OutputStream out) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out);
        json.writeStartObject();
        json.writeBooleanField("directed", true);
        json.writeBooleanField("multigraph", true);
        json.writeObjectFieldStart("graph");
        json.writeEndObject();
        for (Kind kind : Kind.values()) {
            json.writeArrayFieldStart(kind == Kind.VERTEX ? "nodes" : "edges");
            NodeLinkExport export = new NodeLinkExport(snapshot, json);
            for (RefCursor all = snapshot.all(kind); all.next(); snapshot.step()) {
                export.element(kind, all.ref());
            }
            json.writeEndArray();
        }
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    private void element(Kind kind, long ref) throws IOException {
        GraphView view = snapshot.view();
        json.writeStartObject();
        if (kind == Kind.EDGE) {
            id("source", Kind.VERTEX, view.source(ref), false);
            id("target", Kind.VERTEX, view.target(ref), false);
        }
        id(kind == Kind.VERTEX ? "id" : "key", kind, ref, true);
        json.writeStringField(
                XmlExport.labelKey(kind),
                kind == Kind.VERTEX ? snapshot.label(ref) : snapshot.typeName(view.type(ref)));
        Map<String, List<Object>> properties = snapshot.bareValues(kind, ref);
        for (Map.Entry<String, List<Object>> property : properties.entrySet()) {
            String key = property.getKey();
            String name = key;
            while ((kind == Kind.VERTEX ? OF_VERTICES : OF_EDGES).contains(name)
                    || (!name.equals(key) && properties.containsKey(name))) {
                name += "_";
            }
            if (!name.equals(key)) {
                snapshot.lose("'" + key + "': the format has the name, so it becomes '" + name + "'");
            }
            if (property.getValue().size() > 1) {
                snapshot.lose("'" + key + "': several values become one List");
            }
            json.writeFieldName(name);
            value(
                    key,
                    portable.of(
                            key,
                            property.getValue().size() > 1
                                    ? property.getValue()
                                    : property.getValue().get(0)));
        }
        json.writeEndObject();
    }

    private void id(String field, Kind kind, long ref, boolean own) throws IOException {
        Object id = snapshot.view().id(kind, ref);
        if (id instanceof Long || id instanceof Integer) {
            json.writeNumberField(field, ((Number) id).longValue());
            return;
        } else if (own && !(id instanceof String)) {
            snapshot.lose(kind.noun() + " ids: " + TypedText.className(id) + " becomes String");
        }
        json.writeStringField(field, TypedText.spell(id));
    }

    private void value(String key, @Nullable Object value) throws IOException {
        if (value instanceof Collection<?> items) {
            loseUnless(items instanceof List<?>, key, value, "List");
            json.writeStartArray();
            for (Object item : items) {
                value(key, item);
            }
            json.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                loseUnless(entry.getKey() instanceof String, key, value, "one whose keys are Strings");
                json.writeFieldName(String.valueOf(entry.getKey()));
                value(key, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof Number number) {
            loseUnless(
                    number instanceof Long || number instanceof Double,
                    key,
                    value,
                    number instanceof Float ? "Double" : "Long");
            // Python reads NaN as a number only without quotes.
            json.writeNumber(number.toString());

        } else {
            json.writeObject(value);
        }
    }

    private void loseUnless(boolean kept, String key, Object value, String becomes) {
        if (!kept) {
            snapshot.lose("'" + key + "': " + TypedText.className(value) + " becomes " + becomes);
        }
    }
}
