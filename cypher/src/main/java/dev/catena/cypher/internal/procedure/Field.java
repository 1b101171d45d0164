package dev.catena.cypher.internal.procedure;

import java.util.Locale;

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

    @Override
    public String toString() {
        return name + (optional ? " = null" : "") + " :: " + type;
    }
}
