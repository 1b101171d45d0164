package dev.catena.io.internal.document;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.Description;
import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.text.Input;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.shaded.jackson.core.JsonLocation;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.jspecify.annotations.Nullable;

/**
 * GraphSON 1, 2 and 3: a vertex with its edges on each line, the same inside {@code "vertices"}, or lists of vertices
 * and edges. A hub's edges are streamed.
 */
public final class GraphSonReader extends JsonReader {

    private final StarLoader stars = new StarLoader();

    /** The ids that stand after their vertex's edges, by where the vertex starts. The first pass finds them. */
    private final Map<Long, @Nullable Object> lateIds = new HashMap<>();

    public GraphSonReader(Input input) {
        super(input);
    }

    @Override
    void value(JsonParser json, Kind wanted, GraphSink sink) throws IOException {
        new Pass(json, wanted, sink).any();
    }

    @Override
    public Description describe() {
        return new Description(input.name(), "vertices and edges, GraphSON in " + input.charset(), List.of());
    }

    private final class Pass {
        private final JsonParser json;
        private final Kind wanted;
        private final GraphSink sink;

        Pass(JsonParser json, Kind wanted, GraphSink sink) {
            this.json = json;
            this.wanted = wanted;
            this.sink = sink;
        }

        /** An element, or something that holds elements. */
        void any() throws IOException {
            if (json.currentToken() == JsonToken.START_ARRAY) {
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    any();
                }
                return;
            }
            expect(JsonToken.START_OBJECT);
            JsonLocation start = json.currentTokenLocation();
            Map<String, @Nullable Object> fields = new HashMap<>();
            boolean holder = false;
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                switch (name) {
                    case "vertices", "edges", "@value" -> {
                        holder = true;
                        any();
                    }
                    case "outE", "inE" -> adjacency(name.equals("outE"), fields, start);
                    case "id", "label", "properties", "outV", "inV" -> fields.put(name, GraphSonValues.tree(json));
                    case "@type", "type", "outVLabel", "inVLabel", "mode" -> json.skipChildren();
                    default ->
                        throw at(
                                json.currentTokenLocation(),
                                "this is not GraphSON, which has no field " + quote(name)
                                        + ", and has no list of \"nodes\" as node-link JSON has");
                }
            }
            lateIds.replace(start.getCharOffset(), fields.get("id"));
            boolean edge = fields.containsKey("outV") || fields.containsKey("inV");
            if (!holder && wanted == (edge ? Kind.EDGE : Kind.VERTEX)) {
                load(start, fields);
            }
        }

        /** @param vertex the fields that came before */
        private void adjacency(boolean out, Map<String, @Nullable Object> vertex, JsonLocation start)
                throws IOException {
            if (!vertex.containsKey("id")) {
                vertex.put("id", lateIds.get(start.getCharOffset()));
                lateIds.putIfAbsent(start.getCharOffset(), null);
            }
            expect(JsonToken.START_OBJECT);
            for (String type = json.nextFieldName(); type != null; type = json.nextFieldName()) {
                json.nextToken();
                expect(JsonToken.START_ARRAY);
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    expect(JsonToken.START_OBJECT);
                    if (wanted == Kind.EDGE && stars.takes(out)) {
                        JsonLocation place = json.currentTokenLocation();
                        Map<Object, @Nullable Object> edge =
                                new HashMap<>(GraphSonValues.fields(GraphSonValues.tree(json)));
                        edge.put("label", type);
                        edge.put(out ? "outV" : "inV", vertex.get("id"));
                        load(place, edge);
                    } else {
                        stars.count(out, wanted == Kind.VERTEX ? 1 : 0);
                        json.skipChildren();
                    }
                }
            }
        }

        private void load(JsonLocation place, Map<?, ?> fields) {
            try {
                Object id = GraphSonValues.value(fields.get("id"));
                String label = Objects.toString(fields.get("label"), "");
                Object properties = fields.get("properties");
                if (wanted == Kind.VERTEX) {
                    StarLoader.addVertex(sink, id, label, GraphSonValues.vertexProperties(properties));
                } else {
                    StarLoader.addEdge(
                            sink,
                            id,
                            GraphSonValues.value(fields.get("outV")),
                            label,
                            GraphSonValues.value(fields.get("inV")),
                            GraphSonValues.properties(properties));
                }
            } catch (RuntimeException e) {
                sink.reject(e, input.name(), place.getLineNr(), place.getColumnNr(), fields.toString());
            }
        }

        private void expect(JsonToken token) throws IOException {
            if (json.currentToken() != token) {
                throw at(
                        json.currentTokenLocation(),
                        "GraphSON has " + token.asString() + " here, and not " + quote(json.getText()));
            }
        }
    }
}
