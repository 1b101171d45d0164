package dev.catena.io.internal.document;

import static dev.catena.io.internal.text.BadValue.quote;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.io.internal.load.Description;
import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.load.IdSpace;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.BadValue;
import dev.catena.io.internal.text.Input;
import dev.catena.storage.Point;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonLocation;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.apache.tinkerpop.shaded.jackson.core.json.JsonReadFeature;
import org.jspecify.annotations.Nullable;

/** JSON that lists nodes and links: that of NetworkX, D3 and Cytoscape, and the four layouts of APOC. */
public final class NodeLinkReader extends JsonReader {
    private static final Pattern APOC = Pattern.compile("\"type\"\\s*:\\s*\"(node|relationship)\"");

    /** What only the others start with, whose nodes may well have such a type too. */
    private static final Pattern LINKS = Pattern.compile(
            "\"(directed|multigraph)\"\\s*:\\s*\\w+\\s*,\\s*\"(multigraph|graph|nodes)\"|\"(links|edges)\"\\s*:\\s*\\[\\s*\\{");

    private static final Set<String> OWN_FIELDS =
            Set.of("directed", "multigraph", "nodes", "links", "rels", "elements");

    private final ImportOptions.Columns named;
    private final boolean fromApoc;
    private long position;

    public NodeLinkReader(Input input, ImportOptions options) {
        super(input);
        this.named = options.columns();
        String head = input.head();
        this.fromApoc = APOC.matcher(head).find() && !LINKS.matcher(head).find();
    }

