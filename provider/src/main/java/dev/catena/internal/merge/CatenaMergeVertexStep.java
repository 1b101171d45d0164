package dev.catena.internal.merge;

import dev.catena.storage.internal.Kind;
import java.util.Iterator;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeVertexStep;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/** {@code mergeV}. */
@SuppressWarnings({"rawtypes", "serial", "try"}) // These come with the class that TinkerPop has us extend.
final class CatenaMergeVertexStep<S> extends MergeVertexStep<S> {
    CatenaMergeVertexStep(MergeVertexStep<S> original) {
        super(original.getTraversal(), original.isStart());
        usesPartitionStrategy = original.isUsingPartitionStrategy();
    }

    @Override
    @SuppressWarnings("unchecked") // TinkerPop's signatures have raw types.
    protected CloseableIterator<Vertex> searchVertices(Map search) {
        MergeSearch merge = new MergeSearch(getGraph(), search).withNames(Kind.VERTEX);
        Iterator<Vertex> sought = merge.seekVertices();
        CloseableIterator<Vertex> matches =
                sought != null ? CloseableIterator.of(sought) : super.searchVertices(search);
        if (!matches.hasNext()) {
            merge.guardVertexAbsent();
        }
        return matches;
    }
}
