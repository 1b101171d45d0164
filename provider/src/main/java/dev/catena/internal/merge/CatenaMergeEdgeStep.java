package dev.catena.internal.merge;

import dev.catena.storage.internal.Kind;
import java.util.Iterator;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeEdgeStep;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/** {@code mergeE}. */
@SuppressWarnings({"rawtypes", "serial", "try"}) // These come with the class that TinkerPop has us extend.
final class CatenaMergeEdgeStep<S> extends MergeEdgeStep<S> {
    CatenaMergeEdgeStep(MergeEdgeStep<S> original) {
        super(original.getTraversal(), original.isStart());
        usesPartitionStrategy = original.isUsingPartitionStrategy();
    }

    @Override
    @SuppressWarnings("unchecked") // TinkerPop's signatures have raw types.
    protected CloseableIterator<Edge> searchEdges(Map search) {
        MergeSearch merge = new MergeSearch(getGraph(), search).withNames(Kind.EDGE);
        Iterator<Edge> sought = merge.seekEdges();
        CloseableIterator<Edge> matches = sought != null ? CloseableIterator.of(sought) : super.searchEdges(search);
        if (!matches.hasNext()) {
            merge.guardEdgeAbsent();
        }
        return matches;
    }

    /** Finds an end that {@code option(outV, map)} or {@code option(inV, map)} describes. */
    @Override
    @SuppressWarnings("unchecked") // TinkerPop's signatures have raw types.
    protected CloseableIterator<Vertex> searchVertices(Map search) {
        Iterator<Vertex> sought = new MergeSearch(getGraph(), search).seekVertices();
        CloseableIterator<Vertex> matches =
                sought != null ? CloseableIterator.of(sought) : super.searchVertices(search);
        if (!matches.hasNext()) {
            throw new IllegalArgumentException("Vertex could not be resolved from mergeE: " + search);
        }
        return matches;
    }
}
