package dev.catena.internal.strategy.rewrite;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AndStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ConnectiveStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.OrStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** Brings filters out of {@code filter()}, {@code and()}, {@code or()} and {@code match()}, where an index can serve them. */
final class InlineFilterStrategy extends Rewrite {
    private static final long serialVersionUID = 1;

    @Override
    void rewrite(Traversal.Admin<?, ?> traversal, Observers observers) {
        for (Step<?, ?> step : List.copyOf(Steps.of(traversal))) {
            if (step instanceof TraversalFilterStep || step instanceof AndStep) {
                flatten(step);
            } else if (step instanceof OrStep<?> or) {
                joinAlternatives(or);
            } else if (step instanceof MatchStep<?, ?> match && traversal.isRoot()) {
                testStartFirst(match, observers);
            }
        }
        for (Step<?, ?> step : List.copyOf(Steps.of(traversal))) {
            if (step instanceof HasStep<?> has) {
                mergeIntoPrevious(has);
            }
        }
    }

    /** Labels inside a filter are its own, and filters with a memory forget it for each traverser. */
    private static void flatten(Step<?, ?> step) {
        List<Step<?, ?>> filters = new ArrayList<>();
        for (Traversal.Admin<?, ?> child : Steps.children(step)) {
            if (child instanceof AbstractLambdaTraversal || child.getSteps().isEmpty()) {
                return;
            }
            filters.addAll(Steps.of(child));
        }
        if (!filters.isEmpty() && filters.stream().allMatch(InlineFilterStrategy::standsAlone)) {
            Steps.replace(step, filters);
        }
    }

    private static boolean standsAlone(Step<?, ?> step) {
        boolean isFilter = step instanceof HasStep
                || step instanceof IsStep
                || step instanceof WherePredicateStep
                || step instanceof PathFilterStep
                || Steps.testsChildren(step);
        return isFilter && step.getLabels().isEmpty();
    }

    /** Each alternative must be one test: two tests of a key may be met by different values of it. */
    @SuppressWarnings("unchecked") // A container does not give its predicate's type.
    private static void joinAlternatives(OrStep<?> or) {
        List<P<Object>> predicates = new ArrayList<>();
        Set<@Nullable String> keys = new HashSet<>();
        for (Traversal.Admin<?, ?> child : Steps.children(or)) {
            if (child.getSteps().size() != 1
                    || !(child.getStartStep() instanceof HasStep<?> has)
                    || has.getHasContainers().size() != 1
                    || !TotalFilters.isTotalInPattern(has)) {
                return;
            }
            keys.add(has.getHasContainers().get(0).getKey());
            predicates.add((P<Object>) has.getHasContainers().get(0).getPredicate());
        }
        // An id is compared as text if the operand is text, which a joined predicate would not show.
        if (keys.size() == 1 && predicates.size() > 1 && !keys.contains(T.id.getAccessor())) {
            HasContainer joined = new HasContainer(keys.iterator().next(), new OrP<>(predicates));
            Steps.replace(or, List.of(new HasStep<>(or.getTraversal(), joined)));
        }
    }

    /** The tests stay in the {@code match()} too, which binds its variables as before. */
    private static void testStartFirst(MatchStep<?, ?> match, Observers observers) {
        List<Step<?, ?>> earlier = Steps.of(match.getTraversal()).subList(0, Steps.position(match));
        if (match.getConnective() != ConnectiveStep.Connective.AND
                || match.getGlobalChildren().isEmpty()
                || Shape.before(match) == Shape.UNKNOWN
                || observers.writes()) {
            return;
        }
        Set<String> variables = match.getMatchStartLabels();
        if (Steps.any(
                earlier, step -> step instanceof MatchStep || !Collections.disjoint(step.getLabels(), variables))) {
            return;
        }
        Optional<String> start = Optional.of(MatchStep.Helper.computeStartLabel(match.getGlobalChildren()));
        for (Traversal.Admin<?, ?> child : Steps.children(match)) {
            if (child.getStartStep() instanceof MatchStep.MatchStartStep first
                    && first.getSelectKey().equals(start)
                    && Steps.of(child).get(1) instanceof HasStep<?> has
                    && TotalFilters.isTotalInPattern(has)) {
                Step<?, ?> copy = has.clone();
                copy.clearLabels();
                match.getTraversal().addStep(Steps.position(match), copy);
            }
        }
    }

    private static void mergeIntoPrevious(HasStep<?> has) {
        if (has.getPreviousStep() instanceof HasStep<?> previous) {
            has.getHasContainers().forEach(previous::addHasContainer);
            Steps.remove(has);
        } else if (has.getPreviousStep() instanceof VertexStep<?> hop
                && hop.returnsEdge()
                && hop.getEdgeLabels().length == 0) {
            for (HasContainer container : has.getHasContainers()) {
                Set<String> types = new LinkedHashSet<>();
                if (T.label.getAccessor().equals(container.getKey())
                        && addNames(container.getPredicate(), types)
                        && !types.isEmpty()) {
                    Steps.replace(
                            hop,
                            List.of(new VertexStep<>(
                                    hop.getTraversal(), Edge.class, hop.getDirection(), types.toArray(String[]::new))));
                    has.removeHasContainer(container);
                    if (has.getHasContainers().isEmpty()) {
                        Steps.remove(has);
                    }
                    return;
                }
            }
        }
    }

    /** Returns whether the predicate holds for just the names that it added. */
    private static boolean addNames(@Nullable P<?> predicate, Set<String> names) {
        if (predicate instanceof OrP<?> any) {
            return any.getPredicates().stream().allMatch(part -> addNames(part, names));
        } else if (predicate == null || !TotalFilters.compares(predicate)) {
            return false;
        }
        Collection<?> operands = predicate.getBiPredicate() == Contains.within
                ? (Collection<?>) predicate.getValue()
                : Collections.singleton(predicate.getBiPredicate() == Compare.eq ? predicate.getValue() : null);
        for (Object operand : operands) {
            if (!(operand instanceof String name)) {
                return false;
            }
            names.add(name);
        }
        return true;
    }
}
