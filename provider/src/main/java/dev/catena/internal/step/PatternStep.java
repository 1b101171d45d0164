package dev.catena.internal.step;

import dev.catena.internal.pattern.Match;
import dev.catena.internal.pattern.Pattern;
import dev.catena.internal.pattern.Search;
import java.util.Set;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * A declarative step, as {@code match()} is: for each traverser, one result for each match of a pattern. It searches
 * in written order until a strategy has it planned. Its clones share their idle searches, and so their plans.
 */
public final class PatternStep<S, E> extends SearchStep<S, E> implements AutoCloseable {
    private static final long serialVersionUID = 1;

    private final transient SearchPool pool;
    private final transient Function<Match, E> output;
    private transient @Nullable Function<Traverser.Admin<S>, E> unmatched;
    private transient Traverser.@Nullable Admin<S> input;
    private boolean matched;
    private boolean planned;

    /** @param output makes a result of a match, whose input is the incoming traverser */
    public PatternStep(Traversal.Admin<?, ?> traversal, Pattern pattern, Function<Match, E> output) {
        super(traversal);
        this.pool = new SearchPool(pattern);
        this.output = output;
    }

    /** Gives a result for each traverser that has no match. */
    public PatternStep<S, E> orElse(Function<Traverser.Admin<S>, E> result) {
        unmatched = result;
        return this;
    }

    public Pattern pattern() {
        return pool.pattern();
    }

    /** Lets the planner choose the order, and use indexes and stored counts. */
    public void plan() {
        planned = true;
    }

    @Override
    Search newSearch(Graph graph) {
        return pool.take(graph, planned);
    }

    @Override
    Traverser.@Nullable Admin<E> nextResult() {
        while (true) {
            Traverser.Admin<S> current = input;
            if (current != null) {
                Search search = search();
                if (search.next()) {
                    matched = true;
                    return result(current, output.apply(search));
                }
                input = null;
                if (!matched && unmatched != null) {
                    return result(current, unmatched.apply(current));
                }
            }
            if (!starts.hasNext()) {
                close();
                return null;
            }
            current = starts.next();
            matched = false;
            search().open(current);
            input = current;
        }
    }

    @SuppressWarnings("unchecked")
    private Traverser.Admin<E> result(Traverser.Admin<S> from, E value) {
        return from.split(value, this);
    }

    @Override
    public void reset() {
        super.reset();
        close();
    }

    @Override
    public void close() {
        input = null;
        Search search = surrenderSearch();
        if (search != null) {
            pool.give(search);
        }
    }

    @Override
    public Set<TraverserRequirement> getRequirements() {
        return Set.of(TraverserRequirement.OBJECT);
    }

    @Override
    public PatternStep<S, E> clone() {
        return (PatternStep<S, E>) super.clone();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PatternStep<?, ?> step
                && step.pool == pool
                && step.getLabels().equals(getLabels());
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ pool.hashCode();
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, pattern());
    }
}
