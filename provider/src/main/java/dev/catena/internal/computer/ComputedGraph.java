package dev.catena.internal.computer;

import dev.catena.internal.strategy.CatenaStrategies;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.util.Iterator;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot with computed properties on top: the graph that a job runs on, and a job's result. Nothing is copied. It
 * is read only, but for a running job's compute keys.
 */
public final class ComputedGraph implements Graph {
    static {
        TraversalStrategies.GlobalCache.registerStrategies(ComputedGraph.class, CatenaStrategies.unplanned());
    }

    final SharedSnapshot snapshot;
    final Scope scope;
    final Set<String> writableKeys;

    ComputedGraph(SharedSnapshot snapshot, Scope scope, Set<String> writableKeys) {
        this.snapshot = snapshot;
        this.scope = scope;
        this.writableKeys = writableKeys;
    }

    Transaction reader() {
        return snapshot.reader();
    }

    Store store() {
        return snapshot.access.store();
    }

    ComputedVertex vertex(long ref) {
        return new ComputedVertex(this, (int) ref);
    }

    /** The ref of a vertex or an id, or none if it is out of scope. */
    int find(@Nullable Object vertexOrId) {
        long ref = vertexOrId instanceof ComputedVertex ours && ours.graph.snapshot == snapshot
                ? ours.ref
                : snapshot.access.find(reader(), Kind.VERTEX, vertexOrId);
        return ref != GraphView.NONE && scope.vertices().get((int) ref) ? (int) ref : (int) GraphView.NONE;
    }

    @Override
    public Iterator<Vertex> vertices(Object... ids) {
        IntStream refs =
                ids.length == 0 ? scope.vertices().stream() : Stream.of(ids).mapToInt(this::find);
        return refs.filter(ref -> ref >= 0).<Vertex>mapToObj(this::vertex).iterator();
    }

    @Override
    public Iterator<Edge> edges(Object... ids) {
        if (ids.length == 0) {
            return IteratorUtils.flatMap(vertices(), vertex -> vertex.edges(Direction.OUT));
        }
        return Stream.of(ids)
                .mapToLong(id -> snapshot.access.find(reader(), Kind.EDGE, id))
                .filter(edge -> edge != GraphView.NONE && (shows(edge, Side.OUT) || shows(edge, Side.IN)))
                .<Edge>mapToObj(edge -> new ComputedEdge(this, edge))
                .iterator();
    }

    private boolean shows(long edge, Side side) {
        long near = side == Side.OUT ? reader().source(edge) : reader().target(edge);
        long far = side == Side.OUT ? reader().target(edge) : reader().source(edge);
        return scope.hasEdges()
                && scope.vertices().get((int) near)
                && (!scope.closed() || scope.vertices().get((int) far))
                && scope.edgeFilters().stream()
                        .allMatch(filter -> filter.edgesOf((int) near).test(edge));
    }

    @Override
    public GraphComputer compute() {
        return new CatenaComputer(this);
    }

    @Override
    public <C extends GraphComputer> C compute(Class<C> type) {
        return CatenaComputer.as(type, this);
    }

    @Override
    public Vertex addVertex(Object... keyValues) {
        throw Graph.Exceptions.vertexAdditionsNotSupported();
    }

    @Override
    public org.apache.tinkerpop.gremlin.structure.Transaction tx() {
        throw Graph.Exceptions.transactionsNotSupported();
    }

    @Override
    public Variables variables() {
        throw Graph.Exceptions.variablesNotSupported();
    }

    @Override
    public Configuration configuration() {
        return new BaseConfiguration();
    }

    @Override
    public Features features() {
        return ReadOnlyFeatures.INSTANCE;
    }

    /** Releases the snapshot, which earlier and later results of the same chain of jobs share. */
    @Override
    public void close() {
        snapshot.close();
    }

    @Override
    public String toString() {
        return StringFactory.graphString(this, "vertices:" + scope.vertices().cardinality());
    }
}
