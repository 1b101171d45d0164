package dev.catena.cli.internal.remote;

import dev.catena.internal.structure.Labels;
import dev.catena.server.internal.value.TypedJson;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedEdge;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedProperty;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertex;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertexProperty;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.jspecify.annotations.Nullable;

/** Reads a server's JSON back into values that print as they would from a local store. */
public final class RemoteValues {
    private RemoteValues() {}

    /** Reads the value that starts at the current token. */
    public static @Nullable Object read(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case START_ARRAY -> readList(json);
            case START_OBJECT -> readObject(json);
            case VALUE_NUMBER_FLOAT -> {
                String digits = json.getText();
                Double near = Double.valueOf(digits);
                yield near.toString().equals(digits) ? near : (Object) new BigDecimal(digits);
            }
            default -> QueryParameters.read(json);
        };
    }

    public static List<@Nullable Object> readList(JsonParser json) throws IOException {
        List<@Nullable Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            items.add(read(json));
        }
        return items;
    }

    private static @Nullable Object readObject(JsonParser json) throws IOException {
        Map<Object, @Nullable Object> members = new LinkedHashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            json.nextToken();
            members.put(name, read(json));
        }
        return switch (String.valueOf(members.get("@type"))) {
            case "node" -> new Node(members);
            case "relationship" -> new Relationship(members);
            case "path" -> members.get("objects");
            case "property" -> new DetachedProperty<>((String) members.get("key"), members.get("value"));
            case "map" -> {
                Map<Object, Object> map = new LinkedHashMap<>();
                list(members.get("entries"))
                        .forEach(
                                entry -> map.put(list(entry).get(0), list(entry).get(1)));
                yield map;
            }
            default -> members.containsKey("@type") ? TypedJson.read(members) : members;
        };
    }

    private static List<?> list(@Nullable Object value) {
        return value instanceof List<?> list ? list : List.of();
    }

    private static Map<?, ?> propertiesOf(Map<?, ?> members) {
        return members.get("properties") instanceof Map<?, ?> map ? map : Map.of();
    }

    /** TinkerPop's detached elements would shuffle their properties. */
    @SuppressWarnings({"serial", "unchecked"}) // It is never serialised, and is given only property maps.
    private static final class Node extends DetachedVertex {
        private final Map<?, ?> ordered;

        Node(Map<?, ?> members) {
            super(members.get("id"), label(list(members.get("labels"))), Map.of());
            ordered = propertiesOf(members);
        }

        private static String label(List<?> labels) {
            return labels.isEmpty()
                    ? Vertex.DEFAULT_LABEL
                    : labels.stream().map(String::valueOf).collect(Collectors.joining(Labels.SEPARATOR));
        }

        @Override
        public <V> Iterator<VertexProperty<V>> properties(String... keys) {
            return ordered.entrySet().stream()
                    .<VertexProperty<V>>map(entry ->
                            new DetachedVertexProperty<>(0, (String) entry.getKey(), (V) entry.getValue(), Map.of()))
                    .iterator();
        }
    }

    @SuppressWarnings({"serial", "unchecked"}) // It is never serialised, and is given only property maps.
    private static final class Relationship extends DetachedEdge {
        private final Map<?, ?> ordered;

        Relationship(Map<?, ?> members) {
            super(
                    members.get("id"),
                    (String) members.get("type"),
                    Map.of(),
                    members.get("start"),
                    "",
                    members.get("end"),
                    "");
            ordered = propertiesOf(members);
        }

        @Override
        public <V> Iterator<Property<V>> properties(String... keys) {
            return ordered.entrySet().stream()
                    .<Property<V>>map(entry -> new DetachedProperty<>((String) entry.getKey(), (V) entry.getValue()))
                    .iterator();
        }
    }
}
