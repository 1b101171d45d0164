package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.ValueType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An argument or a column of a procedure.
 *
 * @param type the name of a Cypher type, such as {@code INTEGER} or {@code LIST<STRING>}; null fits every type
 * @param optional whether a call may leave the argument out, which makes it null
 */
public record Field(String name, String type, boolean optional) {
    public static Field of(String name, String type) {
        return new Field(name, type.replace("?", "").toUpperCase(Locale.ROOT), false);
    }

    public static Field optional(String name, String type) {
        return new Field(name, type, true);
    }

    /** The value as this argument takes it: an integer becomes a float if need be, and a misfit is an error. */
    public @Nullable Object accept(@Nullable Object value) {
        if (value instanceof Long integer && type.equals("FLOAT")) {
            return integer.doubleValue();
        }
        boolean fits = value == null
                || type.equals("ANY")
                || type.startsWith(ValueType.of(value).name())
                || (type.equals("NUMBER") && value instanceof Number);
        if (!fits) {
            throw Errors.mismatch(type + " as `" + name + "`", value);
        }
        return value;
    }

    @Override
    public String toString() {
        return name + (optional ? " = null" : "") + " :: " + type;
    }
}
