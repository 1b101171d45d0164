package dev.catena.internal.lift;

import dev.catena.internal.step.PlannedStep;
import dev.catena.internal.strategy.rewrite.Effects;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.PathProcessor;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DropStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.RequirementsStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.util.function.ConstantSupplier;
import org.jspecify.annotations.Nullable;

/** What the rest of a traversal can observe of a run of steps, and so what a rewrite of that run has to keep. */
public final class Surroundings {
    private final Traversal.Admin<?, ?> traversal;
    private final Traversal.Admin<?, ?> root;

    /** A run asks at each of its steps. */
    private @Nullable Boolean mayChangeGraph;

    public Surroundings(Traversal.Admin<?, ?> traversal) {
        this.traversal = traversal;
        this.root = TraversalHelper.getRootTraversal(traversal);
    }

    TraversalSideEffects sideEffects() {
        return root.getSideEffects();
    }

    /** Whether each move and each barrier has an effect of its own: on a sack, or by dropping bulk. */
    public boolean seesEveryMove() {
        TraversalSideEffects sideEffects = root.getSideEffects();
        if (sideEffects.getSackSplitter() != null || sideEffects.getSackMerger() != null) {
            return true;
        }
        for (Step<?, ?> step : StepLists.of(root)) {
            if (step instanceof RequirementsStep && step.getRequirements().contains(TraverserRequirement.ONE_BULK)) {
                return true;
            }
        }
        return false;
    }

    /** The sack that every traverser starts with, if that is one plain value. */
    @Nullable
    Object firstSack() {
        return root.getSideEffects().getSackInitialValue() instanceof ConstantSupplier<?> constant
                        && Projections.isPlain(constant.get())
                ? constant.get()
                : null;
    }

    /** Whether something happens once for each traverser, whatever its bulk. */
    public boolean seesEveryTraverser() {
        return StepLists.anyWithin(root, Effects::needsEachTraverser);
    }

    /** Whether it adds or changes elements. As in TinkerPop, nothing is read ahead of a {@code drop()}. */
    boolean writes() {
        return StepLists.anyWithin(root, step -> step instanceof Mutating)
                && !StepLists.anyWithin(root, step -> step instanceof DropStep);
    }

    /** Whether it writes, or runs code that might. */
    boolean mayChangeGraph() {
        if (mayChangeGraph == null) {
            mayChangeGraph = StepLists.anyWithin(
                    root,
                    step -> step instanceof Mutating
                            || (step instanceof LambdaHolder
                                    && !(step instanceof SackValueStep<?, ?, ?> sack
                                            && sack.getSackFunction() instanceof Operator))
                            || step instanceof CallStepContract);
        }
        return mayChangeGraph;
    }

    /** Whether it is a root traversal in which nothing shows how far ahead a step reads. */
    boolean mayReadAhead() {
        return root == traversal && !seesEveryMove() && !seesEveryTraverser() && !mayChangeGraph();
    }

    /** Whether a step from some position on reads a path or a sack. */
    boolean seesHistory(int from) {
        List<Step<?, ?>> steps = StepLists.of(traversal);
        return steps.subList(from, steps.size()).stream()
                .map(Step::getRequirements)
                .anyMatch(needs ->
                        needs.contains(TraverserRequirement.PATH) || needs.contains(TraverserRequirement.SACK));
    }

    boolean seesPath(int from, int to) {
        List<Step<?, ?>> steps = StepLists.of(root);
        for (int i = 0; i < steps.size(); i++) {
            boolean replaced = root == traversal && i >= from && i < to;
            if (!replaced && steps.get(i).getRequirements().contains(TraverserRequirement.PATH)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether some steps ask for a whole path, and that shows. It keeps equal objects under one label apart, where a path
     * of labels joins them. Only a select of all can tell.
     */
    boolean seesPathOf(List<Step<?, ?>> steps) {
        return StepLists.anyWithin(root, Surroundings::selectsAll)
                && steps.stream().anyMatch(step -> step.getRequirements().contains(TraverserRequirement.PATH));
    }

    private static boolean selectsAll(Step<?, ?> step) {
        Pop pop = step instanceof SelectOneStep<?, ?> one
                ? one.getPop()
                : step instanceof SelectStep<?, ?> several ? several.getPop() : Pop.last;
        return pop == Pop.all || pop == Pop.mixed;
    }

    /** @param to where the steps after the run begin */
    boolean seesLabels(int to) {
        List<Step<?, ?>> steps = StepLists.of(traversal);
        for (Step<?, ?> step : steps.subList(to, steps.size())) {
            if (readsLabels(step)
                    || (step instanceof TraversalParent parent
                            && TraversalHelper.anyStepRecursively(Surroundings::readsLabels, parent))) {
                return true;
            }
        }
        return root != traversal;
    }

    private static boolean readsLabels(Step<?, ?> step) {
        boolean scoped = step instanceof Scoping || step instanceof PathProcessor;
        return (scoped && !StepLists.isPlainDedup(step))
                || step instanceof Mutating
                || step instanceof PlannedStep
                || Effects.isOpaque(step);
    }
}
