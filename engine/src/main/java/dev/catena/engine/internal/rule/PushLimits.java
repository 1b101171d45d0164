package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Slice;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lets a sort keep only the rows that a limit will, and puts off until after the limit what the sort does not read. */
final class PushLimits implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            if (node instanceof Node.Limit limit && !Uses.of(limit).isVolatile()) {
                push(limit, result, facts);
            } else {
                result.add(node);
            }
        }
        return result;
    }

    private static void push(Node.Limit limit, List<Node> before, Facts facts) {
        List<Node> deferred = facts.writes() ? new ArrayList<>() : takeProjects(before, Set.of());
        if (!before.isEmpty() && before.get(before.size() - 1) instanceof Node.Sort sort) {
            before.remove(before.size() - 1);
            if (!facts.writes()) {
                deferred.addAll(0, takeProjects(before, Uses.of(sort).reads()));
            }
            before.add(new Node.Sort(sort.keys(), limit.slice()));
        } else if (!facts.writes()) {
            reachSort(limit.slice(), before, facts);
        }
        before.add(limit);
        before.addAll(deferred);
    }

    /** Where each row of a sort gives some after it, the first of those come from the first of these. */
    private static void reachSort(Slice slice, List<Node> before, Facts facts) {
        int at = before.size() - 1;
        Node narrowing = null;
        for (; at >= 0 && !(before.get(at) instanceof Node.Sort); at--) {
            Node node = before.get(at);
            if (Uses.of(node).isVolatile()) {
                return;
            } else if (!(node instanceof Node.Project
                    || (node instanceof Node.Apply apply && apply.kind() == Node.JoinKind.LEFT))) {
                if (narrowing != null) {
                    return;
                }
                narrowing = node;
            }
        }
        if (at < 0 || !(before.get(at) instanceof Node.Sort sort) || sort.slice() != null) {
            return;
        }
        List<Node> between = before.subList(at + 1, before.size());
        if (narrowing == null) {
            before.set(at, new Node.Sort(sort.keys(), slice));
        } else if (narrowing instanceof Node.Distinct distinct) {
            if (between.stream().noneMatch(Node.Apply.class::isInstance) && decides(distinct.keys(), sort, before)) {
                before.remove(at);
                before.add(new Node.Sort(sort.keys(), slice));
                if (at > 0 && before.get(at - 1) instanceof Node.Winnow) {
                    before.remove(at - 1);
                }
            }
        } else if (narrowing == between.get(0) && isIndexed(sort, before, facts)) {
            Expression goesOn = hasResult(narrowing);
            if (goesOn != null) {
                before.set(at, new Node.Sort(sort.keys(), slice));
                before.add(at, new Node.Filter(goesOn));
            }
        }
    }

    /** Null for a node that is not known to treat each row by itself. */
    private static @Nullable Expression hasResult(Node node) {
        return node instanceof Node.Match
                        || (node instanceof Node.Unwind unwind && unwind.value() instanceof Expression.Property)
                ? Expression.Subquery.exists(Plan.of(node))
                : null;
    }

    private static Stream<Expression> valuesOf(Variable variable, List<Node> nodes) {
        return nodes.stream()
                .flatMap(node -> node instanceof Node.Project project
                                && project.variable().equals(variable)
                        ? Stream.of(project.value())
                        : Stream.empty());
    }

    private static boolean isIndexed(Node.Sort sort, List<Node> nodes, Facts facts) {
        return valuesOf(sort.keys().get(0).variable(), nodes)
                .anyMatch(value -> value instanceof Expression.Property property && facts.isIndexed(property.key()));
    }

    /** Whether rows that are alike in some variables tie in a sort. */
    private static boolean decides(List<Variable> keys, Node.Sort sort, List<Node> nodes) {
        return sort.keys().stream()
                .map(Node.SortKey::variable)
                .allMatch(key -> keys.contains(key)
                        || valuesOf(key, nodes)
                                .anyMatch(value ->
                                        (value instanceof Expression.Property || value instanceof Expression.Id)
                                                && keys.contains(Expressions.children(value)
                                                        .get(0))));
    }

    /** Takes out of the last projections those that are not needed for some variables. */
    private static List<Node> takeProjects(List<Node> nodes, Set<Variable> needed) {
        Set<Variable> read = new HashSet<>(needed);
        List<Node> taken = new ArrayList<>();
        for (int at = nodes.size() - 1; at >= 0 && nodes.get(at) instanceof Node.Project project; at--) {
            Uses uses = Uses.of(project);
            if (read.contains(project.variable()) || uses.isVolatile()) {
                read.addAll(uses.reads());
            } else {
                taken.add(nodes.remove(at));
            }
        }
        Collections.reverse(taken);
        return taken;
    }
}
