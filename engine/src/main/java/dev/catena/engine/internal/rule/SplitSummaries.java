package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks apart for the count and the extremes of all elements with a label. Each alone is a stored number or one end of
 * an index, while together they would read every element.
 */
final class SplitSummaries implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        int end = 1;
        while (end < nodes.size()
                && nodes.get(end) instanceof Node.Project project
                && project.value() instanceof Expression.Property) {
            end++;
        }
        if (facts.writes()
                || end >= nodes.size()
                || !(nodes.get(0) instanceof Node.Match match && isOfOneLabel(match.pattern()))
                || !(nodes.get(end) instanceof Node.Aggregate aggregate
                        && aggregate.keys().isEmpty())
                || aggregate.calls().stream()
                                .map(AggregateCall::value)
                                .distinct()
                                .count()
                        < 2) {
            return nodes;
        }
        List<Node> result = new ArrayList<>();
        for (AggregateCall call : aggregate.calls()) {
            Plan part = planFor(call, match, nodes.subList(1, end), facts);
            if (part == null) {
                return nodes;
            }
            result.add(new Node.Project(call.result(), Expression.Subquery.aggregating(part, call)));
        }
        result.addAll(nodes.subList(end + 1, nodes.size()));
        return result;
    }

    private static boolean isOfOneLabel(Pattern pattern) {
        return pattern.slots().size() == 1
                && pattern.slots().get(0).ids() == null
                && pattern.defines(pattern.slots().get(0).variable())
                && pattern.conditions().size() == 1
                && pattern.conditions().get(0) instanceof Expression.HasLabel;
    }

    private static @Nullable Plan planFor(AggregateCall call, Node.Match match, List<Node> projects, Facts facts) {
        if (call.fold().kind() == Fold.Kind.COUNT && call.value() == null) {
            return Plan.of(match);
        }
        for (Node node : projects) {
            if (node instanceof Node.Project project
                    && project.variable().equals(call.value())
                    && call.fold().ignoresRepeats()
                    && project.value() instanceof Expression.Property property
                    && property.subject().equals(match.pattern().slots().get(0).variable())
                    && facts.isIndexed(property.key())) {
                return Plan.of(match).then(project);
            }
        }
        return null;
    }
}
