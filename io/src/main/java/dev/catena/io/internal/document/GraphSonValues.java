package dev.catena.io.internal.document;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.GraphSink;
import dev.catena.io.internal.text.BadValue;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.jspecify.annotations.Nullable;

/** GraphSON's values, typed or not. JSON is first read into a plain tree, so that a bad value spoils only its row. */
final class GraphSonValues {
    /** A number with a fraction, as written, since its type may be yet to come. */
    private record Decimal(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    private GraphSonValues() {}

    /** The value at the parser's current token. */
    static @Nullable Object tree(JsonParser json) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                fields.put(name, tree(json));
            }
            return fields;
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(tree(json));
            }
            return items;
        }
        return switch (json.currentToken()) {
            case VALUE_NUMBER_INT -> json.getNumberValue();
            case VALUE_NUMBER_FLOAT -> new Decimal(json.getText());
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NULL -> null;
            default -> json.getText();
        };
    }

    static @Nullable Object value(@Nullable Object tree) {
        if (tree instanceof Decimal decimal) {
            return Double.valueOf(decimal.text());
        } else if (tree instanceof List<?> items) {
            List<@Nullable Object> values = new ArrayList<>();
            items.forEach(item -> values.add(value(item)));
            return values;
        } else if (tree instanceof Map<?, ?> fields) {
            return fields.get("@type") instanceof String type ? typed(type, fields.get("@value")) : properties(fields);
        }
        return tree;
    }

    private static @Nullable Object typed(String type, @Nullable Object body) {
        GraphSonScalars.Scalar scalar = GraphSonScalars.named(type);
        if (scalar != null && body != null) {
            try {
                return scalar.parser().apply(body.toString());
            } catch (IllegalArgumentException | DateTimeException | IndexOutOfBoundsException e) {
                throw new BadValue(quote(body) + " is not a " + type);
            }
        } else if (type.equals("g:Property")) {
            return value(fields(body).get("value"));
        } else if (value(body) instanceof List<?> items) {
            if (type.equals("g:List") || type.equals("g:Set")) {
                return type.equals("g:List") ? items : new LinkedHashSet<>(items);
            } else if (type.equals("g:Map") && items.size() % 2 == 0) {
                Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
                for (int i = 0; i < items.size(); i += 2) {
                    map.put(items.get(i), items.get(i + 1));
                }
                return map;
            }
        }
        throw new BadValue("a value of the type " + quote(type) + " cannot be imported");
    }

    /** The fields of an object, whether or not a type wraps it. */
    static Map<?, ?> fields(@Nullable Object tree) {
        if (tree == null) {
            return Map.of();
        } else if (tree instanceof Map<?, ?> fields) {
            return fields.containsKey("@type") && fields.containsKey("@value") ? fields(fields.get("@value")) : fields;
        }
        throw new BadValue(quote(tree) + " stands where an object belongs");
    }

    static Map<String, @Nullable Object> properties(@Nullable Object tree) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        fields(tree).forEach((name, item) -> values.put(name.toString(), value(item)));
        return values;
    }

    static Map<String, List<GraphSink.Value>> vertexProperties(@Nullable Object tree) {
        Map<String, List<GraphSink.Value>> properties = new LinkedHashMap<>();
        fields(tree).forEach((name, items) -> {
            if (!(items instanceof List<?> all)
                    || !all.stream().allMatch(item -> fields(item).containsKey("value"))) {
                throw new BadValue("the property " + quote(name) + " is not a list of objects that each have a value");
            }
            properties.put(
                    name.toString(),
                    all.stream()
                            .map(GraphSonValues::fields)
                            .map(item -> new GraphSink.Value(
                                    value(item.get("id")),
                                    value(item.get("value")),
                                    properties(item.get("properties"))))
                            .toList());
        });
        return properties;
    }

    /** The value of JSON that has no types of its own. Whole numbers are longs. */
    static @Nullable Object untyped(@Nullable Object tree) {
        if (tree instanceof List<?> items) {
            return items.stream().map(GraphSonValues::untyped).toList();
        } else if (tree instanceof Map<?, ?> fields) {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            fields.forEach((name, item) -> values.put(name.toString(), untyped(item)));
            return values;
        }
        return tree instanceof Integer whole ? Long.valueOf(whole) : value(tree);
    }
}
