package dev.catena.internal.step;

import dev.catena.internal.pattern.Pattern;
import dev.catena.internal.pattern.Search;
import dev.catena.internal.pattern.search.PlannedSearch;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.value.StandIn;
import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.StoreException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ProfileStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** Stands where a run of Gremlin's own steps stood, and gives the traversers that they would have. */
public final class PlannedStep extends SearchStep<Object, Object> implements StandIn, AutoCloseable {
    private static final long serialVersionUID = 1;
    private static final Object NO_INPUT = new Object();

    private final transient Pattern pattern;
    private final transient Replay replay;
    private final transient Flow flow;
    private transient Traverser.@Nullable Admin<Object> input;
    private transient @Nullable ArrayDeque<Traverser.Admin<Object>> readAhead;
    private final transient Replaced replaced;
    private transient Traversal.@Nullable Admin<Object, Object> elsewhere;
    private transient SharedPlans.@Nullable Loan loan;
    private boolean started;
    private boolean searching;
    private long given;

    /**
     * How traversers pass.
     *
     * @param starts whether the step starts the traversal, and so takes no input
     * @param limit no later step looks at more than this many results of one input
     * @param batch how many results are found before any is passed on; more than one where later steps write, so
     *     that what is found does not depend on the order of the search
     */
    public record Flow(boolean starts, long limit, int batch) {}

    public PlannedStep(Traversal.Admin<?, ?> traversal, Pattern pattern, Replay replay, Flow flow, Replaced replaced) {
        super(traversal);
        this.replaced = replaced;
        this.pattern = pattern;
        this.replay = replay;
        this.flow = flow;
    }

    @Override
    public List<Step<?, ?>> replacedSteps() {
        return replaced.steps();
    }

    @Override
    Search newSearch(Graph graph) {
        return new PlannedSearch(GraphAccess.of(graph), pattern, true);
    }

    @Override
    Traverser.@Nullable Admin<Object> nextResult() {
        while (true) {
            Traverser.Admin<Object> result = flow.batch() == 1 ? nextMatch() : nextOfBatch();
            if (result != null || !openNext()) {
                return result;
            }
        }
    }

    private boolean openNext() {
        if (flow.starts() ? started : !starts.hasNext()) {
            return false;
        }
        started = true;
        input = flow.starts() ? null : starts.next();
        given = 0;
        if (input != null && replaced.areNeededFor(input, graph())) {
            elsewhere = replaced.startedWith(input, getTraversal());
        } else {
            // A step that takes inputs keeps its own plan for them all.
            loan = flow.starts() && !isProfiling() ? SharedPlans.borrow(GraphAccess.of(graph()), pattern) : null;
            running().open(input == null ? NO_INPUT : input);
            searching = true;
        }
        return true;
    }

    private Search running() {
        return loan != null ? loan.search() : search();
    }

    private Traverser.@Nullable Admin<Object> nextOfBatch() {
        if (readAhead == null) {
            readAhead = new ArrayDeque<>();
        }
        if (readAhead.isEmpty()) {
            for (Traverser.Admin<Object> result; readAhead.size() < flow.batch() && (result = nextMatch()) != null; ) {
                readAhead.add(result);
            }
        }
        return readAhead.poll();
    }

    private Traverser.@Nullable Admin<Object> nextMatch() {
        if (elsewhere != null && elsewhere.hasNext()) {
            return elsewhere.nextTraverser();
        }
        elsewhere = null;
        while (searching && given < flow.limit() && running().next()) {
            Search match = running();
            try {
                Traverser.Admin<Object> result = replay.traverser(match, input, this);
                long bulk = input == null ? match.count() : Math.multiplyExact(input.bulk(), match.count());
                result.setBulk(bulk);
                given += bulk;
                return result;
            } catch (ElementRemovedException removed) {
                // A later step removed an element that this match shares with the one before, so it is no match now.
                continue;
            }
        }
        searching = false;
        if (loan != null) {
            loan.giveBack();
            loan = null;
        }
        return null;
    }

    @Override
    public void reset() {
        super.reset();
        input = null;
        readAhead = null;
        elsewhere = null;
        // Not given back: a copy is reset while it is being made, when it still refers to the original's.
        loan = null;
        started = false;
        searching = false;
    }

    @Override
    public void close() {
        releaseMemory();
        if (loan != null) {
            loan.search().releaseMemory();
        }
    }

    @Override
    public Set<TraverserRequirement> getRequirements() {
        return replay.hasLabels()
                ? Set.of(TraverserRequirement.OBJECT, TraverserRequirement.LABELED_PATH)
                : Set.of(TraverserRequirement.OBJECT);
    }

    @Override
    public PlannedStep clone() {
        return (PlannedStep) super.clone();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PlannedStep step && step.pattern == pattern;
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ System.identityHashCode(pattern);
    }

    /** The plan, which is how {@code explain()} comes to show it. */
    @Override
    public String toString() {
        try {
            // A profile is named before it runs, and has the plan that ran in its annotations.
            boolean profiled = getNextStep() instanceof ProfileStep;
            return StringFactory.stepString(this, profiled ? pattern : report());
        } catch (StoreException | IllegalStateException unreadable) {
            return StringFactory.stepString(this, pattern);
        }
    }
}
