package dev.catena.cypher.internal.value;

import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/**
 * What {@code elementId()} gives: a prefix for the kind, and the id as text. It must not read as a number, or Spring Data
 * Neo4j sends it back as one, and finds nothing.
 */
public final class ElementIds {
    private static final String NODE = "n:";
    private static final String RELATIONSHIP = "r:";

    private ElementIds() {}

    public static String of(Element element) {
        return (element instanceof Edge ? RELATIONSHIP : NODE) + element.id();
    }

    /** The id's text in an element id, or in each of a list. Any other value stays as it is. */
    public static @Nullable Object withoutPrefix(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(ElementIds::idIn).toList();
        }
        return idIn(value);
    }

    private static @Nullable Object idIn(@Nullable Object value) {
        return value instanceof String text && (text.startsWith(NODE) || text.startsWith(RELATIONSHIP))
                ? text.substring(NODE.length())
                : value;
    }
}
