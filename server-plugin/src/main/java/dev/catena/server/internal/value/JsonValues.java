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

    private final JsonGenerator json;
    private final boolean typed;

    /** @param typed whether the values that JSON lacks keep their class, as {@link TypedJson} has them */
    public JsonValues(JsonGenerator json, boolean typed) {
        this.json = json;
        this.typed = typed;
    }

    public void write(@Nullable Object value) throws IOException {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof String text) {
            json.writeString(text);
        } else if (typed && isLostInJson(value)) {
            json.writeObject(TypedJson.write(value));
        } else if (value instanceof Number number) {
            writeNumber(number);
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof Vertex || value instanceof Edge) {
            writeElement((Element) value);
        } else if (value instanceof Property<?> property) {
            start("property");
            field("key", property.key());
            field("value", property.value());
            json.writeEndObject();
        } else if (value instanceof Path path) {
            start("path");
            field("objects", path.objects());
            json.writeEndObject();
        } else if (value instanceof Map<?, ?> map) {
            writeMap(map);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            writeMap(Collections.singletonMap(entry.getKey(), entry.getValue()));
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item);
            }
            json.writeEndArray();
        } else if (value instanceof byte[] bytes) {
            json.writeBinary(bytes);
        } else if (value instanceof ByteBuffer buffer) {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            json.writeBinary(bytes);
        } else {
            write(Plain.simplify(value));
        }
    }

    private void field(String name, @Nullable Object value) throws IOException {
        json.writeFieldName(name);
        write(value);
    }

    private static boolean isLostInJson(Object value) {
        return value instanceof Double real
                ? !Double.isFinite(real)
                : value instanceof Float single
                        ? !Float.isFinite(single)
                        : !(value instanceof Number) && TypedJson.isTagged(value);
    }

    private void writeNumber(Number number) throws IOException {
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

    private void writeElement(Element element) throws IOException {
        start(element instanceof Edge ? "relationship" : "node");
        field("id", element.id());
        if (element instanceof Edge edge) {
            field("type", edge.label());
            field("start", edge.outVertex().id());
            field("end", edge.inVertex().id());
        } else {
            field("labels", Labels.split(Plain.label(element, Vertex.DEFAULT_LABEL)));
        }
        field("properties", Plain.propertyMap(element));
        json.writeEndObject();
    }

    private void writeMap(Map<?, ?> map) throws IOException {
        if (fitsObject(map)) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                field(String.valueOf(entry.getKey()), entry.getValue());
            }
        } else {
            start("map");
            json.writeArrayFieldStart("entries");
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(Arrays.asList(entry.getKey(), entry.getValue()));
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private static boolean fitsObject(Map<?, ?> map) {
        Set<String> names = new HashSet<>(Set.of(TYPE));
        return map.keySet().stream().allMatch(key -> !(key instanceof Element) && names.add(String.valueOf(key)));
    }

    private void start(String type) throws IOException {
        json.writeStartObject();
        json.writeStringField(TYPE, type);
    }
}
