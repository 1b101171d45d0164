package dev.catena.internal.structure;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** TinkerPop's half of {@code CatenaGraph}. It stands apart so that the way to the store is not public API. */
public abstract class StoreGraph implements Graph {
    final GraphAccess access;

    protected StoreGraph(GraphAccess access) {
        this.access = access;
    }

    @Override
    public Vertex addVertex(Object... keyValues) {
        return NewElements.vertex(access, keyValues);
    }

    @Override
    public Iterator<Vertex> vertices(Object... vertexIds) {
        Transaction transaction = access.transaction();
        return elements(transaction, Kind.VERTEX, vertexIds, ref -> access.vertex(transaction, ref));
    }

    @Override
    public Iterator<Edge> edges(Object... edgeIds) {
        Transaction transaction = access.transaction();
        return elements(transaction, Kind.EDGE, edgeIds, ref -> access.edge(transaction, ref));
    }

    private <E> Iterator<E> elements(
            Transaction transaction, Kind kind, Object @Nullable [] ids, LongFunction<E> element) {
        if (ids == null) {
            return Collections.emptyIterator();
        } else if (ids.length == 0) {
            return CursorIterator.of(transaction.scan(kind, ANY), element);
        }
        List<E> found = new ArrayList<>(ids.length);
        for (Object id : ids) {
            long ref = access.find(transaction, kind, id);
            if (ref != NONE) {
                found.add(element.apply(ref));
            }
        }
        return found.iterator();
    }

    @Override
    public org.apache.tinkerpop.gremlin.structure.Transaction tx() {
        return access.transactions();
    }

    @Override
    public Variables variables() {
        return new CatenaVariables(access);
    }

    @Override
    public Configuration configuration() {
        return access.settings().configuration();
    }

    @Override
    public Features features() {
        return access.features();
    }

    @Override
    public ServiceRegistry getServiceRegistry() {
        return access.services();
    }

    /** Ends the caller's transaction as its {@code onClose} says, rolls back all others and releases the directory. */
    @Override
    public void close() {
        access.close();
    }

    @Override
    public String toString() {
        return StringFactory.graphString(
                this, Objects.toString(access.settings().directory(), "in memory"));
    }
}
