package dev.catena.internal.computer;

import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/** An element of a {@link ComputedGraph}. It equals any other with its id. */
abstract class ComputedElement implements Element {
    final ComputedGraph graph;

    private @Nullable Object id;

    ComputedElement(ComputedGraph graph) {
        this.graph = graph;
    }

    abstract Object readId();

    @Override
    public final Object id() {
        if (id == null) {
            id = readId();
        }
        return id;
    }

    @Override
    public final Graph graph() {
        return graph;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return ElementHelper.areEqual(this, other);
    }

    @Override
    public final int hashCode() {
        return id().hashCode();
    }
}
