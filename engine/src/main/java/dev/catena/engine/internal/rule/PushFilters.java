package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Splits filters into their conditions, and moves each up into the pattern that can test it first. One that might fail
 * on a row that it would not have seen goes no further than the pattern just before it.
 */
final class PushFilters implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        Map<Integer, List<Expression>> taken = new HashMap<>();
        for (Node node : nodes) {
            if (node instanceof Node.Filter filter) {
                Expressions.conjuncts(filter.condition()).forEach(condition -> push(condition, result, taken, facts));
            } else {
                Expression needed = node instanceof Node.Union union ? anyFirstCondition(union, facts) : null;
                if (needed != null) {
                    push(needed, result, taken, facts);
                }
                result.add(node);
            }
        }
        taken.forEach((at, conditions) -> {
            Node.Match match = (Node.Match) result.get(at);
            Pattern pattern = match.pattern();
            conditions.addAll(0, pattern.conditions());
            result.set(at, new Node.Match(new Pattern(pattern.slots(), pattern.links(), conditions), match.goal()));
        });
        return result;
    }

    /** Where each part of a union starts by testing an indexed key, a row that passes no test is of no use. */
    private static @Nullable Expression anyFirstCondition(Node.Union union, Facts facts) {
        List<Expression> conditions = new ArrayList<>();
        for (Plan part : union.parts()) {
            if (part.nodes().isEmpty()
                    || !(part.nodes().get(0) instanceof Node.Filter first)
                    || !facts.cannotFail(first.condition())
                    || Uses.of(first).hasSubquery()
                    || part.nodes().stream().anyMatch(Node::blocks)
                    || !Expressions.any(
                            first.condition(),
                            value ->
                                    value instanceof Expression.Property property && facts.isIndexed(property.key()))) {
                return null;
            }
            conditions.add(first.condition());
        }
        return new Expression.Junction(true, conditions);
    }

    /** @param taken the conditions for each pattern, by its position */
    private void push(Expression original, List<Node> nodes, Map<Integer, List<Expression>> taken, Facts facts) {
        Expression condition = original;
        int target = -1;
        Expression atTarget = original;
        int at = Uses.of(original).isVolatile() ? -1 : nodes.size() - 1;
        for (; at >= 0; at--) {
            Node node = nodes.get(at);
            if (node instanceof Node.Project project && isCheap(project.value(), facts)) {
                condition = Projections.inline(condition, project);
            } else if (node instanceof Node.Match) {
                target = at;
                atTarget = condition;
            } else if (node instanceof Node.Repeat repeat
                    && Uses.of(condition).inputs().contains(repeat.loop().current())) {
                nodes.set(
                        at,
                        repeat.with(
                                repeat.body(), Expressions.and(List.of(repeat.result(), condition)), repeat.goal()));
                return;
            } else if (node instanceof Node.Union union
                    && !union.firstOnly()
                    && !Uses.of(union).isVolatile()
                    && !Collections.disjoint(
                            Uses.of(union).defines(), Uses.of(condition).inputs())) {
                Node filter = new Node.Filter(condition);
                nodes.set(
                        at,
                        union.map(
                                value -> value,
                                part -> new Plan(apply(part.then(filter).nodes(), facts))));
                return;
            }
            if (!mayPass(node, condition, facts)) {
                break;
            }
        }
        if (target < 0) {
            nodes.add(new Node.Filter(original));
        } else {
            taken.computeIfAbsent(target, absent -> new ArrayList<>()).add(atTarget);
        }
    }

    private static boolean isCheap(Expression value, Facts facts) {
        return value instanceof Variable
                || value instanceof Expression.Constant
                || value instanceof Expression.Parameter
                || value instanceof Expression.Length
                || (value instanceof Expression.Property property && facts.isElement(property.subject()));
    }

    private static boolean mayPass(Node node, Expression condition, Facts facts) {
        Uses uses = Uses.of(node);
        Set<Variable> read = Uses.of(condition).inputs();
        if (uses.isVolatile() || !Collections.disjoint(uses.defines(), read)) {
            return false;
        } else if (node instanceof Node.Project) {
            return true;
        } else if (!facts.cannotFail(condition)) {
            return false;
        } else if (node instanceof Node.Match match) {
            // A condition on a given slot narrows this search just as well, and tells it about that slot.
            return read.stream().noneMatch(variable -> match.pattern().slotOf(variable) != null)
                    || !(condition instanceof Expression.HasLabel);
        } else if (node instanceof Node.Aggregate aggregate) {
            return !aggregate.keys().isEmpty() && areElementsAmong(read, aggregate.keys(), facts);
        } else if (node instanceof Node.Distinct distinct) {
            return areElementsAmong(read, distinct.keys(), facts);
        } else if (node instanceof Node.Winnow winnow) {
            return areElementsAmong(read, winnow.groups(), facts);
        }
        return !(node instanceof Node.Limit
                || node instanceof Node.Eager
                || (node instanceof Node.Repeat repeat && repeat.distinct()));
    }

    /** Other values may be alike as keys and still differ for a condition. */
    private static boolean areElementsAmong(Set<Variable> read, List<Variable> keys, Facts facts) {
        return keys.containsAll(read) && read.stream().allMatch(facts::isElement);
    }
}
