package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.engine.internal.plan.Slice;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps only the shortest paths between two ends where just the least length, or the first few by length, are read. */
final class ShortenPaths implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes);
        for (int at = 0; at < nodes.size(); at++) {
            List<Node> after = nodes.subList(at + 1, nodes.size());
            if (nodes.get(at) instanceof Node.Match match) {
                result.set(at, shorten(match, after, facts));
            } else if (nodes.get(at) instanceof Node.Apply apply
                    && apply.kind() == Node.JoinKind.LEFT
                    && apply.body().nodes().size() == 1
                    && apply.body().nodes().get(0) instanceof Node.Match match) {
                result.set(at, apply.map(value -> value, body -> Plan.of(shorten(match, after, facts))));
            }
        }
        return result;
    }

    private static Node shorten(Node.Match match, List<Node> after, Facts facts) {
        Pattern pattern = match.pattern();
        List<Link> links = pattern.links().stream()
                .map(link -> shorten(link, match, after, facts))
                .toList();
        return new Node.Match(new Pattern(pattern.slots(), links, pattern.conditions()), match.goal());
    }

    private static Link shorten(Link link, Node.Match match, List<Node> after, Facts facts) {
        Repetition repetition = link.repetition();
        if (repetition == null || repetition.selection().count() != null) {
            return link;
        }
        int own = repetition.pathCondition() == null
                ? 0
                : Uses.of(repetition.pathCondition()).timesRead(link.slot());
        List<Node> between = after.stream()
                .takeWhile(node ->
                        JoinSubqueries.canJoin(List.of(node)) && !Uses.of(node).isVolatile())
                .toList();
        List<Variable> lengths = between.stream()
                .flatMap(node -> node instanceof Node.Project project
                                && project.value() instanceof Expression.Length length
                                && length.paths().contains(link.slot())
                        ? Stream.of(project.variable())
                        : Stream.empty())
                .toList();
        if (lengths.isEmpty()
                || between.size() == after.size()
                || Uses.of(match).timesRead(link.slot()) > own) {
            return link;
        }
        Node consumer = after.get(between.size());
        Repetition.Selection selection = null;
        if (consumer instanceof Node.Aggregate aggregate
                && facts.timesRead(link.slot()) == own + lengths.size()
                && readsOnlyLeast(aggregate, lengths, facts)) {
            selection = Repetition.Selection.ONE;
        } else if (consumer instanceof Node.Sort sort && between.stream().allMatch(Node.Project.class::isInstance)) {
            selection = firstFew(sort, lengths);
        }
        return selection == null
                ? link
                : link.with(
                        new Repetition(repetition.legs(), selection, repetition.bounds(), repetition.pathCondition()));
    }

    private static boolean readsOnlyLeast(Node.Aggregate aggregate, List<Variable> lengths, Facts facts) {
        long least = aggregate.calls().stream()
                .filter(call ->
                        call.fold().kind() == Fold.Kind.MIN && call.value() != null && lengths.contains(call.value()))
                .count();
        return least == lengths.stream().mapToInt(facts::timesRead).sum()
                && aggregate.calls().stream().allMatch(call -> call.fold().ignoresRepeats() || call.distinct());
    }

    private static Repetition.@Nullable Selection firstFew(Node.Sort sort, List<Variable> lengths) {
        Slice slice = sort.slice();
        Node.SortKey first = sort.keys().get(0);
        return slice == null || first.descending() || !lengths.contains(first.variable())
                ? null
                : new Repetition.Selection(slice.end(), sort.keys().size() > 1);
    }
}
