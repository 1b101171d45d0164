package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Slice;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells each pattern, from the end of the plan backwards, how little the rest needs: counts, no repeats or no order. */
final class InferGoals {
    private final boolean joins;
    private final Plan whole;
    private final Facts facts;

    /** @param joins whether a union may run once for many rows, where their order does not matter */
    InferGoals(Plan whole, Facts facts, boolean joins) {
        this.facts = facts;
        this.whole = whole;
        this.joins = joins;
    }

    Plan apply(Goal wanted) {
        return apply(whole, wanted, false);
    }

    /** @param inputOrdered whether the rows that it starts from are in an order that someone has asked for */
    private Plan apply(Plan plan, Goal wanted, boolean inputOrdered) {
        List<Node> nodes = new ArrayList<>(plan.nodes());
        int firstOrdering = inputOrdered
                ? -1
                : (int) nodes.stream().takeWhile(node -> !makesOrder(node)).count();
        Goal goal = wanted;
        for (int at = nodes.size() - 1; at >= 0; at--) {
            boolean ordered = firstOrdering < at;
            Node node =
                    nodes.get(at).map(expression -> Expressions.transform(expression, this::inSubquery), part -> part);
            nodes.set(at, withGoal(node, goal, ordered, plan != whole));
            if (plan == whole
                    && !goal.ordered()
                    && goal.repeats() != Goal.Repeats.LISTED
                    && branchesOn(plan.nodes(), at)) {
                nodes.add(at + 1, new Node.Bulk(goal.repeats() != Goal.Repeats.IGNORED));
            }
            goal = Uses.of(node).isVolatile()
                    ? Goal.ROWS
                    : keepsOnePath(plan.nodes(), at)
                            ? new Goal(Goal.Repeats.IGNORED, true)
                            : before(node, goal, ordered);
        }
        return new Plan(nodes);
    }

    /** Whether a union, whose rows may have come to the same elements in many ways, leads on to more searching. */
    private boolean branchesOn(List<Node> nodes, int at) {
        return nodes.get(at) instanceof Node.Union
                && !facts.writes()
                && nodes.stream().noneMatch(Node.Watch.class::isInstance)
                && nodes.subList(0, at).stream().anyMatch(InferGoals::searches)
                && nodes.subList(at + 1, nodes.size()).stream()
                        .takeWhile(node -> !node.blocks() && !(node instanceof Node.Distinct))
                        .anyMatch(InferGoals::searches);
    }

    /** Repeats cannot change which row is first. Only paths have enough of them to be worth dropping. */
    private static boolean keepsOnePath(List<Node> nodes, int at) {
        return nodes.get(at) instanceof Node.Limit limit
                && limit.slice().equals(Slice.FIRST)
                && nodes.subList(0, at).stream()
                        .anyMatch(node -> node instanceof Node.Match match
                                && match.pattern().links().stream().anyMatch(link -> link.repetition() != null));
    }

    private static boolean searches(Node node) {
        return node instanceof Node.Match
                || node instanceof Node.Union
                || node instanceof Node.Apply
                || node instanceof Node.Repeat;
    }

    private static boolean makesOrder(Plan plan) {
        return plan.nodes().stream().anyMatch(InferGoals::makesOrder);
    }

    private static boolean makesOrder(Node node) {
        if (node instanceof Node.Match match) {
            return match.pattern().slots().stream().anyMatch(slot -> slot.ids() != null);
        } else if (node instanceof Node.Apply apply) {
            return makesOrder(apply.body());
        } else if (node instanceof Node.Union union) {
            return !union.firstOnly() || union.parts().stream().anyMatch(InferGoals::makesOrder);
        }
        return node instanceof Node.Sort
                || node instanceof Node.Repeat
                || (node instanceof Node.Unwind unwind && !(unwind.value() instanceof Expression.Property));
    }

