package dev.catena.internal.structure;

import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** {@code CatenaGraph.guard} as a step, which remote clients can reach. It passes each vertex on. */
@SuppressWarnings("rawtypes") // TinkerPop passes options as a raw map.
final class GuardService implements Service.ServiceFactory<Object, Object>, Service<Object, Object> {
    private static final String NAME = "catena.guard";

    private final Graph graph;

    GuardService(Graph graph) {
        this.graph = graph;
    }

    @Override
    public String getName() {
        return NAME;
    }

    @Override
    public Type getType() {
        return Type.Streaming;
    }

    @Override
    public Set<Type> getSupportedTypes() {
        return Set.of(Type.Streaming);
    }

    @Override
    public Service<Object, Object> createService(boolean isStart, Map options) {
        if (isStart) {
            throw new IllegalArgumentException(NAME + " follows the vertices to guard: g.V(id).call('" + NAME + "')");
        }
        return this;
    }

    @Override
    public CloseableIterator<Object> execute(ServiceCallContext context, Traverser.Admin<Object> in, Map options) {
        if (!options.isEmpty()) {
            throw new IllegalArgumentException(NAME + " takes no options, but was given " + options.keySet());
        }
        if (!(in.get() instanceof Vertex vertex)) {
            throw new IllegalArgumentException(NAME + " guards vertices, not " + in.get());
        }
        GraphAccess.of(graph).guard(vertex);
        return CloseableIterator.of(IteratorUtils.of(in.get()));
    }

    @Override
    public void close() {
        // It holds nothing.
    }
}
