package dev.catena.cypher.internal;

import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.cypher.internal.syntax.Statement;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** A statement that is ready to run any number of times, also at once. */
public interface TranslatedQuery {
    /** Whether it may change data or indexes. */
    boolean writes();

    /** Whether it commits the caller's transaction as it goes, so that it cannot simply be run again. */
    default boolean commitsItself() {
        return false;
    }

    /** Starts it in the calling thread's transaction. */
    StatementResult run(Graph graph, Map<String, ?> parameters, RunOptions options);

    default StatementKind kind() {
        return writes() ? StatementKind.READ_WRITE : StatementKind.READ;
    }

    default Statement.Mode mode() {
        return Statement.Mode.RUN;
    }
}
