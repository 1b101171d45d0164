package dev.catena.server.internal.run;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.Member;
import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.util.List;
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

    /** What is wrong with its store right now. Any thread may ask, and never waits. */
    public List<Fault> faults() {
        Store store = access().store();
        List<Fault> faults = store.faults();
        return faults.isEmpty()
                        && store instanceof Member member
                        && member.role().equals("stopped")
                ? List.of(new Fault(Fault.Type.STOPPED, "This member has stopped, or was removed from the cluster"))
                : faults;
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
