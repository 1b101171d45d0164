package dev.catena.internal.value;

import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for TinkerPop's step of this name. That one, if it gets no traverser and is asked twice, runs its child
 * without a start, and so passes on the child's empty count, list or map.
 */
@SuppressWarnings({"try", "unchecked"}) // They come with the types that TinkerPop has us extend.
final class LocalStep<S, E> extends AbstractStep<S, E> implements TraversalParent {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("serial") // Traversals and traversers are serializable.
    private Traversal.Admin<S, E> child;

    private transient Traverser.@Nullable Admin<S> start;
    private long runsLeft;

    LocalStep(Traversal.Admin<?, ?> traversal, Traversal.Admin<S, E> child) {
        super(traversal);
        this.child = integrateChild(child);
    }

    @Override
    protected Traverser.Admin<E> processNextStart() {
        while (start == null || !child.hasNext()) {
            if (start == null || runsLeft == 0) {
                start = starts.next();
                runsLeft = start.bulk();
            }
            Traverser.Admin<S> one = start.split();
            one.setBulk(1);
            runsLeft--;
            child.reset();
            child.addStart(one);
        }
        return child.nextTraverser();
    }

    @Override
    public List<Traversal.Admin<S, E>> getLocalChildren() {
        return List.of(child);
    }

    @Override
    public Set<TraverserRequirement> getRequirements() {
        return child.getTraverserRequirements();
    }

    @Override
    public void reset() {
        super.reset();
        child.reset();
        start = null;
    }

    @Override
    public LocalStep<S, E> clone() {
        LocalStep<S, E> clone = (LocalStep<S, E>) super.clone();
        clone.child = child.clone();
        return clone;
    }

    @Override
    public void setTraversal(Traversal.Admin<?, ?> parent) {
        super.setTraversal(parent);
        integrateChild(child);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return super.equals(other);
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ child.hashCode();
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, child);
    }
}
