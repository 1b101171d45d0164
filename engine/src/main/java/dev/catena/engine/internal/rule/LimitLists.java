package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Slice;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects no more of a list than the few members that are read of it. */
final class LimitLists implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        if (facts.writes()) {
            return nodes;
        }
        List<Node> result = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            if (node instanceof Node.Aggregate aggregate
                    && aggregate.keys().isEmpty()
                    && aggregate.calls().size() == 1) {
                AggregateCall call = aggregate.calls().get(0);
                result.addAll(cut(call, facts.membersReadOf(call.result())));
            }
            result.add(node.map(value -> Expressions.transform(value, LimitLists::inSubquery), plan -> plan));
        }
        return result;
    }

    private static Expression inSubquery(Expression value) {
        if (value instanceof Expression.Prefix prefix
                && prefix.list() instanceof Expression.Subquery list
                && list.aggregate() != null) {
            List<Node> nodes = new ArrayList<>(list.plan().nodes());
            nodes.addAll(cut(list.aggregate(), prefix.count()));
            return list.with(new Plan(nodes));
        }
        return value;
    }

    private static List<Node> cut(AggregateCall call, @Nullable Expression count) {
        if (count == null || call.distinct() || call.value() == null) {
            return List.of();
        }
        Node limit = new Node.Limit(new Slice(new Expression.Constant(0L), count), false);
        return switch (call.fold().kind()) {
            case LIST -> List.of(new Node.Filter(Expressions.isPresent(call.value())), limit);
            case LIST_WITH_NULLS -> List.of(limit);
            default -> List.of();
        };
    }
}
