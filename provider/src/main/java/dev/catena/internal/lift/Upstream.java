package dev.catena.internal.lift;

import dev.catena.internal.step.PlannedStep;
import dev.catena.internal.strategy.rewrite.Effects;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.apache.tinkerpop.gremlin.process.traversal.step.SideEffectCapable;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TailGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConstantStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.AggregateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.InjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.StartStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.CollectingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.SupplyingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.ListFunction;

/**
 * What is certain about the traversers that come to a position of a root traversal. If they are all of this graph and have
 * the labels that a run reads, one run of its plan can take them all, and so can sort, group or count them.
 */
record Upstream(List<Step<?, ?>> steps, int position) {
    boolean mayBeTakenWhole(TraversalSideEffects sideEffects) {
        return holdsOnlyOwnElements(sideEffects) && hasNoLazyEffect();
    }

    /** One that reading ahead would bring forward. */
    private boolean hasNoLazyEffect() {
        for (int at = position - 1; at >= 0; at--) {
            if (steps.get(at) instanceof AggregateStep || steps.get(at) instanceof SupplyingBarrierStep) {
                return true;
            } else if (!Effects.isPure(steps.get(at))) {
                return false;
            }
        }
        return true;
    }

    private boolean holdsOnlyOwnElements(TraversalSideEffects sideEffects) {
        if (position == 0 || !(steps.get(0) instanceof GraphStep || steps.get(0) instanceof PlannedStep)) {
            return false;
        }
        for (String key : sideEffects.keys()) {
            Object value = sideEffects.get(key);
            if (!(value instanceof Collection<?> members && members.isEmpty())
                    && !(value instanceof Map<?, ?> map && map.isEmpty())) {
                return false;
            }
        }
        return !StepLists.anyWithin(steps.get(0).getTraversal(), Upstream::bringsObjects);
    }

    private static boolean bringsObjects(Step<?, ?> step) {
        return step instanceof InjectStep
                || step instanceof StartStep
                || (step instanceof ListFunction
                        && !(step instanceof TraversalParent parent
                                && !parent.getLocalChildren().isEmpty()))
                || (step instanceof ConstantStep<?, ?> constant && !Projections.isPlain(constant.getConstant()));
    }

    private static boolean keepsTraversers(Step<?, ?> step) {
        return step instanceof FilterStep
                || step instanceof SideEffectStep
                || step instanceof AggregateStep
                || step instanceof CollectingBarrierStep
                || step instanceof NoOpBarrierStep
                || step instanceof TailGlobalStep;
    }

    Item.Sort sort() {
        int at = position - 1;
        while (at > 0 && keepsTraversers(steps.get(at))) {
            at--;
        }
        Step<?, ?> step = steps.get(at);
        Kind kind = step instanceof PlannedStep planned ? planned.kindOfResults() : null;
        if (step instanceof GraphStep<?, ?> search) {
            kind = search.returnsVertex() ? Kind.VERTEX : Kind.EDGE;
        } else if (StepLists.moves(step)) {
            kind = step instanceof VertexStep<?> hop && hop.returnsEdge() ? Kind.EDGE : Kind.VERTEX;
        }
        return kind == null ? Item.Sort.UNKNOWN : kind == Kind.VERTEX ? Item.Sort.VERTEX : Item.Sort.EDGE;
    }

    boolean isLabelled(String label) {
        for (int at = position - 1; at >= 0; at--) {
            Step<?, ?> step = steps.get(at);
            if (step.getLabels().contains(label) || (step instanceof PlannedStep planned && planned.gives(label))) {
                return true;
            } else if (!(keepsTraversers(step)
                    || StepLists.moves(step)
                    || (step instanceof PlannedStep planned && planned.keepsHistory()))) {
                break;
            }
        }
        return false;
    }

    /** Whether a side effect has all its members before any traverser comes here. */
    boolean hasCompleted(String key) {
        Predicate<Step<?, ?>> fills =
                step -> step instanceof SideEffectCapable<?, ?> filling && key.equals(filling.getSideEffectKey());
        List<Step<?, ?>> filling = new ArrayList<>(1);
        StepLists.anyWithin(steps.get(0).getTraversal(), step -> fills.test(step) && !filling.add(step));
        return filling.size() == 1
                && filling.get(0) instanceof AggregateStep
                && steps.subList(0, position).stream().anyMatch(step -> step == filling.get(0));
    }
}
