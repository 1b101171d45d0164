package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Slice;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects no more of a list than the few members that are read of it. */
final class LimitLists implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        if (facts.writes()) {
            return nodes;
        }
        List<Node> result = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            if (node instanceof Node.Aggregate aggregate && aggregate.calls().size() == 1) {
                AggregateCall call = aggregate.calls().get(0);
                Expression count = facts.membersReadOf(call.result());
                if (aggregate.keys().isEmpty()) {
                    result.addAll(cut(call, count));
                } else if (count != null && call.fold().isList() && !call.distinct()) {
                    cutEachGroup(result, aggregate.keys(), call, count, facts);
                }
            } else if (node instanceof Node.Distinct distinct) {
                winnow(result, distinct.keys(), Expression.TRUE, new Expression.Constant(1L));
            }
            result.add(node.map(value -> Expressions.transform(value, LimitLists::inSubquery), plan -> plan));
        }
        return result;
    }

    private static Expression inSubquery(Expression value) {
        if (value instanceof Expression.Prefix prefix
                && prefix.list() instanceof Expression.Subquery list
                && list.aggregate() != null) {
            List<Node> nodes = new ArrayList<>(list.plan().nodes());
            nodes.addAll(cut(list.aggregate(), prefix.count()));
            return list.with(new Plan(nodes));
        }
        return value;
    }

    private static List<Node> cut(AggregateCall call, @Nullable Expression count) {
        List<Node> nodes = new ArrayList<>();
        if (count != null && call.value() != null && call.fold().isList()) {
            if (call.fold().kind() == Fold.Kind.LIST) {
                nodes.add(new Node.Filter(Expressions.isPresent(call.value())));
            }
            if (call.distinct()) {
                nodes.add(new Node.Distinct(List.of(call.value()), true));
            }
            nodes.add(new Node.Limit(new Slice(new Expression.Constant(0L), count), false));
        }
        return nodes;
    }

    private static void cutEachGroup(
            List<Node> before, List<Variable> keys, AggregateCall call, Expression count, Facts facts) {
        int first = Projections.startOfLast(before);
        Variable value = Objects.requireNonNull(call.value());
        if (first > 0 && before.get(first - 1) instanceof Node.Match match) {
            List<Node> apart = apart(match, keys, List.copyOf(before.subList(first, before.size())), cut(call, count));
            if (!apart.isEmpty()) {
                before.subList(first - 1, before.size()).clear();
                before.addAll(apart);
            }
        } else if (!cutSortedGroups(before, keys, call, count, facts)) {
            winnow(before, keys, Expressions.isPresent(value), count);
        }
    }

    /** Where an index may have each group's order, sorts and cuts each by itself before the sort of all. */
    private static boolean cutSortedGroups(
            List<Node> before, List<Variable> keys, AggregateCall call, Expression count, Facts facts) {
        int sorted = Projections.startOfLast(before) - 1;
        int first = sorted < 0 ? 0 : Projections.startOfLast(before.subList(0, sorted));
        if (first == 0
                || !(before.get(first - 1) instanceof Node.Match match)
                || !(before.get(sorted) instanceof Node.Sort sort)) {
            return false;
        }
        List<Node> projects = before.subList(first, before.size()).stream()
                .filter(node -> node != sort)
                .toList();
        List<Node> cut = new ArrayList<>(cut(call, count));
        cut.add(cut.size() - 1, sort);
        Expression key = Projections.inline(sort.keys().get(0).variable(), projects);
        List<Node> apart = key instanceof Expression.Property property
                        && facts.isIndexed(property.key())
                        && cut.size() > 2
                        && match.pattern().links().stream()
                                .anyMatch(link -> link.slot().equals(property.subject()))
                ? apart(match, keys, projects, cut)
                : List.of();
        if (!apart.isEmpty()) {
            before.subList(first - 1, before.size()).clear();
            before.addAll(apart);
            before.add(sort);
        }
        return !apart.isEmpty();
    }

    private static List<Node> apart(Node.Match match, List<Variable> keys, List<Node> projects, List<Node> cut) {
        Set<Variable> grouping = Projections.sourcesOf(keys, projects);
        return match.pattern().links().stream()
                .flatMap(link ->
                        Stream.of(link.to(), link.from()).map(end -> apart(match, link, end, grouping, projects, cut)))
                .filter(nodes -> !nodes.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The nodes with a hop to an end that no key and no condition reads run for each row, and cut short; or none. */
    private static List<Node> apart(
            Node.Match match, Link link, Variable end, Set<Variable> grouping, List<Node> projects, List<Node> cut) {
        Pattern pattern = match.pattern();
        Set<Variable> own = Set.of(link.slot(), end);
        Predicate<Expression> readsOwn =
                part -> !Collections.disjoint(Uses.of(part).inputs(), own);
        List<Expression> conditions =
                pattern.conditions().stream().filter(readsOwn).toList();
        Variable start = end.equals(link.to()) ? link.from() : link.to();
        if (!pattern.defines(end)
                || start.equals(end)
                || link.repetition() != null
                || !Collections.disjoint(grouping, own)
                || pattern.slots().stream().anyMatch(slot -> slot.ids() != null && own.contains(slot.variable()))
                || pattern.links().stream()
                        .anyMatch(other -> other.repetition() != null
                                || (other != link
                                        && (other.from().equals(end)
                                                || other.to().equals(end))))
                || !conditions.stream().allMatch(Expression.HasLabel.class::isInstance)
                || Uses.of(projects).isVolatile()) {
            return List.of();
        }
        Node hop = new Node.Match(new Pattern(
                List.of(
                        Slot.given(start, Slot.Holds.VERTEX),
                        Slot.own(link.slot(), Slot.Holds.EDGE),
                        Slot.own(end, Slot.Holds.VERTEX)),
                List.of(link),
                conditions));
        Pattern rest = new Pattern(
                pattern.slots().stream()
                        .filter(slot -> !own.contains(slot.variable()))
                        .toList(),
                pattern.links().stream().filter(other -> other != link).toList(),
                pattern.conditions().stream().filter(readsOwn.negate()).toList());
        List<Node> nodes =
                new ArrayList<>(List.of(new Node.Match(rest.with(Expression.Subquery.exists(Plan.of(hop))))));
        List<Node> body = new ArrayList<>(List.of(hop));
        Set<Variable> inner = new HashSet<>(own);
        for (Node project : projects) {
            boolean readsInner = !Collections.disjoint(Uses.of(project).inputs(), inner);
            inner.addAll(readsInner ? Uses.of(project).defines() : Set.of());
            (readsInner ? body : nodes).add(project);
        }
        body.addAll(cut);
        nodes.add(new Node.Apply(Node.JoinKind.LEFT, new Plan(body)));
        return inner.containsAll(Uses.of(cut).inputs()) && cut.size() > 1 ? nodes : List.of();
    }

    /** Where a sort comes before, spares it the rows that cannot be among the first of their group. */
    private static void winnow(List<Node> before, List<Variable> keys, Expression counts, Expression count) {
        int at = Projections.startOfLast(before) - 1;
        if (at < 0 || !(before.get(at) instanceof Node.Sort sort)) {
            return;
        }
        List<Node> after = before.subList(at + 1, before.size());
        Set<Variable> needed = Projections.sourcesOf(keys, after);
        List<Node> moved = after.stream()
                .filter(project -> needed.contains(((Node.Project) project).variable()))
                .toList();
        if (!Uses.of(after).isVolatile() && !Uses.of(after).hasSubquery()) {
            after.removeAll(moved);
            Node winnow = new Node.Winnow(keys, sort.keys().get(0), Projections.inline(counts, after), count);
            before.add(at, winnow);
            before.addAll(at, moved);
        }
    }
}
