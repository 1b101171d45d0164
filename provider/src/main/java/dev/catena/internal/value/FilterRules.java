package dev.catena.internal.value;

import dev.catena.internal.interrupt.PrivateField;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.PredicateTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.BranchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.T;
import org.javatuples.Pair;
import org.jspecify.annotations.Nullable;

/** Gives the steps that hold a predicate one from {@link Predicates}. */
final class FilterRules {
    private FilterRules() {}

    static void has(HasStep<?> step) {
        // Each is put back at the end, which keeps their order.
        for (HasContainer container : List.copyOf(step.getHasContainers())) {
            P<?> predicate = container.getPredicate();
            boolean onValues = container.getClass() == HasContainer.class
                    && predicate != null
                    && !T.label.getAccessor().equals(container.getKey());
            P<?> byValue = onValues ? Predicates.byValue(predicate) : predicate;
            step.removeHasContainer(container);
            step.addHasContainer(byValue == predicate ? container : new HasContainer(container.getKey(), byValue));
        }
    }

    /** For a step that is made of nothing but its predicate. */
    static <V> void plain(Step<?, ?> step, @Nullable P<V> predicate, Function<P<V>, Step<?, ?>> maker) {
        P<V> byValue = predicate == null ? null : Predicates.byValue(predicate);
        if (byValue != null && byValue != predicate) {
            StepEdits.replace(step, maker.apply(byValue));
        }
    }

    /** For {@code all}, {@code any} and {@code none}, which have no getter for their predicate. */
    static Consumer<Step<?, ?>> members(Class<?> type, BiFunction<Traversal.Admin<?, ?>, P<Object>, Step<?, ?>> maker) {
        PrivateField<P<Object>> predicate = new PrivateField<>(type, "predicate");
        return step -> plain(step, predicate.get(step), test -> maker.apply(step.getTraversal(), test));
    }

    @SuppressWarnings("unchecked") // Until the step runs, its predicate's operands are labels.
    static <S> void where(WherePredicateStep<S> step) {
        plain(step, (P<String>) step.getPredicate().orElse(null), predicate -> {
            WherePredicateStep<S> copy = new WherePredicateStep<>(step.getTraversal(), step.getStartKey(), predicate);
            step.getLocalChildren().forEach(copy::modulateBy);
            if (step.getKeepLabels() != null) {
                copy.setKeepLabels(step.getKeepLabels());
            }
            return copy;
        });
    }

    static <S, E, M> void options(BranchStep<S, E, M> step) {
        List<Pair<Traversal.Admin<M, ?>, Traversal.Admin<S, E>>> options = step.getTraversalOptions();
        options.replaceAll(option -> {
            Predicate<?> test = option.getValue0() instanceof PredicateTraversal<?> pick ? pick.getPredicate() : null;
            P<?> byValue = test instanceof P<?> predicate ? Predicates.byValue(predicate) : null;
            return byValue == null || byValue == test
                    ? option
                    : Pair.with(new PredicateTraversal<M>(byValue), option.getValue1());
        });
    }
}
