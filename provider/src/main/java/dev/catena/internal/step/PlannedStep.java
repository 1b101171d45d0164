package dev.catena.internal.step;

import dev.catena.engine.internal.Cursor;
import dev.catena.engine.internal.PreparedPlan;
import dev.catena.engine.internal.run.PlanReport;
import dev.catena.internal.dialect.GremlinDialect;
import dev.catena.internal.interrupt.Interrupts;
import dev.catena.internal.value.StandIn;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.Kind;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Profiling;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ProfileStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.EmptyTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * Stands where a run of steps stood, and gives the traversers that they would have. It ends without throwing, which a
 * short query would feel.
 */
public final class PlannedStep extends AbstractStep<Object, Object> implements StandIn, Profiling, AutoCloseable {
    private static final long serialVersionUID = 1;

    private final transient PreparedPlan shared;
    private final transient @Nullable Object[] parameters;
    private final transient Replay replay;
    private final transient Flow flow;
    private final transient Replaced replaced;
    private transient PreparedPlan plan;
    private transient @Nullable ProfileNotes notes;
    private transient Traverser.@Nullable Admin<Object> input;
    private transient @Nullable Cursor cursor;
    private transient @Nullable PlannedStep cursorOwner;
    private transient @Nullable ArrayDeque<Traverser.Admin<Object>> readAhead;
    private transient Traversal.@Nullable Admin<Object, Object> elsewhere;
    private boolean started;

    /** How far the plan may run ahead of the steps after it. */
    public enum Pace {
        /** As far as is quick. */
        FREE,
        /** They will read everything. */
        EXHAUSTIVE,
        /** Not at all, since they change what it finds. */
        SINGLE,
        /** As far as TinkerPop's barriers would, so that what they write does not depend on the order of the search. */
        BARRIER
    }

    /** The traversers that a run of the plan is for. */
    public enum Input {
        /** It starts the traversal. */
        NONE,
        EACH,
        /** All at once, as one of its parameters. Its results are new traversers. */
        ALL
    }

    /** How traversers pass through it. */
    public record Flow(Input input, Pace pace) {
        /** The size of the barriers that TinkerPop's strategies add. They change no answer. */
        public static final int LAZY_BARRIER_SIZE = 2500;

        static final Flow START = new Flow(Input.NONE, Pace.FREE);
    }

    /** All of it that does not depend on its traversal's values. */
    public record Form(PreparedPlan plan, Replay replay, Flow flow) {
        /** Whether it needs no other step and refers to none, so that another traversal may use it. */
        public boolean standsAlone() {
            return flow.equals(Flow.START) && replay.visits().stream().allMatch(visit -> visit.mover() == null);
        }
    }

    public PlannedStep(Traversal.Admin<?, ?> traversal, Form form, @Nullable Object[] parameters, Replaced replaced) {
        super(traversal);
        this.shared = form.plan;
        this.plan = shared;
        this.parameters = parameters;
        this.replay = form.replay;
        this.flow = form.flow;
        this.replaced = replaced;
    }

    /** For a caller that takes rows, and has no use for traversers. */
    public PreparedPlan plan() {
        return shared;
    }

    public Form form() {
        return new Form(shared, replay, flow);
    }

    public @Nullable Object[] parameters() {
        return parameters;
    }

    /** For each parameter, the predicate or the graph step that it was lifted from, if it was. */
    public List<@Nullable Object> sources() {
        return replaced.sources();
    }

    /** What has run, if it is profiled, and otherwise what would. It reads the graph. */
    public PlanReport report() {
        return plan.report(parameters, GremlinDialect.INSTANCE);
    }

    @Override
    public boolean yieldsElements() {
        return replay.kind() != null;
    }

    public @Nullable Kind kindOfResults() {
        return replay.kind();
    }

    public boolean gives(String label) {
        return replay.visits().stream().anyMatch(visit -> visit.labels().contains(label));
    }

    /** Whether its results have the labels of the traversers that came to it. */
    public boolean keepsHistory() {
        return flow.input == Input.EACH;
    }

    @Override
    public void setMetrics(MutableMetrics metrics) {
        notes = new ProfileNotes(metrics);
        plan = shared.profiled();
    }

    @Override
    public boolean hasNext() {
        if (nextEnd == EmptyTraverser.instance()) {
            Interrupts.check();
            Traverser.Admin<Object> result = nextResult();
            if (result == null) {
                return false;
            }
            nextEnd = result;
        }
        return true;
    }

