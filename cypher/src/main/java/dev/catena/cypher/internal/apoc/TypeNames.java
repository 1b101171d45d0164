package dev.catena.cypher.internal.apoc;

import dev.catena.cypher.internal.value.ValueType;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The three ways in which APOC spells the type of a value. */
final class TypeNames {
    private TypeNames() {}

    /** Such as {@code DATE_TIME} and {@code LIST}. */
    static String brief(@Nullable Object value) {
        ValueType type = ValueType.of(value);
        return switch (type) {
            case ZONED_DATETIME -> "DATE_TIME";
            case LOCAL_DATETIME -> "LOCAL_DATE_TIME";
            case ZONED_TIME -> "TIME";
            case OTHER -> value instanceof byte[] ? "LIST" : "ANY";
            default -> type.name();
        };
    }

    /** Such as {@code LIST OF STRING}. */
    static String full(@Nullable Object value) {
        if (!(value instanceof List<?> list)) {
            return brief(value);
        }
        List<String> members =
                list.stream().map(TypeNames::brief).distinct().limit(2).toList();
        return "LIST OF " + (members.size() == 1 ? members.get(0) : "ANY");
    }

    /** Such as {@code Long} and {@code StringArray}. */
    static String stored(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return (list.isEmpty() ? "String" : stored(list.get(0))) + "Array";
        }
        return switch (ValueType.of(value)) {
            case INTEGER -> "Long";
            case FLOAT -> "Double";
            default ->
                value instanceof byte[]
                        ? "ByteArray"
                        : Stream.of(brief(value).split("_"))
                                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                                .collect(Collectors.joining());
        };
    }
}