    private Expression inSubquery(Expression expression) {
        if (!(expression instanceof Expression.Subquery subquery)) {
            return expression;
        }
        AggregateCall call = subquery.aggregate();
        Goal goal = call != null ? of(List.of(call), true) : new Goal(Goal.Repeats.IGNORED, !subquery.isExistence());
        return subquery.with(apply(subquery.plan(), goal, false));
    }

    private Node withGoal(Node node, Goal goal, boolean ordered, boolean nested) {
        if (node instanceof Node.Match match) {
            Set<Variable> byLabels = match.pattern().slots().stream()
                    .map(Slot::variable)
                    .filter(facts::readsOnlyLabelsOf)
                    .collect(Collectors.toSet());
            return new Node.Match(
                    match.pattern(),
                    new Goal(
                            goal.repeats(),
                            goal.ordered() && (ordered || nested || makesOrder(match)),
                            match.goal().tops(),
                            byLabels,
                            match.goal().distinctKey()));
        } else if (node instanceof Node.Apply apply) {
            Plan body = apply(
                    apply.body(), apply.kind() == Node.JoinKind.UNIT ? Goal.ROWS : goal, ordered && apply.joined());
            return new Node.Apply(apply.kind(), body, apply.joined(), goal.ordered());
        } else if (node instanceof Node.Union union) {
            // Where each row has the results of one part, only the order of the rows themselves is lost.
            boolean joined = joins
                    && (!goal.ordered() || (union.firstOnly() && !ordered && !nested))
                    && union.parts().stream().allMatch(part -> JoinSubqueries.canJoin(part.nodes()));
            return new Node.Union(
                    union.parts().stream().map(part -> apply(part, goal, false)).toList(), union.firstOnly(), joined);
        } else if (node instanceof Node.Repeat repeat) {
            Goal.Repeats repeats = repeat.distinct() || goal.repeats() == Goal.Repeats.IGNORED
                    ? Goal.Repeats.IGNORED
                    : Goal.Repeats.WEIGHED;
            return repeat.with(apply(repeat.body(), new Goal(repeats, false), false), repeat.result(), goal);
        } else if (node instanceof Node.Distinct distinct) {
            return new Node.Distinct(distinct.keys(), goal.ordered());
        }
        return node.map(expression -> expression, part -> apply(part, Goal.ROWS, true));
    }

    /** What a node needs of its input, given what is needed of it. */
    private static Goal before(Node node, Goal goal, boolean ordered) {
        if (node instanceof Node.Aggregate aggregate) {
            Goal needed = of(aggregate.calls(), ordered);
            return needed.ordered(needed.ordered()
                    || (ordered && goal.ordered() && !aggregate.keys().isEmpty()));
        } else if (node instanceof Node.Distinct) {
            return goal.with(Goal.Repeats.IGNORED);
        } else if (node instanceof Node.Sort) {
            boolean weighs = goal.repeats() == Goal.Repeats.WEIGHED && !ordered;
            return new Goal(weighs ? Goal.Repeats.COUNTED : goal.repeats(), ordered);
        } else if (node instanceof Node.Limit) {
            return new Goal(
                    goal.repeats() == Goal.Repeats.LISTED || ordered ? Goal.Repeats.LISTED : Goal.Repeats.WEIGHED,
                    true);
        }
        return node instanceof Node.Eager ? Goal.ROWS : goal;
    }

    private static Goal of(List<AggregateCall> calls, boolean ordered) {
        boolean commutative = calls.stream().allMatch(call -> call.fold().isCommutative());
        if (calls.stream().allMatch(call -> call.distinct() || call.fold().ignoresRepeats())) {
            return new Goal(Goal.Repeats.IGNORED, ordered && !commutative);
        }
        boolean weighs = calls.stream().allMatch(call -> call.fold().isCommutative() || call.distinct());
        return new Goal(weighs ? Goal.Repeats.COUNTED : Goal.Repeats.LISTED, ordered && !commutative);
    }
}
