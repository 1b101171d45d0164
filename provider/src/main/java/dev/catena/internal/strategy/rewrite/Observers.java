package dev.catena.internal.strategy.rewrite;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/** What a traversal as a whole can tell of how it is run. Answers are kept, for the length of one rewrite. */
final class Observers {
    private final Traversal.Admin<?, ?> top;
    private @Nullable Boolean readsPath;
    private @Nullable Boolean writes;
    private @Nullable Boolean seesMoves;
    private @Nullable Boolean needsEachTraverser;

    Observers(Traversal.Admin<?, ?> top) {
        this.top = top;
    }

    boolean has(Class<?> strategy) {
        return Rewrites.isOn(strategy, top) || Rewrites.isOn(strategy, root());
    }

    boolean onComputer() {
        return !top.isRoot();
    }

    boolean readsPath() {
        if (readsPath == null) {
            readsPath = anywhere(Effects::readsPath);
        }
        return readsPath;
    }

    /** Whether a filter's verdict on an element may change while the traversal runs. */
    boolean writes() {
        if (writes == null) {
            writes = anywhere(step -> step instanceof Mutating || (Effects.isOpaque(step) && !isFirst(step)));
        }
        return writes;
    }

    /** Whether each move and each merge has an effect of its own: on a sack, or by dropping bulk. */
    boolean seesMoves() {
        if (seesMoves == null) {
            TraversalSideEffects sideEffects = root().getSideEffects();
            seesMoves = sideEffects.getSackSplitter() != null
                    || sideEffects.getSackMerger() != null
                    || anywhere(step -> Effects.requires(step, TraverserRequirement.ONE_BULK));
        }
        return seesMoves;
    }

    /** Whether the traversers that leave a step may be read ahead, and the equal ones merged. */
    boolean mayMergeAfter(Step<?, ?> step) {
        boolean mergesSacks = seesMoves() && !onlySplitsSacks();
        return !mergesSacks && !sharesStageWithEffect(step) && !Ordering.mattersAfter(step);
    }

    boolean anywhere(Predicate<Step<?, ?>> test) {
        return Steps.any(Steps.of(top), test) || (onComputer() && Steps.any(Steps.of(root()), test));
    }

    private boolean onlySplitsSacks() {
        return root().getSideEffects().getSackMerger() == null
                && !anywhere(step -> Effects.requires(step, TraverserRequirement.ONE_BULK));
    }

    /** A reducing barrier ends a stage: all before it is done before anything after it starts, and bulk is gone. */
    private boolean sharesStageWithEffect(Step<?, ?> step) {
        if (needsEachTraverser == null) {
            needsEachTraverser = anywhere(Effects::needsEachTraverser);
        }
        if (!needsEachTraverser) {
            return false;
        }
        Step<?, ?> outermost = step;
        while (!Steps.isTop(outermost.getTraversal())) {
            outermost = Steps.parent(outermost.getTraversal());
        }
        // Bulk ends at a dedup() too, and reading ahead of one shows only where the order of reading is promised.
        boolean endsAtDedup = !Ordering.isPromised(outermost);
        return meetsEffect(outermost, Step::getPreviousStep, false)
                || meetsEffect(outermost.getNextStep(), Step::getNextStep, endsAtDedup);
    }

    private static boolean meetsEffect(Step<?, ?> first, UnaryOperator<Step<?, ?>> onward, boolean endsAtDedup) {
        for (Step<?, ?> step = first; !(step instanceof EmptyStep); step = onward.apply(step)) {
            boolean runsOnce = isFirst(step) && (step instanceof CallStepContract || step instanceof Mutating);
            if (!runsOnce && Steps.any(step, Effects::needsEachTraverser)) {
                return true;
            } else if (step instanceof ReducingBarrierStep || (endsAtDedup && step instanceof DedupGlobalStep)) {
                break;
            }
        }
        return false;
    }

    private static boolean isFirst(Step<?, ?> step) {
        return step.getTraversal().isRoot() && step.getPreviousStep() instanceof EmptyStep;
    }

    private Traversal.Admin<?, ?> root() {
        return TraversalHelper.getRootTraversal(top);
    }
}
