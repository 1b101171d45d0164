package dev.catena.internal.strategy.rewrite;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.VertexProgramStep;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.DefaultGraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Grouping;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConstantStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.HasNextStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalFlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.jspecify.annotations.Nullable;

/**
 * Stops {@code count().is(p)} at the number from which {@code p} gives one verdict, unless the number itself is used.
 * A condition that only asks "any?" or "none?" loses its count altogether.
 */
final class CountStrategy extends Rewrite {
    private static final long serialVersionUID = 1;

    /** Up to these, a count that is compared as a float or a double is still exact. */
    private static final double MAX_FLOAT = 0x1p23;

    private static final double MAX_DOUBLE = 0x1p52;

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        List<Step<?, ?>> steps = Steps.of(traversal);
        for (int i = steps.size() - 2; i > 0; i--) {
            if (steps.get(i) instanceof CountGlobalStep<?> count
                    && count.getNextStep() instanceof IsStep
                    && countsAfresh(traversal)
                    && steps.subList(0, i).stream().allMatch(Effects::isPure)
                    && !observers.seesMoves()
                    && shorten(count, observers)) {
                return;
            }
        }
    }

    /** Branches, loops and groups feed a child in instalments, across which a limit and a count keep different books. */
    private static boolean countsAfresh(Traversal.Admin<?, ?> traversal) {
        return !Steps.isGlobalChild(traversal)
                && !(traversal.getParent() instanceof VertexProgramStep)
                && !(traversal.getParent() instanceof Grouping<?, ?, ?> group
                        && group.getValueTraversal() == traversal);
    }

    /** Returns whether the count is gone. */
    private static boolean shorten(CountGlobalStep<?> count, Observers observers) {
        List<P<?>> predicates = new ArrayList<>();
        boolean labelled = !count.getLabels().isEmpty();
        Step<?, ?> last = count;
        while (last.getNextStep() instanceof IsStep<?> is) {
            predicates.add(is.getPredicate());
            labelled |= !is.getLabels().isEmpty();
            last = is;
        }
        long enough = enough(predicates);
        if (enough < 0) {
            return false;
        }
        Traversal.Admin<?, ?> traversal = count.getTraversal();
        if (enough == 1
                && passes(predicates, 0) != passes(predicates, 1)
                && last == traversal.getEndStep()
                && Steps.isCondition(traversal)) {
            return askForAny(count, passes(predicates, 1));
        }
        boolean hasLimit = count.getPreviousStep() instanceof RangeGlobalStep<?> range && range.getHighRange() >= 0;
        if (!hasLimit && !(passes(predicates, enough) && (labelled || isResultRead(last, observers)))) {
            traversal.addStep(Steps.position(count), new RangeGlobalStep<>(traversal, 0, enough));
        }
        return false;
    }

    /** A number from which all counts get the same verdict; -1 if none is known. */
    private static long enough(List<P<?>> predicates) {
        List<@Nullable Object> operands = new ArrayList<>();
        for (P<?> predicate : predicates) {
            if (!TotalFilters.allLeaves(predicate, leaf -> addOperands(leaf, operands))) {
                return -1;
            }
        }
        long enough = 0;
        for (Object operand : operands) {
            if (operand instanceof Number number && Double.isFinite(number.doubleValue())) {
                if (number.doubleValue() > (number instanceof Float ? MAX_FLOAT : MAX_DOUBLE)) {
                    return -1;
                }
                enough = Math.max(enough, (long) Math.floor(number.doubleValue()) + 1);
            }
        }
        return enough > 0 && passes(predicates, enough - 1) == passes(predicates, enough) ? enough - 1 : enough;
    }

    private static boolean addOperands(P<?> leaf, List<@Nullable Object> operands) {
        if (leaf.getValue() instanceof Collection<?> members) {
            operands.addAll(members);
        } else {
            operands.add(leaf.getValue());
        }
        return TotalFilters.compares(leaf);
    }

    @SuppressWarnings("unchecked") // Comparisons take any object.
    private static boolean passes(List<P<?>> predicates, long count) {
        return predicates.stream().allMatch(predicate -> ((P<Object>) predicate).test(count));
    }

    /** Whether anything looks at the objects that leave a step, and not only at whether there are any. */
    private static boolean isResultRead(Step<?, ?> step, Observers observers) {
        Step<?, ?> next = step.getNextStep();
        if (!step.getLabels().isEmpty()) {
            return true;
        } else if (next instanceof ConstantStep || next instanceof HasNextStep) {
            return observers.readsPath();
        } else if (next instanceof MatchStep.MatchEndStep end) {
            return end.getMatchKey().isPresent() || observers.readsPath();
        } else if (!(next instanceof EmptyStep)) {
            return true;
        }
        Step<?, ?> parent = Steps.parent(step.getTraversal());
        if (parent instanceof TraversalMapStep
                || parent instanceof TraversalFlatMapStep
                || parent instanceof LocalStep) {
            return isResultRead(parent, observers);
        }
        return !Steps.isCondition(step.getTraversal());
    }

    /** @param wanted whether the condition holds if there is something to count */
    private static boolean askForAny(CountGlobalStep<?> count, boolean wanted) {
        Traversal.Admin<?, ?> traversal = count.getTraversal();
        List<Step<?, ?>> steps = Steps.of(traversal);
        int first = steps.get(0) instanceof WhereTraversalStep.WhereStartStep ? 1 : 0;
        int end = Steps.position(count);
        if (end == first) {
            return false;
        }
        while (steps.size() > end) {
            traversal.removeStep(end);
        }
        if (!wanted) {
            Traversal.Admin<Object, Object> counted = new DefaultGraphTraversal<>();
            while (steps.size() > first) {
                Step<?, ?> step = steps.get(first);
                traversal.removeStep(first);
                counted.addStep(step);
            }
            traversal.addStep(new NotStep<>(traversal, counted));
        }
        return true;
    }
}
