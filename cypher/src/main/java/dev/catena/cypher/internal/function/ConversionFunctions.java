package dev.catena.cypher.internal.function;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.ValueType;
import dev.catena.cypher.internal.value.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code toInteger} and its kin. Each has three forms: one refuses other types, one gives null, one maps a list. */
final class ConversionFunctions {
    private static final Pattern INTEGER_TEXT = Pattern.compile("[+-]?\\d++");
    private static final Pattern FLOAT_TEXT =
            Pattern.compile("[+-]?(?:(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?|NaN|Infinity)");
    private static final double TWO_TO_63 = 0x1p63;
    private static final long CONVERTED_MEMBER_BYTES = 64;

    private interface Conversion {
        @Nullable
        Object apply(@Nullable Object value);
    }

    private ConversionFunctions() {}

    static void addTo(Functions table) {
        Set<ValueType> simple = Types.union(Types.STRING, Types.NUMBER, Types.BOOLEAN);
        Set<ValueType> printable =
                Types.union(simple, Types.INSTANT, Types.DURATION, Types.POINT, Types.of(ValueType.OTHER));
        add(
                table,
                "toBoolean",
                Types.union(Types.STRING, Types.INTEGER, Types.BOOLEAN),
                Types.BOOLEAN,
                ConversionFunctions::toBoolean);
        add(table, "toFloat", Types.union(Types.STRING, Types.NUMBER), Types.FLOAT, ConversionFunctions::toFloat);
        add(table, "toString", printable, Types.STRING, Values::text);
        add(table, "toInteger", simple, Types.INTEGER, ConversionFunctions::toInteger);
    }

    private static void add(
            Functions table, String name, Set<ValueType> from, Set<ValueType> to, Conversion conversion) {
        table.add(name, to, call -> conversion.apply(call.get(0))).takes(from);
        table.add(name + "OrNull", to, call -> orNull(conversion, call.get(0))).takes(Types.ANY);
        table.add(name + "List", Types.LIST, call -> {
                    List<@Nullable Object> converted = new ArrayList<>(Limits.listSize(
                            call.list(0).size(),
                            CONVERTED_MEMBER_BYTES * call.list(0).size()));
                    call.list(0).forEach(member -> converted.add(orNull(conversion, member)));
                    return converted;
                })
                .takes(Types.LIST);
    }

    private static @Nullable Object orNull(Conversion conversion, @Nullable Object value) {
        try {
            return conversion.apply(value);
        } catch (CypherException outOfRange) {
            return null;
        }
    }

    private static @Nullable Object toBoolean(@Nullable Object value) {
        if (value instanceof String text) {
            String word = text.trim();
            return word.equalsIgnoreCase("true") ? Boolean.TRUE : word.equalsIgnoreCase("false") ? Boolean.FALSE : null;
        } else if (value instanceof Long integer) {
            return integer != 0;
        }
        return value instanceof Boolean ? value : null;
    }

    private static @Nullable Double toFloat(@Nullable Object value) {
        if (value instanceof String text) {
            return FLOAT_TEXT.matcher(text.trim()).matches() ? Double.valueOf(text) : null;
        }
        return value instanceof Number number ? number.doubleValue() : null;
    }

    private static @Nullable Object toInteger(@Nullable Object value) {
        if (value instanceof Number number) {
            return number.longValue();
        } else if (value instanceof Boolean truth) {
            return truth ? 1L : 0L;
        }
        return value instanceof String text ? parseInteger(text.trim()) : null;
    }

    private static @Nullable Long parseInteger(String text) {
        if (INTEGER_TEXT.matcher(text).matches()) {
            try {
                return Long.valueOf(text);
            } catch (NumberFormatException tooLong) {
                throw Errors.overflow(text);
            }
        }
        Double number = toFloat(text);
        if (number == null || text.endsWith("NaN") || text.endsWith("Infinity")) {
            return null;
        } else if (Math.abs(number) >= TWO_TO_63) {
            throw Errors.overflow(text);
        }
        // The float has lost digits that the text has, but it tells that the exponent is small enough to apply.
        return Math.abs(number) < 1 ? 0 : new BigDecimal(text).longValue();
    }
}
