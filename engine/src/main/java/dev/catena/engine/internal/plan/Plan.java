package dev.catena.engine.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Nodes in the order in which rows pass through them. It starts from one row, which holds its inputs. */
public record Plan(List<Node> nodes) {
    public static Plan of(Node... nodes) {
        return new Plan(List.of(nodes));
    }

    public Plan then(Node node) {
        List<Node> longer = new ArrayList<>(nodes);
        longer.add(node);
        return new Plan(longer);
    }

    /** Its pattern, if it is nothing but one match. */
    public @Nullable Pattern onlyPattern() {
        return nodes.size() == 1 && nodes.get(0) instanceof Node.Match match ? match.pattern() : null;
    }

    /** Changes every plan inside this one, the innermost first, and then this one. */
    public Plan transform(UnaryOperator<Plan> change) {
        UnaryOperator<Plan> inner = plan -> plan.transform(change);
        UnaryOperator<Expression> subqueries = expression -> Expressions.transform(
                expression,
                part -> part instanceof Expression.Subquery subquery
                        ? subquery.with(inner.apply(subquery.plan()))
                        : part);
        return change.apply(
                new Plan(nodes.stream().map(node -> node.map(subqueries, inner)).toList()));
    }
}
