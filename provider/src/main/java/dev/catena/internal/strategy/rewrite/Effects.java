package dev.catena.internal.strategy.rewrite;

import dev.catena.internal.step.PlannedStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ProgramVertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ShortestPathVertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.VertexProgramStep;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.SideEffectCapable;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.OptionalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.CoinStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TimeLimitStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalSelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TreeStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.FailStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IoStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.LambdaSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SackValueStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.TraversalSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.TreeSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.RequirementsStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.jspecify.annotations.Nullable;

/** What a step does besides turning traversers into others. Each question is of the step alone, not its children. */
public final class Effects {
    private Effects() {}

    /** Whether merging equal traversers before the step, or reading ahead of it, could change what it does. */
    public static boolean needsEachTraverser(Step<?, ?> step) {
        return step instanceof Mutating
                || step instanceof LambdaSideEffectStep
                || step instanceof TraversalSideEffectStep
                || step instanceof CallStepContract
                || step instanceof CoinStep
                // Properties of different edges are equal if their keys and values are.
                || step instanceof ElementStep
                // Unlike other local children, that of optional() is given a traverser with its bulk.
                || (step instanceof Barrier
                        && !(step instanceof NoOpBarrierStep)
                        && outermostGlobal(step).getParent() instanceof OptionalStep)
                || (step instanceof FoldStep<?, ?> fold && !fold.isListFold())
                || (fillsSideEffect(step) && isWithinLocalChild(step));
    }

    /** Whether nobody can tell, but by its results, how often and when the step and those inside it ran. */
    public static boolean isPure(Step<?, ?> step) {
        return !Steps.any(
                step,
                part -> isOpaque(part)
                        || fillsSideEffect(part)
                        || part instanceof VertexProgramStep
                        || part instanceof Mutating
                        || part instanceof CoinStep
                        || part instanceof TimeLimitStep
                        || part instanceof FailStep);
    }

    /** Whether it runs code that may do anything, with any part of the traverser. */
    public static boolean isOpaque(Step<?, ?> step) {
        return (step instanceof LambdaHolder && !(step instanceof SackValueStep))
                || step instanceof CallStepContract
                || step instanceof IoStep
                || step instanceof ProgramVertexProgramStep
                || !(Steps.isTinkerPops(step.getClass()) || step instanceof PlannedStep);
    }

    /** Whether it reads more of the path than the first or last object with some label. */
    static boolean readsPath(Step<?, ?> step) {
        return readsUnlabelledObjects(step)
                || step instanceof TraversalSelectStep
                || (step instanceof SelectOneStep<?, ?> one && collects(one.getPop()))
                || (step instanceof SelectStep<?, ?> several && collects(several.getPop()));
    }

    static boolean readsUnlabelledObjects(Step<?, ?> step) {
        return step instanceof PathStep
                || step instanceof PathFilterStep
                || step instanceof TreeStep
                || step instanceof TreeSideEffectStep
                || step instanceof ShortestPathVertexProgramStep
                || requires(step, TraverserRequirement.PATH)
                || isOpaque(step);
    }

    private static boolean collects(@Nullable Pop pop) {
        return pop != Pop.first && pop != Pop.last;
    }

    /** Whether it is the mark that {@code withPath()} or {@code withBulk(false)} leaves. */
    static boolean requires(Step<?, ?> step, TraverserRequirement requirement) {
        return step instanceof RequirementsStep && step.getRequirements().contains(requirement);
    }

    private static boolean fillsSideEffect(Step<?, ?> step) {
        return step instanceof SideEffectCapable && !(step instanceof ProfileSideEffectStep);
    }

    private static boolean isWithinLocalChild(Step<?, ?> step) {
        return !Steps.isTop(outermostGlobal(step));
    }

    /** The root or the local child that a step is in, through any number of global children. */
    private static Traversal.Admin<?, ?> outermostGlobal(Step<?, ?> step) {
        Traversal.Admin<?, ?> traversal = step.getTraversal();
        while (Steps.isGlobalChild(traversal)) {
            traversal = Steps.parent(traversal).getTraversal();
        }
        return traversal;
    }
}
