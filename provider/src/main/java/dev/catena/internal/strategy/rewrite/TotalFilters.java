package dev.catena.internal.strategy.rewrite;

import java.util.Collection;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.jspecify.annotations.Nullable;

/**
 * The filters that look only at the traverser's object and cannot fail on it. Only these may be shown objects that an
 * earlier step would have kept from them.
 */
final class TotalFilters {
    private TotalFilters() {}

    static boolean isTotal(Step<?, ?> filter) {
        if (filter instanceof HasStep<?> has) {
            return Shape.before(has) != Shape.UNKNOWN && allLeaves(has, TotalFilters::compares);
        } else if (filter instanceof IsStep<?> is) {
            return allLeaves(is.getPredicate(), TotalFilters::compares);
        }
        return Steps.testsChildren(filter)
                && Steps.children(filter).stream()
                        .allMatch(child -> !(child instanceof AbstractLambdaTraversal)
                                && Steps.of(child).stream().allMatch(TotalFilters::isTotalPart));
    }

    /** A text predicate fails on other values, but not once a pattern has taken it. */
    static boolean isTotalInPattern(HasStep<?> has) {
        return allLeaves(
                has,
                leaf -> compares(leaf)
                        || leaf.getBiPredicate() instanceof Text
                        || leaf.getBiPredicate() instanceof Text.RegexPredicate);
    }

    private static boolean isTotalPart(Step<?, ?> step) {
        if (step instanceof VertexStep) {
            return Shape.before(step) == Shape.VERTEX;
        } else if (step instanceof EdgeVertexStep) {
            return Shape.before(step) == Shape.EDGE;
        } else if (step instanceof EdgeOtherVertexStep) {
            return step.getPreviousStep() instanceof VertexStep<?> hop && hop.returnsEdge();
        } else if (step instanceof PropertiesStep || step instanceof IdStep || step instanceof LabelStep) {
            return Shape.before(step) != Shape.UNKNOWN;
        }
        return step instanceof CountGlobalStep
                || step instanceof RangeGlobalStep
                || step instanceof NoOpBarrierStep
                || isTotal(step);
    }

    /** A {@link BulkSet} is how a side effect comes as an operand, and that changes as the traversal runs. */
    static boolean compares(P<?> leaf) {
        return leaf.getBiPredicate() instanceof Compare
                || (leaf.getBiPredicate() instanceof Contains
                        && leaf.getValue() instanceof Collection
                        && !(leaf.getValue() instanceof BulkSet));
    }

    private static boolean allLeaves(HasStep<?> has, Predicate<P<?>> test) {
        return has.getHasContainers().stream()
                .allMatch(container -> container.getKey() != null && allLeaves(container.getPredicate(), test));
    }

    static boolean allLeaves(@Nullable P<?> predicate, Predicate<P<?>> test) {
        if (predicate instanceof ConnectiveP<?> connective) {
            return connective.getPredicates().stream().allMatch(part -> allLeaves(part, test));
        } else if (predicate instanceof NotP<?> not) {
            return allLeaves(not.negate(), test);
        }
        return predicate != null && test.test(predicate);
    }
}