    @Override
    protected Traverser.Admin<Object> processNextStart() {
        Traverser.Admin<Object> result = nextResult();
        if (result == null) {
            throw FastNoSuchElementException.instance();
        }
        return result;
    }

    private Traverser.@Nullable Admin<Object> nextResult() {
        Traverser.Admin<Object> result;
        do {
            result = flow.pace == Pace.BARRIER ? nextOfBarrier() : nextOfInput();
        } while (result == null && openNext());
        if (notes != null && started && (notes.areDue() || (result == null && traversal.isRoot()))) {
            notes.write(report());
        }
        return result;
    }

    private boolean openNext() {
        if (flow.input == Input.EACH ? !starts.hasNext() : started) {
            return false;
        }
        started = true;
        input = flow.input == Input.EACH ? starts.next() : null;
        @Nullable
        Object[] values = input == null
                ? ObjectArrays.EMPTY_ARRAY
                : replaced.inputsOf(input, getTraversal().getGraph().orElseThrow());
        if (values == null) {
            elsewhere = replaced.startedWith(Objects.requireNonNull(input), traversal);
            return true;
        }
        cursor = plan.open(flow.input == Input.ALL ? withLateValues() : parameters, values, GremlinDialect.INSTANCE);
        cursorOwner = this;
        if (flow.pace == Pace.SINGLE) {
            cursor.readNothingAhead();
        } else if (flow.pace == Pace.EXHAUSTIVE) {
            cursor.expectAll();
        }
        return true;
    }

    @SuppressWarnings("ReturnValueIgnored")
    private @Nullable Object[] withLateValues() {
        // This runs the barriers before it, which fill the side effects.
        starts.hasNext();
        @Nullable Object[] values = parameters.clone();
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof LateParameter.Traversers all) {
                values[i] = new TraverserInput(starts, all.labels());
            } else if (values[i] instanceof LateParameter.SideEffect late) {
                Collection<?> members = traversal.getSideEffects().get(late.key());
                values[i] = members instanceof BulkSet<?> counted
                        ? new ArrayList<>(counted.asBulk().keySet())
                        : members;
            }
        }
        return values;
    }

    private Traverser.@Nullable Admin<Object> nextOfBarrier() {
        readAhead = readAhead == null ? new ArrayDeque<>() : readAhead;
        if (readAhead.isEmpty()) {
            for (Traverser.Admin<Object> result;
                    readAhead.size() < Flow.LAZY_BARRIER_SIZE && (result = nextOfInput()) != null; ) {
                readAhead.add(result);
            }
        }
        return readAhead.poll();
    }

    private Traverser.@Nullable Admin<Object> nextOfInput() {
        if (elsewhere != null && elsewhere.hasNext()) {
            return elsewhere.nextTraverser();
        }
        elsewhere = null;
        if (cursor == null || !cursor.next()) {
            cursor = null;
            return null;
        }
        Traverser.Admin<Object> result = replay.traverser(cursor, input, this);
        result.setBulk(input == null ? cursor.weight() : Math.multiplyExact(input.bulk(), cursor.weight()));
        return result;
    }

    @Override
    public void reset() {
        super.reset();
        close();
        input = null;
        readAhead = null;
        elsewhere = null;
        started = false;
    }

    @Override
    public void close() {
        // A copy is reset while it is being made, when it still refers to the original's cursor.
        if (cursor != null && cursorOwner == this) {
            cursor.close();
        }
        cursor = null;
    }

    @Override
    public Set<TraverserRequirement> getRequirements() {
        Set<TraverserRequirement> needed = replaced.requirements();
        if (replay.hasLabels()) {
            needed.add(TraverserRequirement.LABELED_PATH);
        }

        return needed;
    }

    @Override
    public PlannedStep clone() {
        PlannedStep clone = (PlannedStep) super.clone();
        clone.plan = shared;
        clone.notes = null;
        return clone;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PlannedStep step && step.parameters == parameters && step.shared == shared;
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ System.identityHashCode(shared);
    }

    /** The plan, which is how {@code explain()} comes to show it. */
    @Override
    public String toString() {
        try {
            // A profile is named before it runs, and has the plan that ran in its annotations.
            return StringFactory.stepString(this, getNextStep() instanceof ProfileStep ? replaced.steps() : report());
        } catch (StoreException | IllegalStateException unreadable) {
            return StringFactory.stepString(this, replaced.steps());
        }
    }
}
