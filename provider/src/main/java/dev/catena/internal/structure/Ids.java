package dev.catena.internal.structure;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import java.math.BigDecimal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Gremlin's rules for finding an element by its id. */
public final class Ids {
    private static final int UUID_LENGTH = 36;
    private static final int LONGEST_NUMBER = 64;

    private Ids() {}

    /** Text finds the id that is that text, or else the one that prints as it. */
    static long find(GraphView view, Kind kind, @Nullable Object id) {
        if (id == null) {
            return NONE;
        }
        long ref = view.find(kind, id);
        return ref == NONE && id instanceof String text ? printedAs(view, kind, text) : ref;
    }

    /** The element whose id is a number or a UUID that prints as this text, or {@code NONE}. */
    public static long printedAs(GraphView view, Kind kind, String text) {
        Object id = parse(text);
        long ref = id == null ? NONE : view.find(kind, id);
        return ref != NONE && view.id(kind, ref).toString().equals(text) ? ref : NONE;
    }

    private static @Nullable Object parse(String text) {
        try {
            if (text.length() == UUID_LENGTH && text.charAt(8) == '-') {
                return UUID.fromString(text);
            }
            boolean mayBeNumber = !text.isEmpty()
                    && text.length() <= LONGEST_NUMBER
                    && (text.charAt(0) == '-' || Character.isDigit(text.charAt(0)));
            return mayBeNumber ? new BigDecimal(text) : null;
        } catch (IllegalArgumentException neither) {
            return null;
        }
    }
}
