package dev.catena.cypher.internal.procedure;

import dev.catena.CypherResult;
import dev.catena.cypher.internal.run.RunOptions;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** Runs the statements that plugins send from inside a call. */
@FunctionalInterface
public interface Statements {
    CypherResult run(
            Graph graph, String statement, Map<String, ? extends @Nullable Object> parameters, RunOptions options);
}
