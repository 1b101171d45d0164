package dev.catena.io.internal.document;

import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.util.Objects;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonLocation;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonProcessingException;
import org.apache.tinkerpop.shaded.jackson.core.StreamReadConstraints;
import org.apache.tinkerpop.shaded.jackson.core.json.JsonReadFeature;

/** A document of one or many JSON values. */
abstract class JsonReader extends TwoPassReader {
    private static final int LONGEST_TEXT = 64 << 20;

    JsonReader(Input input) {
        super(input);
    }

    /** Reads the value that starts at the parser's token. */
    abstract void value(JsonParser json, Kind wanted, GraphSink sink) throws IOException;

    @Override
    final void read(Kind wanted, GraphSink sink) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(LONGEST_TEXT)
                        .build())
                .build();
        try (JsonParser json = factory.createParser(input.openText(sink.progress()::advance))) {
            try {
                while (json.nextToken() != null) {
                    value(json, wanted, sink);
                }
            } catch (JsonProcessingException e) {
                String reason = e.getOriginalMessage().replaceFirst("(?s)\\s*\\([^(]*\\[Source.*", "");
                throw at(
                        Objects.requireNonNullElse(e.getLocation(), json.currentLocation()),
                        "malformed JSON: " + reason);
            }
        }
    }

    final InputException at(JsonLocation place, String reason) {
        return new InputException(input.name(), place.getLineNr(), place.getColumnNr(), reason);
    }
}
