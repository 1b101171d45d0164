package dev.catena.cypher.plugin;

import dev.catena.CypherResult;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** One call of a procedure or a function. Arguments count from 0, have their defaults, and fit the signature. */
public interface Call {
    @Nullable
    Object orNull(int index);

    /** An argument that is not null, like those of the typed methods. */
    Object get(int index);

    default String string(int index) {
        return (String) get(index);
    }

    default long integer(int index) {
        return (Long) get(index);
    }

    default double number(int index) {
        return ((Number) get(index)).doubleValue();
    }

    default boolean bool(int index) {
        return (Boolean) get(index);
    }

    default List<?> list(int index) {
        return (List<?>) get(index);
    }

    @SuppressWarnings("unchecked") // The keys of Cypher's maps are strings.
    default Map<String, @Nullable Object> map(int index) {
        return (Map<String, @Nullable Object>) get(index);
    }

    default Vertex node(int index) {
        return (Vertex) get(index);
    }

    default Edge relationship(int index) {
        return (Edge) get(index);
    }

    /** The graph, in the caller's transaction. Do not end that transaction. */
    Graph graph();

    /**
     * Runs a statement with the caller's rights, in the caller's transaction. In the mode {@code COMMIT}, a statement outside
     * {@link #inTransaction} may only read, and does so from a snapshot that lasts as long as the call.
     */
    CypherResult cypher(String statement, Map<String, ? extends @Nullable Object> parameters);

    /**
     * In the mode {@code COMMIT}, runs work in a transaction of its own, again if it conflicts, and commits it.
     *
     * @return why it was rolled back, if a statement or the commit failed
     */
    Optional<String> inTransaction(Runnable work);

    /** Takes bytes from the query memory pool until the call's last row, or fails the query if they are not there. */
    void reserve(long bytes);

    /** Ends the query if it has timed out or been cancelled. Call it in each long loop. */
    void checkCancelled();
}
