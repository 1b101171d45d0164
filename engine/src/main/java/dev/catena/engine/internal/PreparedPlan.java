package dev.catena.engine.internal;

import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.rule.OptimisedPlan;
import dev.catena.engine.internal.rule.Optimiser;
import dev.catena.engine.internal.run.Dialect;
import dev.catena.engine.internal.run.Host;
import dev.catena.engine.internal.run.PlanReport;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Transaction;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A plan, ready to run any number of times, also at once. It keeps the operators of a few runs that have
 * ended, with all that they have planned, for as long as the heap has room. Any thread may call it.
 */
public final class PreparedPlan {
    private static final int MAX_IDLE = 16;

    final Host host;
    final Dialect dialect;
    final List<Variable> inputs;
    final List<Variable> outputs;
    private final Plan logical;
    private final Goal goal;
    private final AtomicReferenceArray<@Nullable SoftReference<PlanInstance>> idle =
            new AtomicReferenceArray<>(MAX_IDLE);

    /** In a profiled copy: the operators of all its runs. */
    private @Nullable PlanInstance profile;

    private volatile @Nullable Version version;

    /** The optimised plan for some indexes. */
    private record Version(List<IndexDefinition> indexes, OptimisedPlan plan) {}

    /**
     * @param inputs the variables that each run is given values for
     * @param goal what the consumer needs of the rows
     */
    public PreparedPlan(
            Host host, Dialect dialect, Plan logical, List<Variable> inputs, List<Variable> outputs, Goal goal) {
        this.host = host;
        this.dialect = dialect;
        this.logical = logical;
        this.inputs = inputs;
        this.outputs = outputs;
        this.goal = goal;
    }

    /** A copy for one run at a time, which adds up the actual figures of its runs for {@link #report}. */
    public PreparedPlan profiled() {
        PreparedPlan copy = new PreparedPlan(host, dialect, logical, inputs, outputs, goal);
        copy.profile = new PlanInstance(copy, optimised(host.transaction()));
        copy.profile.execution.profiling = true;
        return copy;
    }

    private OptimisedPlan optimised(Transaction transaction) {
        Version known = version;
        List<IndexDefinition> indexes = transaction.indexes();
        if (known == null || known.indexes != indexes) {
            Set<String> keys = indexes.stream()
                    .flatMap(index -> index.keys().stream())
                    .map(host.store().keys()::name)
                    .collect(Collectors.toSet());
            known = new Version(
                    indexes,
                    known != null && known.plan.indexedKeys().equals(keys)
                            ? known.plan
                            : Optimiser.optimise(logical, outputs, goal, host.options(), keys));
            version = known;
        }
        return known.plan;
    }

    /**
     * Starts a run in the caller's transaction.
     *
     * @param state what the language's functions are given
     */
    public Cursor open(@Nullable Object[] parameters, @Nullable Object[] inputValues, Object state) {
        Transaction transaction = host.transaction();
        PlanInstance instance = profile != null ? profile : take(optimised(transaction));
        instance.start(transaction, parameters, inputValues, state);
        return new Cursor(this, instance);
    }

    /**
     * How a profiled copy has run so far, and how any other would. That reads the graph.
     *
     * @param parameters null if they are not known
     */
    public PlanReport report(@Nullable Object @Nullable [] parameters, Object state) {
        return (profile != null ? profile : new PlanInstance(this, optimised(host.transaction())))
                .describe(parameters, state);
    }

    private PlanInstance take(OptimisedPlan plan) {
        for (int i = 0; i < MAX_IDLE; i++) {
            SoftReference<PlanInstance> kept = idle.get(i) == null ? null : idle.getAndSet(i, null);
            PlanInstance instance = kept == null ? null : kept.get();
            if (instance != null && instance.plan == plan) {
                return instance;
            }
        }
        return new PlanInstance(this, plan);
    }

    void giveBack(PlanInstance instance) {
        for (int i = 0; i < MAX_IDLE; i++) {
            if (idle.get(i) == null && idle.compareAndSet(i, null, instance.reference)) {
                return;
            }
        }
    }
}
