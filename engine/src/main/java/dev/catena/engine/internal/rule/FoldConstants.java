package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Purity;
import java.util.List;

/** Has what depends only on constants and parameters worked out once for a run, and not for each row. */
final class FoldConstants implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        return nodes.stream()
                .map(node ->
                        node.map(expression -> Expressions.transform(expression, FoldConstants::fold), plan -> plan))
                .toList();
    }

    private static Expression fold(Expression expression) {
        List<Expression> children = Expressions.children(expression);
        boolean computes =
                expression instanceof Expression.Call call ? call.purity() != Purity.VOLATILE : !children.isEmpty();
        if (!computes
                || expression instanceof Expression.Once
                || !children.stream().allMatch(FoldConstants::isFixed)) {
            return expression;
        }
        return new Expression.Once(
                expression.map(child -> child instanceof Expression.Once once ? once.value() : child));
    }

    private static boolean isFixed(Expression expression) {
        return expression instanceof Expression.Constant
                || expression instanceof Expression.Parameter
                || expression instanceof Expression.Once;
    }
}
