package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.internal.run.Run;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** A procedure's signature and its code. One with no outputs lets each incoming row pass once. */
public record Procedure(
        String name, List<Field> inputs, List<Field> outputs, boolean writes, boolean commits, RunBody body) {
    public Procedure(String name, List<Field> inputs, List<Field> outputs, boolean writes, Body body) {
        this(
                name,
                inputs,
                outputs,
                writes,
                false,
                (run, arguments) -> body.call(run.host().graph(), arguments));
    }

    /** As {@link Body}, for code that needs the caller's rights, memory or transactions. */
    @FunctionalInterface
    public interface RunBody {
        Iterator<List<@Nullable Object>> call(Run run, List<@Nullable Object> arguments);
    }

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
