package dev.catena.internal.lift;

import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.dialect.ValueTests;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Pick;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.PredicateTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.ChooseStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.HasNextStep;
import org.javatuples.Pair;

/** Reads {@code choose()}. Its options exclude each other, so the first that has a result is the only one. */
final class Choices {
    private Choices() {}

    static boolean choose(Walk walk, ChooseStep<?, ?, ?> step) {
        List<Expression> conditions = new ArrayList<>();
        List<Traversal.Admin<?, ?>> options = new ArrayList<>();
        step.getTraversalOptions().forEach(option -> options.add(option.getValue1()));
        boolean read = step.getChooseSemantics() == ChooseStep.ChooseSemantics.IF_THEN
                ? ifThen(walk, step, conditions) && options.size() == 2
                : bySwitch(walk, step, conditions, options);
        if (!read) {
            return false;
        }
        List<Expression> numbers = IntStream.range(0, options.size())
                .<Expression>mapToObj(number -> new Expression.Constant((long) number))
                .toList();
        Variable choice = walk.project(
                new Expression.Case(conditions, numbers.subList(0, conditions.size()), numbers.get(conditions.size())));
        List<Walk> parts = new ArrayList<>();
        for (Traversal.Admin<?, ?> option : options) {
            List<Step<?, ?>> steps = StepLists.of(option);
            Walk part = walk.branch(Walk.Role.STREAM);
            part.filter(Conditions.compare(Comparison.EQUAL, choice, numbers.get(parts.size())));
            if (option instanceof AbstractLambdaTraversal
                    || Branches.hasLabels(steps)
                    || !Steps.takeAll(part, Branches.withoutEnd(steps))) {
                return false;
            }
            parts.add(part);
        }
        return Branches.join(walk, parts, true, false);
    }

    private static boolean ifThen(Walk walk, ChooseStep<?, ?, ?> step, List<Expression> conditions) {
        List<Step<?, ?>> steps = StepLists.of(step.getBranchTraversal());
        Expression holds = !steps.isEmpty() && steps.get(steps.size() - 1) instanceof HasNextStep
                ? Filters.hasResult(walk, steps.subList(0, steps.size() - 1))
                : null;
        return holds != null && conditions.add(holds);
    }

    private static boolean bySwitch(
            Walk walk, ChooseStep<?, ?, ?> step, List<Expression> conditions, List<Traversal.Admin<?, ?>> options) {
        Item value = Modulators.by(walk, step.getBranchTraversal());
        if (value == null) {
            return false;
        }
        for (Pair<? extends Traversal.Admin<?, ?>, ?> option : step.getTraversalOptions()) {
            if (!(option.getValue0() instanceof PredicateTraversal<?> pick
                    && pick.getPredicate() instanceof P<?> predicate
                    && ValueTests.isPure(predicate))) {
                return false;
            }
            conditions.add(Conditions.test(walk.draft, value.variable(), predicate, false));
        }
        conditions.add(Expressions.isPresent(value.variable()));
        for (Pick pick : List.of(Pick.none, Pick.unproductive)) {
            options.add(Objects.requireNonNull(step.getTraversalPickOptions().get(pick))
                    .get(0));
        }
        return true;
    }
}
