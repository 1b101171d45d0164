package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.internal.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A signature that a plugin wrote.
 *
 * @param outputs a procedure's columns, or a function's one result
 */
record Declaration(String name, List<Field> inputs, List<Field> outputs) {
    private static final String NAME = "[A-Za-z_]\\w*";
    private static final Pattern WHOLE = Pattern.compile(
            "\\s*(" + NAME + "(?:\\." + NAME + "){1,7})\\s*\\((.*?)\\)\\s*(?:::\\s*([^']+))?", Pattern.DOTALL);
    private static final Pattern FIELD = Pattern.compile(
            "\\s*(" + NAME + ")\\s*(?:=\\s*('[^']*'|[^\\s:]+)\\s*)?::\\s*([A-Z][A-Z <>]*?)(\\?)?\\s*(?:,|$)");

    /** @throws IllegalArgumentException with what is wrong */
    static Declaration parse(String signature, boolean function) {
        Matcher whole = WHOLE.matcher(signature);
        if (!whole.matches()) {
            throw new IllegalArgumentException("expected namespace.name(argument :: TYPE, ...) :: result");
        }
        String result = Objects.requireNonNullElse(whole.group(3), "()").strip();
        if (function == (result.startsWith("(") && result.endsWith(")"))) {
            throw new IllegalArgumentException(
                    function ? "expected the type of the result" : "expected the columns in parentheses");
        }
        return new Declaration(
                whole.group(1),
                fields(whole.group(2)),
                fields(function ? "result :: " + result : result.substring(1, result.length() - 1)));
    }

    private static List<Field> fields(String text) {
        List<Field> fields = new ArrayList<>();
        Matcher next = FIELD.matcher(text);
        for (int from = 0; !text.substring(from).isBlank(); from = next.end()) {
            if (!next.region(from, text.length()).lookingAt()) {
                throw new IllegalArgumentException(
                        "expected name :: TYPE at '" + text.substring(from).strip() + "'");
            }
            String name = next.group(1);
            String written = next.group(2);
            Object value = written == null ? null : literal(written);
            Field field = new Field(
                    name, type(next.group(3)), written != null, null, next.group(4) != null || "null".equals(written));
            if (fields.stream().anyMatch(earlier -> earlier.name().equals(name))) {
                throw new IllegalArgumentException("`" + name + "` stands twice");
            } else if (!field.optional() && fields.stream().anyMatch(Field::optional)) {
                throw new IllegalArgumentException(
                        "`" + name + "` needs a default, since an argument before it has one");
            }
            fields.add(new Field(name, field.type(), field.optional(), field.accept(value), field.nullable()));
        }
        return List.copyOf(fields);
    }

    private static String type(String written) {
        if (written.startsWith("LIST<") && written.endsWith(">")) {
            return "LIST<" + type(written.substring("LIST<".length(), written.length() - 1)) + ">";
        }
        String type = written.replace(' ', '_');
        if (!type.equals("ANY")
                && !type.equals("NUMBER")
                && Stream.of(ValueType.values()).noneMatch(known -> known.name().equals(type))) {
            throw new IllegalArgumentException("there is no type " + written);
        }
        return type;
    }

    private static @Nullable Object literal(String text) {
        return switch (text) {
            case "null" -> null;
            case "true", "false" -> Boolean.valueOf(text);
            case "[]" -> List.of();
            case "{}" -> Map.of();
            default -> {
                if (text.startsWith("'")) {
                    yield text.substring(1, text.length() - 1);
                } else if (!text.matches("-?\\d+(\\.\\d+)?")) {
                    throw new IllegalArgumentException(
                            "a default is null, a boolean, a number, 'text', [] or {}, not " + text);
                }
                yield text.contains(".") ? (Object) Double.valueOf(text) : (Object) Long.valueOf(text);
            }
        };
    }
}
