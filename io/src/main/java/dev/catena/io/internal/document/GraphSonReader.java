package dev.catena.io.internal.document;

import static dev.catena.io.internal.document.GraphSonValues.value;
import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonLocation;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonProcessingException;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.apache.tinkerpop.shaded.jackson.core.StreamReadConstraints;
import org.apache.tinkerpop.shaded.jackson.core.json.JsonReadFeature;
import org.jspecify.annotations.Nullable;

/**
 * GraphSON 1, 2 and 3: a vertex with its edges on each line, the same inside {@code "vertices"}, or lists of vertices
 * and edges. A hub's edges are streamed.
 */
public final class GraphSonReader extends TwoPassReader {
    private static final int LONGEST_TEXT = 64 << 20;

    private final StarLoader stars = new StarLoader();

    /** The ids that stand after their vertex's edges, by where the vertex starts. The first pass finds them. */
    private final Map<Long, @Nullable Object> lateIds = new HashMap<>();

    public GraphSonReader(Input input) {
        super(input);
    }

    @Override
    void read(Kind wanted, GraphSink sink) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(LONGEST_TEXT)
                        .build())
                .build();
        try (JsonParser json = factory.createParser(input.openText(sink.progress()::advance))) {
            try {
                Pass pass = new Pass(json, wanted, sink);
                while (json.nextToken() != null) {
                    pass.any();
                }
            } catch (JsonProcessingException e) {
                String reason = e.getOriginalMessage().replaceFirst("(?s)\\s*\\([^(]*\\[Source.*", "");
                throw at(
                        Objects.requireNonNullElse(e.getLocation(), json.currentLocation()),
                        "malformed JSON: " + reason);
            }
        }
    }

    private InputException at(JsonLocation place, String reason) {
        return new InputException(input.name(), place.getLineNr(), place.getColumnNr(), reason);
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
                                json.currentTokenLocation(), "this is not GraphSON, which has no field " + quote(name));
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
                Object id = value(fields.get("id"));
                String label = Objects.toString(fields.get("label"), "");
                Object properties = fields.get("properties");
                if (wanted == Kind.VERTEX) {
                    StarLoader.addVertex(sink, id, label, GraphSonValues.vertexProperties(properties));
                } else {
                    StarLoader.addEdge(
                            sink,
                            id,
                            value(fields.get("outV")),
                            label,
                            value(fields.get("inV")),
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
