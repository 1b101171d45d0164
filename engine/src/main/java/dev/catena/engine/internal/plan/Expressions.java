package dev.catena.engine.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Questions about expressions, and ways to make them. */
public final class Expressions {
    private Expressions() {}

    public static List<Expression> children(Expression expression) {
        List<Expression> children = new ArrayList<>(2);
        expression.map(child -> {
            children.add(child);
            return child;
        });
        return children;
    }

    /** Changes every expression inside one, the innermost first, and then that one. It does not enter subqueries. */
    public static Expression transform(Expression expression, UnaryOperator<Expression> change) {
        return change.apply(expression.map(child -> transform(child, change)));
    }

    /** Whether the expression or any inside it passes. It does not enter subqueries. */
    public static boolean any(Expression expression, Predicate<Expression> test) {
        if (test.test(expression)) {
            return true;
        }
        for (Expression child : children(expression)) {
            if (any(child, test)) {
                return true;
            }
        }
        return false;
    }

    /** The conditions that must all be true for this one to be true. */
    public static List<Expression> conjuncts(Expression condition) {
        if (condition instanceof Expression.Junction all && !all.any()) {
            return all.operands().stream()
                    .flatMap(part -> conjuncts(part).stream())
                    .toList();
        }
        return condition.equals(Expression.TRUE) ? List.of() : List.of(condition);
    }

    public static Expression and(List<Expression> conditions) {
        return conditions.isEmpty()
                ? Expression.TRUE
                : conditions.size() == 1 ? conditions.get(0) : new Expression.Junction(false, conditions);
    }

    public static Expression isPresent(Expression value) {
        return new Expression.Not(new Expression.IsNull(value));
    }

    /** True where a condition is false or null. */
    public static Expression isNotTrue(Expression condition) {
        if (condition instanceof Expression.Not not && isNeverNull(not.operand())) {
            return not.operand();
        }
        return new Expression.Not(
                isNeverNull(condition)
                        ? condition
                        : new Expression.Coalesce(List.of(condition, new Expression.Constant(false))));
    }

    private static boolean isNeverNull(Expression condition) {
        return condition instanceof Expression.IsNull
                || (condition instanceof Expression.Subquery subquery && subquery.isExistence())
                || (condition instanceof Expression.Not not && isNeverNull(not.operand()));
    }
}
