package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;

/** Counts rows in place of a pattern's elements, which then need not be listed. After a left join it counts a marker. */
final class CountWithoutReading implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            result.add(
                    node instanceof Node.Aggregate aggregate
                            ? new Node.Aggregate(
                                    aggregate.keys(),
                                    aggregate.calls().stream()
                                            .map(call -> rewrite(call, result, facts))
                                            .toList())
                            : node);
        }
        return result;
    }

    private static AggregateCall rewrite(AggregateCall call, List<Node> before, Facts facts) {
        Variable counted = call.value();
        if (call.fold().kind() != Fold.Kind.COUNT || call.distinct() || counted == null) {
            return call;
        }
        for (int at = before.size() - 1;
                at >= 0 && !(before.get(at) instanceof Node.Aggregate || before.get(at) instanceof Node.Write);
                at--) {
            Node node = before.get(at);
            if (node instanceof Node.Match match && match.pattern().slotOf(counted) != null) {
                return call.over(null, false);
            } else if (node instanceof Node.Apply apply
                    && apply.kind() == Node.JoinKind.LEFT
                    && alwaysFills(apply.body(), counted)) {
                Variable marker = facts.newVariable(counted.name());
                before.set(
                        at, new Node.Apply(apply.kind(), apply.body().then(new Node.Project(marker, Expression.TRUE))));
                return call.over(marker, false);
            }
        }
        return call;
    }

    private static boolean alwaysFills(Plan body, Variable variable) {
        return body.nodes().stream().noneMatch(Node::blocks)
                && body.nodes().stream()
                        .anyMatch(node -> node instanceof Node.Match match
                                && match.pattern().defines(variable));
    }
}
