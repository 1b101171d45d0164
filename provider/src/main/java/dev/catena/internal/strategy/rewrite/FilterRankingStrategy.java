package dev.catena.internal.strategy.rewrite;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Grouping;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;

/**
 * Moves cheap filters in front of dearer ones, and filters in front of {@code dedup()} and {@code order()}. A filter
 * moves only if it reads no label and cannot fail, and labels stay where they are.
 */
final class FilterRankingStrategy extends Rewrite {
    private static final long serialVersionUID = 1;

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        if (traversal.getParent() instanceof Grouping<?, ?, ?> group && group.getValueTraversal() == traversal) {
            return;
        }
        for (Step<?, ?> step : List.copyOf(Steps.of(traversal))) {
            Step<?, ?> place = step;
            while (mayPass(step, place.getPreviousStep(), observers)) {
                place = place.getPreviousStep();
            }
            if (place != step && mayStandBefore(step, place, observers)) {
                Steps.moveBefore(step, place);
            }
        }
    }

    private static boolean mayPass(Step<?, ?> step, Step<?, ?> earlier, Observers observers) {
        boolean isCheap = step instanceof HasStep || step instanceof IsStep;
        boolean isFilter = isCheap || Steps.testsChildren(step);
        if (earlier instanceof OrderGlobalStep<?, ?> order) {
            boolean commutes = isFilter
                    || (isPlainDedup(step) && sortsByObject(order))
                    || (comparesWithLabel(step) && order.getLabels().isEmpty());
            return commutes && Effects.isPure(order) && !observers.writes() && !observers.seesMoves();
        } else if (isPlainDedup(earlier)) {
            return isFilter && !observers.writes();
        }
        boolean isDear = Steps.testsChildren(earlier) || earlier instanceof WherePredicateStep;
        return isCheap && isDear && Effects.isPure(earlier);
    }

    private static boolean mayStandBefore(Step<?, ?> step, Step<?, ?> place, Observers observers) {
        if (isPlainDedup(step) || comparesWithLabel(step) || TotalFilters.isTotal(step)) {
            return true;
        }
        Step<?, ?> source = place.getPreviousStep();
        while (source instanceof HasStep) {
            source = source.getPreviousStep();
        }
        return step instanceof HasStep<?> has
                && TotalFilters.isTotalInPattern(has)
                && (source instanceof GraphStep || (source instanceof VertexStep && !observers.seesMoves()))
                && !observers.onComputer();
    }

    private static boolean isPlainDedup(Step<?, ?> step) {
        return step instanceof DedupGlobalStep<?> dedup
                && dedup.getScopeKeys().isEmpty()
                && dedup.getLocalChildren().isEmpty();
    }

    private static boolean comparesWithLabel(Step<?, ?> step) {
        return step instanceof WherePredicateStep<?> where
                && where.getLocalChildren().isEmpty()
                && TotalFilters.allLeaves(
                        where.getPredicate().orElse(null), leaf -> leaf.getBiPredicate() instanceof Compare);
    }

    /** Whether equal objects tie, so that the first of them is the same before and after sorting. */
    private static boolean sortsByObject(OrderGlobalStep<?, ?> order) {
        return order.getComparators().stream()
                .allMatch(key -> key.getValue0() instanceof AbstractLambdaTraversal<?, ?> by
                        && by.getBypassTraversal() == null
                        && !Order.shuffle.equals(key.getValue1()));
    }
}
