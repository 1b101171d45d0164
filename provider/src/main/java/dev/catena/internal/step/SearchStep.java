package dev.catena.internal.step;

import dev.catena.internal.pattern.PlanReport;
import dev.catena.internal.pattern.Search;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Profiling;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.EmptyTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** A step that runs a search and shows its plan. It ends without throwing, which a short query would feel. */
public abstract class SearchStep<S, E> extends AbstractStep<S, E> implements Profiling {
    private static final long serialVersionUID = 1;

    /** A profile is rewritten after each of this many results, and later each time they have grown by a 64th. */
    private static final int RESULTS_PROFILED_SINGLY = 1024;

    private transient @Nullable Search search;
    private transient @Nullable SearchStep<S, E> owner;
    private transient @Nullable MutableMetrics metrics;
    private boolean profiling;
    private long results;

    SearchStep(Traversal.Admin<?, ?> traversal) {
        super(traversal);
    }

    abstract Search newSearch(Graph graph);

    /** The next result, or null if there is none for the inputs so far. */
    abstract Traverser.@Nullable Admin<E> nextResult();

    final Search search() {
        if (search == null) {
            search = newSearch(graph());
            owner = this;
            if (profiling) {
                search.startProfiling();
            }
        }
        return search;
    }

    /** Gives up the search, unless it holds a profile. */
    final @Nullable Search surrenderSearch() {
        // A copy is reset while it is being made, when it still refers to the original's search.
        Search held = profiling || owner != this ? null : search;
        if (held != null) {
            search = null;
        }
        return held;
    }

    final void releaseMemory() {
        if (search != null && owner == this) {
            search.releaseMemory();
        }
    }

    final Graph graph() {
        return getTraversal().getGraph().orElseThrow(() -> new IllegalStateException("The traversal has no graph"));
    }

    /** Keeps the actual figures of what runs from now on, for {@link #report}. */
    public final void startProfiling() {
        profiling = true;
        search = null;
    }

    /** What has run since {@link #startProfiling} or, if nothing has, what would. It reads the graph. */
    public final PlanReport report() {
        return Objects.requireNonNullElseGet(search, () -> newSearch(graph())).report();
    }

    final boolean isProfiling() {
        return profiling;
    }

    @Override
    public final void setMetrics(MutableMetrics parentMetrics) {
        metrics = parentMetrics;
        startProfiling();
    }

    @Override
    public final boolean hasNext() {
        if (nextEnd == EmptyTraverser.<E>instance()) {
            if (Thread.interrupted()) {
                throw new TraversalInterruptedException();
            }
            Traverser.Admin<E> result = nextProfiled();
            if (result == null) {
                return false;
            }
            nextEnd = result;
        }
        return true;
    }

    @Override
    protected final Traverser.Admin<E> processNextStart() {
        Traverser.Admin<E> result = nextProfiled();
        if (result == null) {
            throw FastNoSuchElementException.instance();
        }
        return result;
    }

    private Traverser.@Nullable Admin<E> nextProfiled() {
        Traverser.Admin<E> result = nextResult();
        // A limit further on may stop asking at any moment, and the step is not told.
        if (metrics != null && search != null && (result == null || isTimeToPublish())) {
            publish(search.report(), metrics);
        }
        return result;
    }

    private boolean isTimeToPublish() {
        return ++results % (1 + results / RESULTS_PROFILED_SINGLY * (RESULTS_PROFILED_SINGLY / 64)) == 0;
    }

    private static void publish(PlanReport report, MutableMetrics target) {
        long records = 0;
        int number = 0;
        for (PlanReport.Line line : report.lines()) {
            target.setAnnotation("plan " + ++number, "| ".repeat(line.depth()) + line);
            records += line.depth() == 0 ? Math.max(0, line.records()) : 0;
        }
        target.setAnnotation("records", records);
        if (!report.advice().isEmpty()) {
            target.setAnnotation("advice", String.join(" or ", report.advice()));
        }
    }

    @Override
    public SearchStep<S, E> clone() {
        SearchStep<S, E> clone = (SearchStep<S, E>) super.clone();
        clone.search = null;
        clone.owner = null;
        clone.metrics = null;
        clone.profiling = false;
        clone.results = 0;
        return clone;
    }
}
