package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where several keys are properties of one element, first groups by the element, and reads the properties once for each
 * group and not for each row. A second grouping then joins the elements that agree in them.
 */
final class GroupByElements implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            if (!(node instanceof Node.Aggregate aggregate
                    && TwoPhaseAggregation.canSplit(aggregate)
                    && split(result, aggregate, facts))) {
                result.add(node);
            }
        }
        return result;
    }

    private static boolean split(List<Node> before, Node.Aggregate aggregate, Facts facts) {
        int first = Projections.startOfLast(before);
        List<Node> projects = before.subList(first, before.size());
        Set<Variable> readBetween = new HashSet<>(Uses.of(projects).reads());
        aggregate.calls().forEach(call -> readBetween.add(call.value()));
        Map<Node.Project, Variable> deferred = new LinkedHashMap<>();
        for (Node node : projects) {
            if (node instanceof Node.Project project
                    && aggregate.keys().contains(project.variable())
                    && !readBetween.contains(project.variable())
                    && project.value() instanceof Expression.Property property
                    && facts.cannotFail(property)) {
                deferred.put(project, (Variable) property.subject());
            }
        }
        Set<Variable> keys = new LinkedHashSet<>(aggregate.keys());
        deferred.forEach((project, element) -> {
            keys.remove(project.variable());
            keys.add(element);
        });
        // A lone scan gives each element once, and the first grouping would then save nothing.
        if (keys.size() >= aggregate.keys().size() || before.stream().noneMatch(GroupByElements::fansOut)) {
            return false;
        }
        projects.removeAll(deferred.keySet());
        TwoPhaseAggregation phases = new TwoPhaseAggregation(aggregate, facts);
        before.add(new Node.Aggregate(List.copyOf(keys), phases.parts));
        before.addAll(deferred.keySet());
        before.add(new Node.Aggregate(aggregate.keys(), phases.merges));
        return true;
    }

    private static boolean fansOut(Node node) {
        return node instanceof Node.Apply
                || (node instanceof Node.Match match && !match.pattern().links().isEmpty());
    }
}
