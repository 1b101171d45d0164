package dev.catena.cypher.internal.procedure;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** A procedure's signature and its code. One with no outputs lets each incoming row pass once. */
public record Procedure(String name, List<Field> inputs, List<Field> outputs, boolean writes, Body body) {
    /** The code. It gets a value for each input, and gives rows with a value for each output. */
    @FunctionalInterface
    public interface Body {
        Iterator<List<@Nullable Object>> call(Graph graph, List<@Nullable Object> arguments);
    }

    public String signature() {
        return name + fields(inputs) + " :: " + fields(outputs);
    }

    private static String fields(List<Field> fields) {
        return fields.stream().map(Field::toString).collect(Collectors.joining(", ", "(", ")"));
    }
}
