package dev.catena.engine.internal;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.rule.Optimiser;
import dev.catena.engine.internal.run.Dialect;
import dev.catena.engine.internal.run.Host;
import dev.catena.engine.internal.run.PlanReport;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * An optimised plan, ready to run any number of times, also at once. It keeps the operators of a few runs that have
 * ended, with all that they have planned, for as long as the heap has room. Any thread may call it.
 */
public final class PreparedPlan {
    private static final int MAX_IDLE = 16;

    final Host host;
    final Dialect dialect;
    final Plan plan;
    final List<Variable> inputs;
    final List<Variable> outputs;
    final boolean writes;

    /** Labels of which a variable's vertex has one, by the plan's own conditions. */
    final Map<Variable, List<String>> labels = new HashMap<>();

    /** Whether any of its expressions may make a large value. */
    final boolean builds;

    private final AtomicReferenceArray<@Nullable SoftReference<PlanInstance>> idle =
            new AtomicReferenceArray<>(MAX_IDLE);

    /** In a profiled copy: the operators of all its runs. */
    private final @Nullable PlanInstance profile;

    /**
     * @param inputs the variables that each run is given values for
     * @param goal what the consumer needs of the rows
     */
    public PreparedPlan(
            Host host, Dialect dialect, Plan logical, List<Variable> inputs, List<Variable> outputs, Goal goal) {
        this.host = host;
        this.dialect = dialect;
        this.plan = Optimiser.optimise(logical, outputs, goal, host.options());
        this.inputs = inputs;
        this.outputs = outputs;
        Uses uses = Uses.of(plan.nodes());
        this.writes = uses.writes();
        this.builds = uses.builds();
        this.profile = null;
        plan.transform(this::noteLabels);
    }

    private PreparedPlan(PreparedPlan original) {
        this.host = original.host;
        this.dialect = original.dialect;
        this.plan = original.plan;
        this.inputs = original.inputs;
        this.outputs = original.outputs;
        this.writes = original.writes;
        this.builds = original.builds;
        labels.putAll(original.labels);
        this.profile = new PlanInstance(this);
        profile.execution.profiling = true;
    }

    /** A copy for one run at a time, which adds up the actual figures of its runs for {@link #report}. */
    public PreparedPlan profiled() {
        return new PreparedPlan(this);
    }

    private Plan noteLabels(Plan part) {
        for (Node node : part.nodes()) {
            for (Expression condition :
                    node instanceof Node.Match match ? match.pattern().conditions() : List.<Expression>of()) {
                if (condition instanceof Expression.HasLabel test
                        && test.subject() instanceof Variable element
                        && ((Node.Match) node).pattern().defines(element)) {
                    labels.putIfAbsent(element, test.anyOf());
                }
            }
        }
        return part;
    }

    public Plan plan() {
        return plan;
    }

    /**
     * Starts a run in the caller's transaction.
     *
     * @param state what the language's functions are given
     */
    public Cursor open(@Nullable Object[] parameters, @Nullable Object[] inputValues, Object state) {
        PlanInstance instance = profile != null ? profile : take();
        instance.start(parameters, inputValues, state);
        return new Cursor(this, instance);
    }

    /**
     * How a profiled copy has run so far, and how any other would. That reads the graph.
     *
     * @param parameters null if they are not known
     */
    public PlanReport report(@Nullable Object @Nullable [] parameters, Object state) {
        return (profile != null ? profile : new PlanInstance(this)).describe(parameters, state);
    }

    private PlanInstance take() {
        for (int i = 0; i < MAX_IDLE; i++) {
            SoftReference<PlanInstance> kept = idle.get(i) == null ? null : idle.getAndSet(i, null);
            PlanInstance instance = kept == null ? null : kept.get();
            if (instance != null) {
                return instance;
            }
        }
        return new PlanInstance(this);
    }

    void giveBack(PlanInstance instance) {
        for (int i = 0; i < MAX_IDLE; i++) {
            if (idle.get(i) == null && idle.compareAndSet(i, null, instance.reference)) {
                return;
            }
        }
    }
}
