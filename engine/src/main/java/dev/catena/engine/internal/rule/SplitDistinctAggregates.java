package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where every aggregate is over the same distinct values, groups by those first. Both steps can then spill and be shared. */
final class SplitDistinctAggregates implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            Variable value = node instanceof Node.Aggregate aggregate ? onlyDistinctValue(aggregate.calls()) : null;
            if (value != null && node instanceof Node.Aggregate aggregate) {
                result.add(new Node.Distinct(
                        Stream.concat(aggregate.keys().stream(), Stream.of(value))
                                .toList(),
                        true));
                result.add(new Node.Aggregate(
                        aggregate.keys(),
                        aggregate.calls().stream()
                                .map(call -> call.over(value, false))
                                .toList()));
            } else {
                result.add(node);
            }
        }
        return result;
    }

    private static @Nullable Variable onlyDistinctValue(List<AggregateCall> calls) {
        Variable value = calls.isEmpty() ? null : calls.get(0).value();
        return calls.stream()
                        .allMatch(
                                call -> call.distinct() && call.option() == null && Objects.equals(call.value(), value))
                ? value
                : null;
    }
}
