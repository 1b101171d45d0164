package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Where left joins that know nothing of each other only feed aggregates of distinct values, puts their rows one after
 * another. As written, each would multiply those of the others.
 */
final class AddOptionals implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            if (node instanceof Node.Aggregate aggregate
                    && !facts.writes()
                    && aggregate.calls().stream()
                            .allMatch(call -> call.option() == null
                                    && (call.distinct() || call.fold().ignoresRepeats()))) {
                add(result, aggregate);
            }
            result.add(node);
        }
        return result;
    }

    private static void add(List<Node> before, Node.Aggregate aggregate) {
        int end = Projections.startOfLast(before);
        int start = end;
        while (start > 0 && before.get(start - 1) instanceof Node.Apply apply && apply.kind() == Node.JoinKind.LEFT) {
            start--;
        }
        List<Node> joins = before.subList(start, end);
        List<Node> projects = before.subList(end, before.size());
        Set<Variable> joined = Uses.of(joins).defines();
        List<List<Node>> parts = independentParts(joins);
        Set<Variable> keys = Projections.sourcesOf(aggregate.keys(), projects);
        // What is worked out of a part's rows must be null beside those of the others.
        boolean keepsNulls = projects.stream()
                .allMatch(node -> Collections.disjoint(Uses.of(node).inputs(), joined)
                        || (((Node.Project) node).value() instanceof Expression.Property property
                                && property.subject() instanceof Variable
                                && Uses.of(projects).timesRead(((Node.Project) node).variable()) == 0));
        if (parts.size() < 2
                || !keepsNulls
                || !Collections.disjoint(keys, joined)
                || Uses.of(before.subList(start, before.size())).isVolatile()) {
            return;
        }
        Set<Variable> read = new LinkedHashSet<>(Uses.of(projects).reads());
        read.addAll(Uses.of(aggregate).reads());
        read.retainAll(joined);
        List<Plan> plans = new ArrayList<>();
        for (List<Node> part : parts) {
            Set<Variable> own = Uses.of(part).defines();
            read.stream()
                    .filter(variable -> !own.contains(variable))
                    .forEach(variable -> part.add(new Node.Project(variable, Expression.NULL)));
            plans.add(new Plan(part));
        }
        joins.clear();
        before.add(start, new Node.Union(plans, false, false));
    }

    private static List<List<Node>> independentParts(List<Node> joins) {
        List<List<Node>> parts = new ArrayList<>();
        for (Node join : joins) {
            List<Node> part = new ArrayList<>();
            Set<Variable> inputs = Uses.of(join).inputs();
            parts.removeIf(
                    earlier -> !Collections.disjoint(Uses.of(earlier).defines(), inputs) && part.addAll(earlier));
            part.add(join);
            parts.add(part);
        }
        return parts;
    }
}
