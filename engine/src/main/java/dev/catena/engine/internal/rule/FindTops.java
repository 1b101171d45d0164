package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Slice;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a pattern that only the first few rows by an indexed key are wanted, or its least or greatest value. A watch at
 * the consumer counts what arrives, so the nodes in between may drop and multiply rows as they like.
 */
final class FindTops implements Rule {

    private interface Tops extends BiFunction<Variable, String, List<Goal.Top>> {}

    @Override
    public Plan applyToAll(Plan whole, Facts facts) {
        return Rule.super.applyToAll(new Plan(apply(whole.nodes(), true, facts)), facts);
    }

    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        return apply(nodes, false, facts);
    }

    /** @param outermost whether the nodes are the query's own, and so never run for many rows at once */
    private static List<Node> apply(List<Node> nodes, boolean outermost, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            if (node instanceof Node.Sort sort && sort.slice() != null) {
                forSort(result, sort, sort.slice(), facts);
            } else if (node instanceof Node.Winnow winnow) {
                forWinnow(result, winnow, facts);
            } else if (node instanceof Node.Aggregate aggregate) {
                forExtremes(result, aggregate.keys(), aggregate.calls(), outermost, facts);
            }
            result.add(node.map(value -> Expressions.transform(value, part -> inSubquery(part, facts)), plan -> plan));
        }
        return result;
    }

    private static Expression inSubquery(Expression value, Facts facts) {
        if (value instanceof Expression.Subquery subquery && subquery.aggregate() != null) {
            List<Node> nodes = new ArrayList<>(subquery.plan().nodes());
            forExtremes(nodes, List.of(), List.of(subquery.aggregate()), false, facts);
            return subquery.with(new Plan(nodes));
        }
        return value;
    }

    private static void forSort(List<Node> before, Node.Sort sort, Slice slice, Facts facts) {
        Node.SortKey first = sort.keys().get(0);
        Expression key = first.variable();
        int end = before.size();
        while (end > 0 && before.get(end - 1) instanceof Node.Project project) {
            key = Projections.inline(key, project);
            end--;
        }
        Node.Aggregate grouping = end > 0
                        && before.get(end - 1) instanceof Node.Aggregate aggregate
                        && subjectOf(key) != null
                        && aggregate.keys().contains(subjectOf(key))
                ? aggregate
                : null;
        int at = grouping == null ? before.size() : end - 1;
        Expression.Property second = grouping == null && sort.keys().size() > 1
                ? propertyOf(sort.keys().get(1).variable(), before)
                : null;
        Node.Watch watch = new Node.Watch(
                facts.newVariable("top"),
                grouping == null ? first.variable() : key,
                second != null && facts.isIndexed(second.key())
                        ? sort.keys().get(1).variable()
                        : Expression.NULL,
                grouping == null ? List.of() : grouping.keys(),
                false);
        // A group that ties with the last must be whole.
        boolean further = sort.keys().size() > 1 || grouping != null;
        Tops tops = (element, name) -> List.of(new Goal.Top(
                element,
                name,
                first.descending(),
                slice,
                further,
                false,
                watch.name(),
                Set.of(),
                second != null && second.subject().equals(element) && watch.second() instanceof Variable
                        ? new Goal.TieBreaker(
                                second.key(),
                                sort.keys().get(1).descending(),
                                sort.keys().size() > 2)
                        : null,
                null));
        if (attach(before, at, watch.key(), tops, facts)) {
            before.add(at, watch);
        }
    }

    /** The property that a variable is a copy of, if it is. */
    private static Expression.@Nullable Property propertyOf(Variable variable, List<Node> before) {
        List<Node> projects =
                before.stream().filter(Node.Project.class::isInstance).toList();
        return Projections.inline(variable, projects) instanceof Expression.Property property ? property : null;
    }

    /** Where every match counts, only so many of each group's first can stay. */
    private static void forWinnow(List<Node> before, Node.Winnow winnow, Facts facts) {
        int first = Projections.startOfLast(before);
        List<Node> projects = before.subList(first, before.size());
        if (first > 0
                && before.get(first - 1) instanceof Node.Match match
                && alwaysHolds(Projections.inline(winnow.counts(), projects), match.pattern())) {
            Set<Variable> per = Projections.sourcesOf(winnow.groups(), projects);
            Slice slice = new Slice(new Expression.Constant(0L), winnow.count());
            Tops tops = (element, name) -> List.of(
                    new Goal.Top(element, name, winnow.key().descending(), slice, true, false, null, per, null, null));
            attach(
                    before.subList(first - 1, before.size()),
                    projects.size() + 1,
                    winnow.key().variable(),
                    tops,
                    facts);
        }
    }

    private static boolean alwaysHolds(Expression condition, Pattern pattern) {
        return condition.equals(Expression.TRUE)
                || pattern.slots().stream().anyMatch(slot -> condition.equals(Expressions.isPresent(slot.variable())));
    }

    private static void forExtremes(
            List<Node> before, List<Variable> keys, List<AggregateCall> calls, boolean outermost, Facts facts) {
        Variable value = calls.isEmpty() ? null : calls.get(0).value();
        if (value == null
                || !calls.stream().allMatch(call -> call.fold().ignoresRepeats() && value.equals(call.value()))) {
            return;
        }
        List<Boolean> directions = calls.stream()
                .map(call -> call.fold().kind() == Fold.Kind.MAX)
                .distinct()
                .toList();
        if (outermost && keys.isEmpty()) {
            List<Node.Watch> watches = directions.stream()
                    .map(descending ->
                            new Node.Watch(facts.newVariable("top"), value, Expression.NULL, List.of(), true))
                    .toList();
            Tops tops = (element, name) -> IntStream.range(0, watches.size())
                    .mapToObj(end -> new Goal.Top(
                            element,
                            name,
                            directions.get(end),
                            Slice.FIRST,
                            false,
                            true,
                            watches.get(end).name(),
                            Set.of(),
                            null,
                            null))
                    .toList();
            if (attach(before, before.size(), value, tops, facts)) {
                before.addAll(watches);
            }
        } else if (directions.size() == 1) {
            forEachGroup(before, keys, value, directions.get(0), facts);
        }
    }

    /** With no watch, every match must count, and so must come straight from the pattern. */
    private static void forEachGroup(
            List<Node> before, List<Variable> keys, Variable value, boolean descending, Facts facts) {
        Set<Variable> per = new HashSet<>(keys);
        int at = before.size() - 1;
        for (; at >= 0 && !(before.get(at) instanceof Node.Match); at--) {
            Node node = before.get(at);
            if (node instanceof Node.Project project) {
                per.addAll(per.contains(project.variable()) ? Uses.of(project).inputs() : Set.of());
            } else if (!(node instanceof Node.Unwind unwind && unwind.member().equals(value) && !per.contains(value))) {
                return;
            }
        }
        Tops tops = (element, name) ->
                List.of(new Goal.Top(element, name, descending, Slice.FIRST, false, true, null, per, null, null));
        if (at >= 0) {
            attach(before.subList(at, before.size()), before.size() - at, value, tops, facts);
        }
    }

    /** Gives the tops to the patterns before a position that the key is a property of, and says whether any is. */
    private static boolean attach(List<Node> nodes, int end, Expression sortKey, Tops tops, Facts facts) {
        Expression key = sortKey;
        for (int at = end - 1; at >= 0 && subjectOf(key) != null; at--) {
            Node node = nodes.get(at);
            Uses uses = Uses.of(node);
            if (uses.isVolatile()) {
                return false;
            } else if (node instanceof Node.Project project) {
                key = Projections.inline(key, project);
            } else if (node instanceof Node.Unwind unwind && unwind.member().equals(key)) {
                key = unwind.value() instanceof Expression.Property ? unwind.value() : Expression.NULL;
            } else if (uses.defines().contains(subjectOf(key))) {
                Node changed = attach(node, key, tops, facts);
                nodes.set(at, changed);
                return !changed.equals(node);
            } else if (!passesOn(node, Set.of(Objects.requireNonNull(subjectOf(key))), nodes.subList(0, at))) {
                return false;
            }
        }
        return false;
    }

    private static Node attach(Node node, Expression key, Tops tops, Facts facts) {
        if (node instanceof Node.Match match
                && key instanceof Expression.Property property
                && property.subject() instanceof Variable element
                && match.pattern().defines(element)
                && match.goal().tops().isEmpty()
                && facts.isIndexed(property.key())) {
            return new Node.Match(match.pattern(), match.goal().forTops(tops.apply(element, property.key())));
        } else if ((node instanceof Node.Apply apply && apply.kind() == Node.JoinKind.INNER)
                || (node instanceof Node.Union union && !union.firstOnly())) {
            return node.map(value -> value, part -> {
                List<Node> inner = new ArrayList<>(part.nodes());
                attach(inner, inner.size(), key, tops, facts);
                return new Plan(inner);
            });
        }
        return node;
    }

    /** Whether leaving out the rows of some elements changes nothing for the others. */
    static boolean passesOn(Node node, Set<Variable> read, List<Node> before) {
        return node instanceof Node.Distinct distinct
                ? read.stream()
                        .allMatch(variable -> Projections.sourcesOf(List.of(variable), before).stream()
                                .anyMatch(distinct.keys()::contains))
                : JoinSubqueries.canJoin(List.of(node));
    }

    /** The variable that a key is, or is a property of; null for any other expression. */
    private static @Nullable Variable subjectOf(Expression key) {
        return (key instanceof Expression.Property property ? property.subject() : key) instanceof Variable variable
                ? variable
                : null;
    }
}
