package dev.catena.server.internal.run;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Transaction;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/**
 * A graph as a request named it. The methods are about the calling thread's transaction.
 *
 * @param name the graph's own, whichever traversal source led to it
 */
public record ServedGraph(String name, CatenaGraph graph, GraphTraversalSource source) {
    public GraphAccess access() {
        return GraphAccess.of(graph);
    }

    void rollback() {
        if (isInTransaction()) {
            graph.tx().rollback();
        }
    }

    Transaction begin() {
        return access().transaction();
    }

    void commit() {
        if (isInTransaction()) {
            graph.tx().commit();
        }
    }

    boolean isInTransaction() {
        return graph.tx().isOpen();
    }

    boolean hasWrites() {
        return isInTransaction() && access().transaction().hasWrites();
    }
}
