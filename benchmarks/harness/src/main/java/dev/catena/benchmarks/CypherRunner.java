package dev.catena.benchmarks;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An engine that runs any Cypher. */
public interface CypherRunner extends Engine {
    /** Runs a statement in a transaction of its own, and commits it. */
    List<Map<String, @Nullable Object>> cypher(String statement, Map<String, Object> parameters);
}
