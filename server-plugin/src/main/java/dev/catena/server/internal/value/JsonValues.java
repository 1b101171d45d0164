package dev.catena.server.internal.value;

import dev.catena.internal.structure.Labels;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Results as plain JSON. An object with {@code "@type"} is always the server's own: a user's map that has such a key,
 * or whose keys would collide as text, is written as a list of entries.
 */
public final class JsonValues {
    public static final String TYPE = "@type";

    private JsonValues() {}

    public static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Number number) {
            writeNumber(json, number);
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof Vertex || value instanceof Edge) {
            writeElement(json, (Element) value);
        } else if (value instanceof Property<?> property) {
            start(json, "property");
            field(json, "key", property.key());
            field(json, "value", property.value());
            json.writeEndObject();
        } else if (value instanceof Path path) {
            start(json, "path");
            field(json, "objects", path.objects());
            json.writeEndObject();
        } else if (value instanceof Map<?, ?> map) {
            writeMap(json, map);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            writeMap(json, Collections.singletonMap(entry.getKey(), entry.getValue()));
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof byte[] bytes) {
            json.writeBinary(bytes);
        } else if (value instanceof ByteBuffer buffer) {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            json.writeBinary(bytes);
        } else {
            write(json, Plain.simplify(value));
        }
    }

    public static void field(JsonGenerator json, String name, @Nullable Object value) throws IOException {
        json.writeFieldName(name);
        write(json, value);
    }

    private static void writeNumber(JsonGenerator json, Number number) throws IOException {
        if (number instanceof Double real) {
            json.writeNumber(real);
        } else if (number instanceof Float real) {
            json.writeNumber(real);
        } else if (number instanceof BigDecimal || number instanceof BigInteger) {
            json.writeNumber(number.toString());
        } else {
            json.writeNumber(number.longValue());
        }
    }

    private static void writeElement(JsonGenerator json, Element element) throws IOException {
        start(json, element instanceof Edge ? "relationship" : "node");
        field(json, "id", element.id());
        if (element instanceof Edge edge) {
            field(json, "type", edge.label());
            field(json, "start", edge.outVertex().id());
            field(json, "end", edge.inVertex().id());
        } else {
            field(json, "labels", Labels.split(Plain.label(element, Vertex.DEFAULT_LABEL)));
        }
        field(json, "properties", Plain.propertyMap(element));
        json.writeEndObject();
    }

    private static void writeMap(JsonGenerator json, Map<?, ?> map) throws IOException {
        if (fitsObject(map)) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                field(json, String.valueOf(entry.getKey()), entry.getValue());
            }
        } else {
            start(json, "map");
            json.writeArrayFieldStart("entries");
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(json, Arrays.asList(entry.getKey(), entry.getValue()));
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private static boolean fitsObject(Map<?, ?> map) {
        Set<String> names = new HashSet<>(Set.of(TYPE));
        return map.keySet().stream().allMatch(key -> !(key instanceof Element) && names.add(String.valueOf(key)));
    }

    private static void start(JsonGenerator json, String type) throws IOException {
        json.writeStartObject();
        json.writeStringField(TYPE, type);
    }
}
