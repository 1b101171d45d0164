package dev.catena.isolation;

import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.structure.Graph;

/**
 * Gremlin if the text starts with {@code g.}, and otherwise Cypher.
 *
 * @param calls the same work through the structure API, done in place of the text where that is at hand; or null
 */
record Statement(String text, Function<Graph, List<?>> calls) {
    static Statement of(String format, Object... arguments) {
        return new Statement(format.formatted(arguments), null);
    }

    Statement byStructure(Function<Graph, List<?>> work) {
        return new Statement(text, work);
    }

    boolean isGremlin() {
        return text.startsWith("g.");
    }

    @Override
    public String toString() {
        return calls == null ? text : text + " (by the structure API)";
    }
}
