package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves each NOT inwards, as far as the same rows pass. What must all hold can then be tested apart, and an index can
 * serve what is left.
 */
final class NormaliseConditions implements Rule {
    private static final Expression FALSE = new Expression.Constant(false);

    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        return nodes.stream().map(node -> normalise(node, facts)).toList();
    }

    private static Node normalise(Node node, Facts facts) {
        if (node instanceof Node.Filter filter) {
            return new Node.Filter(cheapFirst(whereIs(true, filter.condition()), facts));
        } else if (node instanceof Node.Match match) {
            Pattern pattern = match.pattern();
            List<Expression> conditions = pattern.conditions().stream()
                    .map(condition -> Expressions.transform(
                            condition,
                            part -> part instanceof Expression.IsNull test
                                            && test.operand() instanceof Variable slot
                                            && pattern.defines(slot)
                                    ? FALSE
                                    : part))
                    .flatMap(condition -> Expressions.conjuncts(cheapFirst(whereIs(true, condition), facts)).stream())
                    .toList();
            return new Node.Match(new Pattern(pattern.slots(), pattern.links(), conditions), match.goal());
        }
        return node;
    }

    /** A side of an OR that needs no search may spare the others theirs. */
    private static Expression cheapFirst(Expression condition, Facts facts) {
        if (!(condition instanceof Expression.Junction junction)) {
            return condition;
        }
        return new Expression.Junction(
                junction.any(),
                junction.operands().stream()
                        .map(operand -> cheapFirst(operand, facts))
                        .sorted(Comparator.comparing(operand ->
                                !junction.any() || Uses.of(operand).hasSubquery() || !facts.cannotFail(operand)))
                        .toList());
    }

    /** A condition that is true just where another has this value. */
    private static Expression whereIs(boolean value, Expression condition) {
        if (condition instanceof Expression.Not not) {
            return whereIs(!value, not.operand());
        } else if (condition instanceof Expression.Junction junction) {
            return join(junction.any() == value, junction.operands(), part -> whereIs(value, part));
        } else if (isOrFalse(condition)) {
            Expression inner = Expressions.children(condition).get(0);
            return value ? whereIs(true, inner) : whereIsNot(true, inner);
        } else if (condition instanceof Expression.Compare test) {
            return whereIs(value, test);
        } else if (condition instanceof Expression.Quantified each
                && each.quantifier() != Expression.Quantifier.SINGLE
                && listed(each.list()) != null) {
            return searching(value, each, Objects.requireNonNull(listed(each.list())));
        } else if (condition instanceof Expression.Quantified each
                && each.quantifier() == (value ? Expression.Quantifier.ANY : Expression.Quantifier.ALL)) {
            return any(each, whereIs(value, each.condition()));
        } else if (!value
                && condition instanceof Expression.Quantified each
                && each.quantifier() == Expression.Quantifier.NONE) {
            return any(each, whereIs(true, each.condition()));
        }
        return value ? condition : new Expression.Not(condition);
    }

    /** A condition that is true just where another has the other value, or is null. */
    private static Expression whereIsNot(boolean value, Expression condition) {
        if (condition instanceof Expression.Not not) {
            return whereIsNot(!value, not.operand());
        } else if (condition instanceof Expression.Junction junction) {
            return join(junction.any() != value, junction.operands(), part -> whereIsNot(value, part));
        } else if (isOrFalse(condition)) {
            return whereIs(!value, condition);
        }
        return Expressions.isNotTrue(value ? condition : new Expression.Not(condition));
    }

    private static Expression whereIs(boolean value, Expression.Compare test) {
        if (test.left() instanceof Expression.Subquery count
                && isCountOfRows(count)
                && test.comparison().isOrdinal()
                && test.right() instanceof Expression.Constant constant
                && constant.value() instanceof Long number) {
            Predicate<Long> holds = rows -> test.comparison().holds(Long.compare(rows, number));
            if (number >= 0 && number <= 1 && holds.test(1L) == holds.test(2L) && holds.test(0L) != holds.test(1L)) {
                return whereIs(value == holds.test(1L), Expression.Subquery.exists(count.plan()));
            }
        } else if (!value && test.comparison() == Comparison.NOT_EQUAL) {
            return new Expression.Compare(
                    Comparison.EQUAL,
                    test.left(),
                    test.right(),
                    (left, right) -> test.test().apply(left, right) instanceof Boolean differ ? !differ : null);
        }
        return value ? test : new Expression.Not(test);
    }

    /** The subquery whose every row gives a member of a list, if the list is such a one. */
    private static Expression.@Nullable Subquery listed(Expression list) {
        return list instanceof Expression.Subquery rows
                        && rows.aggregate() != null
                        && rows.aggregate().fold().kind() == Fold.Kind.LIST_WITH_NULLS
                        && !rows.aggregate().distinct()
                        && !Uses.of(rows).isVolatile()
                ? rows
                : null;
    }

    /** A test of such a list's members is a search for one that decides it. */
    private static Expression searching(boolean value, Expression.Quantified each, Expression.Subquery rows) {
        boolean sought = each.quantifier() != Expression.Quantifier.ALL;
        boolean needsOne = value == (each.quantifier() == Expression.Quantifier.ANY);
        Variable member =
                Objects.requireNonNull(Objects.requireNonNull(rows.aggregate()).value());
        Expression found = Expression.Subquery.exists(rows.plan()
                .then(new Node.Project(each.member(), member))
                .then(new Node.Filter(
                        needsOne ? whereIs(sought, each.condition()) : whereIsNot(!sought, each.condition()))));
        return needsOne ? found : new Expression.Not(found);
    }

    private static boolean isCountOfRows(Expression.Subquery subquery) {
        AggregateCall call = subquery.aggregate();
        return call != null && call.fold().kind() == Fold.Kind.COUNT && call.value() == null;
    }

    private static boolean isOrFalse(Expression condition) {
        return condition instanceof Expression.Coalesce first
                && first.operands().size() == 2
                && first.operands().get(1).equals(FALSE);
    }

    private static Expression any(Expression.Quantified each, Expression condition) {
        return new Expression.Quantified(Expression.Quantifier.ANY, each.member(), each.list(), condition);
    }

    private static Expression join(boolean any, List<Expression> operands, UnaryOperator<Expression> change) {
        return new Expression.Junction(
                any,
                operands.stream()
                        .map(change)
                        .flatMap(part -> part instanceof Expression.Junction inner && inner.any() == any
                                ? inner.operands().stream()
                                : Stream.of(part))
                        .toList());
    }
}
