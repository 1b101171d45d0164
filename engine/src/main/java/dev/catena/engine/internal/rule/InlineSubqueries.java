package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Puts a subquery's nodes in its place where they treat each row by itself. A left join of which only the rows with a
 * match are kept is such a one, and one of which only the others are kept is a test that there is none.
 */
final class InlineSubqueries implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        for (int at = 0; at < nodes.size(); at++) {
            if (nodes.get(at) instanceof Node.Apply apply
                    && apply.kind() != Node.JoinKind.UNIT
                    && !facts.writes()
                    && !Uses.of(apply).isVolatile()
                    && JoinSubqueries.canJoin(apply.body().nodes())) {
                add(apply, conditionsAfter(nodes.subList(at + 1, nodes.size())), result);
            } else {
                result.add(nodes.get(at));
            }
        }
        return result;
    }

    private static List<Expression> conditionsAfter(List<Node> nodes) {
        return nodes.stream()
                .takeWhile(node -> node instanceof Node.Filter || node instanceof Node.Project)
                .flatMap(node -> node instanceof Node.Filter filter
                        ? Expressions.conjuncts(filter.condition()).stream()
                        : Stream.empty())
                .toList();
    }

    private static void add(Node.Apply apply, List<Expression> conditions, List<Node> result) {
        List<Node> body = apply.body().nodes();
        Predicate<Expression> isMatched = value -> value instanceof Variable variable
                && body.stream()
                        .anyMatch(node -> node instanceof Node.Match match
                                && match.pattern().defines(variable));
        if (apply.kind() == Node.JoinKind.INNER
                || conditions.stream().anyMatch(condition -> failsForNull(condition, isMatched))) {
            result.addAll(body);
        } else if (conditions.stream()
                .anyMatch(condition -> condition instanceof Expression.IsNull test && isMatched.test(test.operand()))) {
            result.add(new Node.Filter(new Expression.Not(Expression.Subquery.exists(apply.body()))));
            Uses.of(body).defines().forEach(variable -> result.add(new Node.Project(variable, Expression.NULL)));
        } else {
            result.add(apply);
        }
    }

    private static boolean failsForNull(Expression condition, Predicate<Expression> isMatched) {
        Predicate<Expression> isNull =
                value -> isMatched.test(value instanceof Expression.Property property ? property.subject() : value);
        if (condition instanceof Expression.Compare test) {
            return isNull.test(test.left()) || isNull.test(test.right());
        }
        return condition instanceof Expression.HasLabel label
                ? isNull.test(label.subject())
                : condition instanceof Expression.Not not
                        && not.operand() instanceof Expression.IsNull test
                        && isNull.test(test.operand());
    }
}
