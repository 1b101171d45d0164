package dev.catena.cypher.internal.run;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.WriteCounts.Change;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * One run's deletions. A node that still has relationships waits, since a later row or clause may delete them, and goes
 * with the last of them.
 */
public final class Deleter {
    private static final long WAITING_BYTES = HeapSize.ENTRY_BYTES + HeapSize.NUMBER_BYTES;

    private final Run run;
    private final RunReservation memory;
    private final Set<Long> waiting = new LinkedHashSet<>();

    Deleter(Run run) {
        this.run = run;
        this.memory = new RunReservation(run, "Deleting nodes before their relationships");
    }

    /** Deletes a node, a relationship, or those in a path or a list. Null, and what is gone, are passed over. */
    public void delete(@Nullable Object target, boolean detach) {
        Transaction transaction = run.host().access().writing();
        if (target instanceof Vertex) {
            long node = run.host().access().refOf(transaction, Kind.VERTEX, target);
            if (node != GraphView.NONE) {
                deleteNode(transaction, node, detach);
            }
        } else if (target instanceof Edge edge) {
            deleteRelationship(transaction, edge);
        } else if (target instanceof Path path) {
            delete(path.objects(), detach);
        } else if (target instanceof Collection<?> members) {
            members.forEach(member -> delete(member, detach));
        } else if (target != null) {
            throw Errors.mismatch("NODE, RELATIONSHIP or PATH", target);
        }
    }

    boolean isDeleted(Element element) {
        Kind kind = element instanceof Vertex ? Kind.VERTEX : Kind.EDGE;
        long ref = run.host().access().refOf(run.transaction(), kind, element);
        return ref == GraphView.NONE || (kind == Kind.VERTEX && waiting.contains(ref));
    }

    void forgetWaiting() {
        memory.add(-WAITING_BYTES * waiting.size());
        waiting.clear();
    }

    void finish() {
        if (!waiting.isEmpty()) {
            Object id = run.transaction().id(Kind.VERTEX, waiting.iterator().next());
            throw Errors.of(
                    CypherException.Type.CONSTRAINT_VERIFICATION_FAILED,
                    "DeleteConnectedNode",
                    "The node with id " + id + " still has relationships; delete them too, or use DETACH DELETE");
        }
    }

    private void deleteRelationship(Transaction transaction, Edge edge) {
        long ref = run.host().access().refOf(transaction, Kind.EDGE, edge);
        if (ref == GraphView.NONE) {
            return;
        }
        List<Long> ends = waiting.isEmpty() ? List.of() : List.of(transaction.source(ref), transaction.target(ref));
        // Removed by the element itself, which then remembers its type and its ends.
        edge.remove();
        run.counts().add(Change.RELATIONSHIPS_DELETED, 1);
        retry(transaction, ends);
    }

    private void deleteNode(Transaction transaction, long node, boolean detach) {
        long relationships = transaction.degree(node, Side.BOTH, GraphView.ALL_TYPES);
        if (relationships > 0 && !detach) {
            memory.add(waiting.add(node) ? WAITING_BYTES : 0);
            return;
        }
        if (waiting.remove(node)) {
            memory.add(-WAITING_BYTES);
        }
        Collection<Long> neighbours = List.of();
        if (relationships > 0) {
            neighbours = waitingNeighbours(transaction, node);
            EdgeCursor loops = transaction.edgesBetween(node, Side.OUT, GraphView.ALL_TYPES, node);
            while (loops.next()) {
                relationships--;
            }
        }
        transaction.remove(Kind.VERTEX, node);
        run.counts().add(Change.NODES_DELETED, 1);
        run.counts().add(Change.RELATIONSHIPS_DELETED, relationships);
        retry(transaction, neighbours);
    }

    private Set<Long> waitingNeighbours(Transaction transaction, long node) {
        if (waiting.isEmpty()) {
            return Set.of();
        }
        Set<Long> neighbours = new HashSet<>();
        EdgeCursor edges = transaction.edges(node, Side.BOTH, GraphView.ALL_TYPES);
        while (edges.next()) {
            if (waiting.contains(edges.neighbour())) {
                neighbours.add(edges.neighbour());
            }
        }
        return neighbours;
    }

    private void retry(Transaction transaction, Collection<Long> nodes) {
        for (long node : nodes) {
            if (waiting.contains(node)) {
                deleteNode(transaction, node, false);
            }
        }
    }
}
