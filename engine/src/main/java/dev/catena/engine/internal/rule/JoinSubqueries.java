package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Uses;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a subquery once for a whole batch of rows, where its nodes treat each row by itself. One that ends in a single
 * aggregate becomes a value, which is a group join.
 */
final class JoinSubqueries implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            if (!(node instanceof Node.Apply apply) || apply.kind() == Node.JoinKind.UNIT) {
                result.add(
                        node.map(expression -> Expressions.transform(expression, JoinSubqueries::join), plan -> plan));
            } else if (!pullUpAggregate(apply.body().nodes(), result)) {
                result.add(new Node.Apply(
                        apply.kind(), apply.body(), canJoin(apply.body().nodes()), apply.ordered()));
            }
        }
        return result;
    }

    static boolean canJoin(List<Node> nodes) {
        return !Uses.of(nodes).writes()
                && nodes.stream()
                        .allMatch(node -> node instanceof Node.Match
                                || node instanceof Node.Filter
                                || node instanceof Node.Project
                                || node instanceof Node.Unwind
                                || node instanceof Node.Apply
                                || node instanceof Node.Union
                                || (node instanceof Node.Repeat repeat && !repeat.distinct()));
    }

    private static Expression join(Expression expression) {
        if (!(expression instanceof Expression.Subquery subquery)) {
            return expression;
        }
        List<Node> nodes = subquery.plan().nodes();
        int last = nodes.size() - 1;
        if (subquery.first() != null
                && last >= 0
                && nodes.get(last) instanceof Node.Aggregate aggregate
                && isSingle(aggregate)
                && aggregate.calls().get(0).result().equals(subquery.first())) {
            return join(Expression.Subquery.aggregating(
                    new Plan(nodes.subList(0, last)), aggregate.calls().get(0)));
        }
        int tested = last;
        while (tested >= 0 && nodes.get(tested) instanceof Node.Filter) {
            tested--;
        }
        if (subquery.isExistence()
                && tested >= 0
                && nodes.get(tested) instanceof Node.Aggregate aggregate
                && isSingle(aggregate)
                && canJoin(nodes.subList(0, tested))) {
            AggregateCall call = aggregate.calls().get(0);
            Expression test = Expressions.and(nodes.subList(tested + 1, last + 1).stream()
                    .map(node -> ((Node.Filter) node).condition())
                    .toList());
            return new Expression.Let(
                    call.result(),
                    join(Expression.Subquery.aggregating(new Plan(nodes.subList(0, tested)), call)),
                    new Expression.Not(Expressions.isNotTrue(test)));
        }
        // Only a lone pattern stops at each row's first match.
        boolean joins = subquery.aggregate() != null
                || (subquery.isExistence() && subquery.plan().onlyPattern() != null)
                || nodes.stream()
                        .allMatch(node ->
                                node instanceof Node.Project || node instanceof Node.Filter || isOfProperty(node));
        return new Expression.Subquery(
                subquery.plan(), subquery.first(), subquery.aggregate(), joins && canJoin(nodes));
    }

    private static boolean isOfProperty(Node node) {
        return node instanceof Node.Unwind unwind && unwind.value() instanceof Expression.Property;
    }

    private static boolean isSingle(Node.Aggregate aggregate) {
        return aggregate.keys().isEmpty() && aggregate.calls().size() == 1;
    }

    private static boolean pullUpAggregate(List<Node> body, List<Node> result) {
        int at = body.size() - 1;
        while (at >= 0 && body.get(at) instanceof Node.Project) {
            at--;
        }
        if (at < 0
                || !(body.get(at) instanceof Node.Aggregate aggregate)
                || !isSingle(aggregate)
                || !canJoin(body.subList(0, at))) {
            return false;
        }
        AggregateCall call = aggregate.calls().get(0);
        result.add(new Node.Project(
                call.result(), join(Expression.Subquery.aggregating(new Plan(body.subList(0, at)), call))));
        result.addAll(body.subList(at + 1, body.size()));
        return true;
    }
}
