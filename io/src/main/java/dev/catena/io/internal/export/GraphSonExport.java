package dev.catena.io.internal.export;

import dev.catena.io.internal.document.GraphSonScalars;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.VertexValue;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.Timestamp;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.jspecify.annotations.Nullable;

/** GraphSON 3 with types: a line for each vertex, with its edges on both sides, as TinkerPop reads it. */
public final class GraphSonExport {
    private final Snapshot snapshot;
    private final JsonGenerator json;
    private final PortableValues portable;

    private GraphSonExport(Snapshot snapshot, JsonGenerator json) {
        this.snapshot = snapshot;
        this.json = json;
        this.portable = new PortableValues(snapshot, GraphSonExport::holds);
    }

    public static void write(Snapshot snapshot, OutputStream out) throws IOException {
        JsonGenerator json = new JsonFactory().setRootValueSeparator(null).createGenerator(out);
        GraphSonExport export = new GraphSonExport(snapshot, json);
        for (RefCursor all = snapshot.all(Kind.VERTEX); all.next(); snapshot.step()) {
            export.vertex(all.ref());
            json.writeRaw('\n');
        }
        json.flush();
    }

    private static boolean holds(Object value) {
        boolean finerThanMillis = value instanceof Timestamp stamp && stamp.getNanos() % 1_000_000 != 0;
        return value instanceof String
                || value instanceof Boolean
                || (GraphSonScalars.of(value) != null && !finerThanMillis);
    }

    private void vertex(long vertex) throws IOException {
        json.writeStartObject();
        id("id", snapshot.view().id(Kind.VERTEX, vertex));
        json.writeStringField("label", snapshot.label(vertex));
        snapshot.countLosses(false);
        edges(vertex, Side.IN);
        snapshot.countLosses(true);
        edges(vertex, Side.OUT);
        Map<String, List<VertexValue>> properties = snapshot.vertexProperties(vertex);
        if (!properties.isEmpty()) {
            json.writeObjectFieldStart("properties");
            for (Map.Entry<String, List<VertexValue>> property : properties.entrySet()) {
                json.writeArrayFieldStart(property.getKey());
                for (VertexValue value : property.getValue()) {
                    json.writeStartObject();
                    id("id", value.id());
                    json.writeFieldName("value");
                    value(portable.of(property.getKey(), value.value()));
                    properties(snapshot.metaProperties(value));
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void edges(long vertex, Side side) throws IOException {
        List<Group> groups = snapshot.groups(vertex, side);
        if (groups.isEmpty()) {
            return;
        }
        json.writeObjectFieldStart(side == Side.OUT ? "outE" : "inE");
        for (Group group : groups) {
            json.writeArrayFieldStart(snapshot.typeName(group.type()));
            for (EdgeCursor edges = snapshot.edges(vertex, group); edges.next(); snapshot.step()) {
                json.writeStartObject();
                id("id", snapshot.view().id(Kind.EDGE, edges.ref()));
                id(side == Side.OUT ? "inV" : "outV", snapshot.view().id(Kind.VERTEX, edges.neighbour()));
                properties(snapshot.edgeProperties(edges.ref()));
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private void id(String field, Object id) throws IOException {
        json.writeFieldName(field);
        value(portable.of("id", id));
    }

    private void properties(Map<String, @Nullable Object> properties) throws IOException {
        if (!properties.isEmpty()) {
            json.writeObjectFieldStart("properties");
            for (Map.Entry<String, @Nullable Object> property :
                    portable.ofEach(properties).entrySet()) {
                json.writeFieldName(property.getKey());
                value(property.getValue());
            }
            json.writeEndObject();
        }
    }

    private void value(@Nullable Object value) throws IOException {
        if (value == null || value instanceof String || value instanceof Boolean) {
            json.writeObject(value);
            return;
        }
        GraphSonScalars.Scalar scalar = GraphSonScalars.of(value);
        json.writeStartObject();
        json.writeStringField(
                "@type",
                scalar != null
                        ? scalar.name()
                        : value instanceof Map<?, ?> ? "g:Map" : value instanceof Set<?> ? "g:Set" : "g:List");
        json.writeFieldName("@value");
        if (scalar == null) {
            items(value);
        } else if (value instanceof Double || value instanceof Float) {
            // Jackson quotes NaN and the infinities, as GraphSON wants.
            json.writeObject(value);
        } else if (scalar.numeric()) {
            json.writeNumber(value instanceof Date date ? String.valueOf(date.getTime()) : value.toString());
        } else {
            json.writeString(TypedText.spell(value));
        }
        json.writeEndObject();
    }

    private void items(Object container) throws IOException {
        json.writeStartArray();
        if (container instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                value(entry.getKey());
                value(entry.getValue());
            }
        } else {
            for (Object item : (Collection<?>) container) {
                value(item);
            }
        }
        json.writeEndArray();
    }
}
