package dev.catena.cli.internal.remote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.jspecify.annotations.Nullable;

/** The values of {@code --param}: JSON where they are JSON, and otherwise text, so that {@code 007} stays text. */
public final class QueryParameters {
    private QueryParameters() {}

    public static Map<String, @Nullable Object> parse(Map<String, String> given) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        given.forEach((name, text) -> values.put(name, value(text)));
        return values;
    }

    public static @Nullable Object value(String text) {
        try (JsonParser json = new JsonFactory().createParser(text)) {
            if (json.nextToken() == null) {
                return text;
            }
            Object value = read(json);
            return json.nextToken() == null ? value : text;
        } catch (IOException notJson) {
            return text;
        }
    }

    static @Nullable Object read(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    items.add(read(json));
                }
                yield items;
            }
            case START_OBJECT -> {
                Map<String, @Nullable Object> entries = new LinkedHashMap<>();
                for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                    json.nextToken();
                    entries.put(key, read(json));
                }
                yield entries;
            }
            case VALUE_NUMBER_INT ->
                json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? json.getBigIntegerValue()
                        : (Object) json.getLongValue();
            case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NULL -> null;
            default -> json.getText();
        };
    }
}
