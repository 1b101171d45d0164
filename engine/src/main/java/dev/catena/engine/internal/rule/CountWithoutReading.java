package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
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
                    node instanceof Node.Aggregate aggregate && countsValues(aggregate, result)
                            ? overRows(aggregate)
                            : node instanceof Node.Aggregate aggregate
                                    ? new Node.Aggregate(
                                            aggregate.keys(),
                                            aggregate.calls().stream()
                                                    .map(call -> rewrite(call, result, facts))
                                                    .toList())
                                    : node);
        }
        return result;
    }

    /** Where it only counts a key of single elements, has their pattern find just those that have it. */
    private static boolean countsValues(Node.Aggregate aggregate, List<Node> before) {
        int at = before.size() - 2;
        if (at >= 0
                && aggregate.keys().isEmpty()
                && before.get(at) instanceof Node.Match match
                && match.pattern().slots().size() == 1
                && before.get(at + 1) instanceof Node.Project project
                && project.value() instanceof Expression.Property property
                && property.subject().equals(match.pattern().slots().get(0).variable())
                && aggregate.calls().stream()
                        .allMatch(call -> call.fold().kind() == Fold.Kind.COUNT
                                && !call.distinct()
                                && project.variable().equals(call.value()))) {
            before.remove(at + 1);
            before.set(at, new Node.Match(match.pattern().with(Expressions.isPresent(property)), match.goal()));
            return true;
        }
        return false;
    }

    private static Node overRows(Node.Aggregate aggregate) {
        return new Node.Aggregate(
                List.of(),
                aggregate.calls().stream().map(call -> call.over(null, false)).toList());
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