    /** Whether JSON that starts so is for this reader, and not GraphSON. */
    public static boolean recognises(String head) {
        try (JsonParser json = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build()
                .createParser(head)) {
            if (json.nextToken() == JsonToken.START_ARRAY) {
                json.nextToken();
            }
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                if (OWN_FIELDS.contains(name)
                        || (name.equals("type") && json.getText().matches("node|relationship"))) {
                    return true;
                }
                json.skipChildren();
            }
            return false;
        } catch (IOException cutShort) {
            return head.contains("\"source\"") && !head.contains("\"outV") && !head.contains("\"properties\"");
        }
    }

    @Override
    public Description describe() {
        return new Description(
                input.name(),
                "vertices and edges, " + (fromApoc ? "APOC's" : "node-link") + " JSON in " + input.charset(),
                List.of());
    }

    @Override
    void value(JsonParser json, Kind wanted, GraphSink sink) throws IOException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                value(json, wanted, sink);
            }
            return;
        }
        JsonLocation start = requireObject(json);
        Map<String, @Nullable Object> others = new LinkedHashMap<>();
        boolean lists = false;
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            switch (name) {
                case "nodes", "edges", "links", "rels" -> {
                    lists = true;
                    list(json, name.equals("nodes") ? Kind.VERTEX : Kind.EDGE, wanted, sink);
                }
                case "elements" -> {
                    lists = true;
                    value(json, wanted, sink);
                }
                case "adjacency" ->
                    throw at(
                            json.currentTokenLocation(),
                            "this is NetworkX's adjacency JSON. Write it with node_link_data");
                default -> others.put(name, GraphSonValues.untyped(GraphSonValues.tree(json)));
            }
        }
        if (!lists) {
            boolean edge = "relationship".equals(others.get("type"))
                    || (others.get("data") instanceof Map<?, ?> data && data.containsKey("source"));
            if (!fromApoc && !others.containsKey("data")) {
                throw at(start, "this object has no list of \"nodes\"");
            } else if (edge == (wanted == Kind.EDGE)) {
                load(others, wanted, start, sink);
            }
        } else if (Boolean.FALSE.equals(others.get("directed"))) {
            input.note("each undirected edge is stored once, from its source to its target");
        }
    }

    /** An array, or an object with a field for each id. */
    private void list(JsonParser json, Kind kind, Kind wanted, GraphSink sink) throws IOException {
        if (kind != wanted || json.currentToken().isScalarValue()) {
            json.skipChildren();
            return;
        }
        position = 0;
        while (!json.nextToken().isStructEnd()) {
            String name = json.currentToken() == JsonToken.FIELD_NAME ? json.currentName() : null;
            if (name != null) {
                json.nextToken();
            }
            JsonLocation start = requireObject(json);
            Map<?, ?> fields = (Map<?, ?>) Objects.requireNonNull(GraphSonValues.untyped(GraphSonValues.tree(json)));
            Map<Object, @Nullable Object> own = new LinkedHashMap<>(fields);
            if (name != null && kind == Kind.VERTEX) {
                own.putIfAbsent("id", name);
            }
            load(own, kind, start, sink);
            position++;
        }
    }

    private JsonLocation requireObject(JsonParser json) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw at(json.currentTokenLocation(), quote(json.getText()) + " stands where an object belongs");
        }
        return json.currentTokenLocation();
    }

    private void load(Map<?, ?> fields, Kind kind, JsonLocation place, GraphSink sink) {
        sink.progress().row();
        try {
            if (fromApoc) {
                loadApoc(fields, kind, sink);
            } else {
                // Cytoscape wraps the fields.
                boolean wrapped = !fields.containsKey(kind == Kind.VERTEX ? "id" : "source")
                        && fields.get("data") instanceof Map<?, ?>;
                loadPlain(
                        new LinkedHashMap<>(wrapped ? GraphSonValues.fields(fields.get("data")) : fields), kind, sink);
            }
        } catch (RuntimeException e) {
            sink.reject(e, input.name(), place.getLineNr(), place.getColumnNr(), fields.toString());
        }
    }

    /** D3 knows a node with no id by its position. */
    private void loadPlain(Map<?, ?> fields, Kind kind, GraphSink sink) {
        Object label = fields.remove(
                kind == Kind.VERTEX
                        ? Objects.requireNonNullElse(named.label(), "labelV")
                        : Objects.requireNonNullElse(named.type(), "labelE"));
        if (kind == Kind.VERTEX) {
            Object id = fields.remove(named.id() != null && fields.containsKey(named.id()) ? named.id() : "id");
            properties(fields, kind, sink);
            sink.addVertex(id == null ? (Object) position : storable(id), sink.labels(names(label)));
            return;
        }
        long from = end(fields.remove("source"), sink);
        long to = end(fields.remove("target"), sink);
        // An export has the edge's id there, and NetworkX a number that starts again for each pair of vertices.
        Object id = label != null && named.type() == null ? fields.remove("key") : null;
        properties(fields, kind, sink);
        sink.addEdge(id == null ? null : storable(id), from, sink.type(label == null ? null : label.toString()), to);
    }

    private void loadApoc(Map<?, ?> fields, Kind kind, GraphSink sink) {
        Object id = fields.get("id");
        if (id == null) {
            throw new BadValue("the id is missing");
        }
        Map<Object, @Nullable Object> values = new LinkedHashMap<>(GraphSonValues.fields(fields.get("properties")));
        values.replaceAll((name, value) -> withPoints(value));
        if (kind == Kind.VERTEX) {
            properties(values, kind, sink);
            sink.addVertex(IdSpace.idOf(id.toString()), sink.labels(names(fields.get("labels"))));
        } else {
            long from = end(GraphSonValues.fields(fields.get("start")).get("id"), sink);
            long to = end(GraphSonValues.fields(fields.get("end")).get("id"), sink);
            properties(values, kind, sink);
            sink.addEdge(IdSpace.idOf(id.toString()), from, sink.type(Objects.toString(fields.get("label"), "")), to);
        }
    }

    /** Neo4j stores no other map. */
    private static @Nullable Object withPoints(@Nullable Object value) {
        if (value instanceof Map<?, ?> fields && fields.containsKey("crs")) {
            fields.values().removeIf(Objects::isNull);
            return Point.of(fields);
        }
        return value instanceof List<?> items
                ? items.stream().map(NodeLinkReader::withPoints).toList()
                : value;
    }

    private static void properties(Map<?, ?> values, Kind kind, GraphSink sink) {
        values.forEach((name, value) -> sink.property(kind, sink.key(name.toString()), value));
    }

    private static List<String> names(@Nullable Object label) {
        return label instanceof List<?> several
                ? several.stream().map(String::valueOf).toList()
                : label == null || "".equals(label) ? List.of() : List.of(label.toString());
    }

    /** NetworkX's nodes may be tuples. */
    private static Object storable(Object id) {
        return id instanceof Long || id instanceof String ? id : id.toString();
    }

    /** Cytoscape's JSON may have a number here for an id that is text. */
    private static long end(@Nullable Object given, GraphSink sink) {
        Object id = given instanceof Map<?, ?> node ? node.get("id") : given;
        if (id == null || sink.has(storable(id))) {
            return sink.require(id == null ? null : storable(id));
        }
        long ref = sink.findByText(sink.space(""), id.toString(), true);
        if (ref == NONE) {
            throw GraphSink.missing(id);
        }
        return ref;
    }
}
