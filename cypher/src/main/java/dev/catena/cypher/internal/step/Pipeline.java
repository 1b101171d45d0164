package dev.catena.cypher.internal.step;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversal;
import org.jspecify.annotations.Nullable;

/**
 * A translated run of clauses. It keeps the traversals that it has built, with their strategies applied and their
 * patterns planned, and lends each to one run at a time. Any thread may call it.
 */
public final class Pipeline {
    /**
     * Steps call the step before them, so a long traversal needs a deep stack. One with more steps than this must have
     * an {@link EagerStep} at least this often; those are then filled in order.
     */
    public static final int MAX_STREAMING_STEPS = 100;

    private static final int MAX_IDLE_TRAVERSALS = 32;

    /** Makes one step. The pipelines inside are those of its subqueries. */
    public record Stage(Function<Traversal.Admin<?, ?>, Step<?, ?>> step, List<Pipeline> inside) {}

    private final TraversalSource source;
    private final List<Stage> stages;
    private final Deque<Instance> idle = new ArrayDeque<>(2);

    public Pipeline(TraversalSource source, List<Stage> stages) {
        this.source = source;
        this.stages = stages;
    }

    /** Runs from a row, which it takes over. */
    public Rows open(Object[] seed) {
        Instance instance = take();
        instance.first.plant(seed);
        return new Loan(instance);
    }

    public List<Stage> stages() {
        return stages;
    }

    /** The traversal that the next run would use, to be looked at. Its steps are a seed and then one for each stage. */
    public Traversal.Admin<?, ?> traversal() {
        Instance instance = take();
        giveBack(instance);
        return instance.traversal;
    }

    private Instance take() {
        Instance instance;
        synchronized (idle) {
            instance = idle.pollLast();
        }
        return instance == null ? new Instance(source, stages) : instance;
    }

    private void giveBack(Instance instance) {
        for (Step<?, ?> step : instance.steps) {
            step.reset();
        }
        synchronized (idle) {
            if (idle.size() < MAX_IDLE_TRAVERSALS) {
                idle.addLast(instance);
            }
        }
    }

    /** A traversal, with the steps that each run touches at hand. */
    private static final class Instance {
        final Traversal.Admin<Object[], Object[]> traversal;
        final SeedStep first;
        final Step<?, Object[]> last;
        final Step<?, ?>[] steps;
        final List<EagerStep> filledInOrder = new ArrayList<>();

        Instance(TraversalSource source, List<Stage> stages) {
            traversal = new DefaultTraversal<>(source);
            first = new SeedStep(traversal);
            traversal.addStep(first);
            stages.forEach(stage -> traversal.addStep(stage.step.apply(traversal)));
            traversal.applyStrategies();
            last = traversal.getEndStep();
            steps = traversal.getSteps().toArray(new Step<?, ?>[0]);
            for (Step<?, ?> step : steps) {
                if (step instanceof EagerStep eager && stages.size() > MAX_STREAMING_STEPS) {
                    filledInOrder.add(eager);
                }
            }
        }
    }

    /** One run. Once it is closed it can no longer reach the traversal, which may be another run's by then. */
    private final class Loan implements Rows {
        private @Nullable Instance instance;
        private int filled;

        Loan(Instance instance) {
            this.instance = instance;
        }

        @Override
        public Object @Nullable [] next() {
            if (instance == null) {
                return null;
            }
            while (filled < instance.filledInOrder.size()) {
                instance.filledInOrder.get(filled++).fill();
            }
            Object[] row = RowStep.rowFrom(instance.last);
            if (row == null) {
                close();
            }
            return row;
        }

        @Override
        public void close() {
            Instance borrowed = instance;
            instance = null;
            if (borrowed != null) {
                giveBack(borrowed);
            }
        }
    }
}
