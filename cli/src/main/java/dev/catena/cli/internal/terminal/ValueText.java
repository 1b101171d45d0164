package dev.catena.cli.internal.terminal;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Values as a person reads them. Text is quoted only inside another value. */
public final class ValueText {
    private ValueText() {}

    public static String of(@Nullable Object value) {
        Object plain = plain(value);
        return plain instanceof String text ? text : nested(plain);
    }

    /** An element that is a key is named, and not spelled out. */
    public static String ofKey(@Nullable Object key) {
        return key instanceof Element ? key.toString() : of(key);
    }

    private static String nested(@Nullable Object given) {
        Object value = plain(given);
        if (value instanceof String text) {
            return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        } else if (value instanceof Property<?> property) {
            return property.key() + ": " + nested(property.value());
        } else if (value instanceof Vertex vertex) {
            return "(" + inside(vertex) + ")";
        } else if (value instanceof Edge edge) {
            return "(" + edge.outVertex().id() + ")-[" + inside(edge) + "]->("
                    + edge.inVertex().id() + ")";
        } else if (value instanceof Map<?, ?> map) {
            StringJoiner entries = new StringJoiner(", ", "{", "}");
            map.forEach((key, item) -> entries.add(ofKey(key) + ": " + nested(item)));
            return entries.toString();
        } else if (value instanceof Iterable<?> items) {
            StringJoiner joined = new StringJoiner(", ", "[", "]");
            items.forEach(item -> joined.add(nested(item)));
            return joined.toString();
        }
        return String.valueOf(value);
    }

    private static String inside(Element element) {
        Map<String, @Nullable Object> properties = properties(element);
        return element.id() + ":" + element.label() + (properties.isEmpty() ? "" : " " + nested(properties));
    }

    /** A key with several values has a list. */
    public static Map<String, @Nullable Object> properties(Element element) {
        Map<String, List<@Nullable Object>> values = new LinkedHashMap<>();
        element.properties()
                .forEachRemaining(property -> values.computeIfAbsent(property.key(), key -> new ArrayList<>())
                        .add(property.value()));
        Map<String, @Nullable Object> properties = new LinkedHashMap<>();
        values.forEach((key, all) -> properties.put(key, all.size() == 1 ? all.get(0) : all));
        return properties;
    }

    /** Replaces the classes that do not print well by text, lists and maps. */
    public static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        } else if (value instanceof ByteBuffer buffer) {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            return plain(bytes);
        } else if (value instanceof Date date) {
            return Instant.ofEpochMilli(date.getTime());
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return Collections.singletonMap(entry.getKey(), entry.getValue());
        } else if (value != null && value.getClass().isArray()) {
            List<@Nullable Object> items = new ArrayList<>();
            for (int i = 0; i < Array.getLength(value); i++) {
                items.add(Array.get(value, i));
            }
            return items;
        }
        return value;
    }

    public static boolean isNonFinite(Number number) {
        return (number instanceof Double || number instanceof Float) && !Double.isFinite(number.doubleValue());
    }

    /** Spells out control characters, which would break a line or steer a terminal. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        for (char next : text.toCharArray()) {
            switch (next) {
                case '\n' -> shown.append("\\n");
                case '\r' -> shown.append("\\r");
                case '\t' -> shown.append("\\t");
                default -> {
                    if (Character.isISOControl(next)) {
                        shown.append(String.format("\\u%04x", (int) next));
                    } else {
                        shown.append(next);
                    }
                }
            }
        }
        return shown.toString();
    }
}
