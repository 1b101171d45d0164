package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.ValueType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/**
 * An argument or a column of a procedure.
 *
 * @param type the name of a Cypher type, such as {@code INTEGER} or {@code LIST<STRING>}; null fits every type
 * @param optional whether a call may leave the argument out, which gives it the default
 * @param nullable whether a null is passed on as it is
 */
public record Field(
        String name,
        String type,
        boolean optional,
        @Nullable Object defaultValue,
        boolean nullable) {
    public Field(String name, String type, boolean optional) {
        this(name, type, optional, null, true);
    }

    public static Field of(String name, String type) {
        return new Field(name, type.replace("?", "").toUpperCase(Locale.ROOT), false);
    }

    public static Field optional(String name, String type) {
        return new Field(name, type, true);
    }

    /** The value as this field takes it: an integer becomes a float and an element a map if need be, and a misfit is an error. */
    public @Nullable Object accept(@Nullable Object value) {
        return value == null && !nullable ? defaultValue : accept(type, value);
    }

    private @Nullable Object accept(String wanted, @Nullable Object value) {
        if (value instanceof Long integer && wanted.equals("FLOAT")) {
            return integer.doubleValue();
        } else if (value instanceof Double number && wanted.equals("INTEGER") && number == number.longValue()) {
            // JavaScript's drivers send every number as a float.
            return number.longValue();
        } else if (value instanceof Element element && wanted.equals("MAP")) {
            return Entities.properties(element);
        } else if (value instanceof List<?> list && wanted.startsWith("LIST<") && !wanted.equals("LIST<ANY>")) {
            String member = wanted.substring("LIST<".length(), wanted.length() - 1);
            List<@Nullable Object> members = new ArrayList<>(Limits.listSize(list.size()));
            list.forEach(one -> members.add(accept(member, one)));
            return members;
        }
        boolean fits = value == null
                || wanted.equals("ANY")
                || wanted.startsWith(ValueType.of(value).name())
                || (wanted.equals("NUMBER") && value instanceof Number);
        if (!fits) {
            throw Errors.mismatch(wanted + (wanted.equals(type) ? " as `" : " in `") + name + "`", value);
        }
        return value;
    }

    /** The types of the values that it may take; none for any. */
    public Set<ValueType> types() {
        return switch (type) {
            case "NUMBER", "FLOAT" -> EnumSet.of(ValueType.INTEGER, ValueType.FLOAT);
            case "MAP" -> EnumSet.of(ValueType.MAP, ValueType.NODE, ValueType.RELATIONSHIP);
            default ->
                Stream.of(ValueType.values())
                        .filter(one -> one == ValueType.LIST ? type.startsWith("LIST") : type.equals(one.name()))
                        .collect(Collectors.toSet());
        };
    }

    @Override
    public String toString() {
        String shown = defaultValue instanceof String ? "'" + defaultValue + "'" : String.valueOf(defaultValue);
        return name + (optional ? " = " + shown : "") + " :: " + type;
    }

    /** A value for each input, from those that a call gives. */
    public static List<@Nullable Object> bind(List<Field> inputs, @Nullable Object[] given) {
        List<@Nullable Object> values = new ArrayList<>(inputs.size());
        for (Field input : inputs) {
            values.add(values.size() < given.length ? input.accept(given[values.size()]) : input.defaultValue);
        }
        return values;
    }
}
