package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes out a short repeated link whose path nobody reads. Hops are read in batches, and the last of a count is a degree.
 */
final class UnrollPaths implements Rule {
    private static final int MAX_HOPS = 4;

    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        return nodes.stream()
                .map(node -> node instanceof Node.Match match ? unroll(match, facts) : node)
                .toList();
    }

    private static Node unroll(Node.Match match, Facts facts) {
        Pattern pattern = match.pattern();
        for (Link link : pattern.links()) {
            Repetition repetition = link.repetition();
            if (repetition != null
                    && mayUnroll(link, repetition, pattern, facts)
                    && pays(link, repetition, match, facts)) {
                Repetition.Leg leg = repetition.legs().get(0);
                List<Plan> parts = IntStream.rangeClosed(leg.min(), leg.max())
                        .mapToObj(rounds ->
                                Plan.of(new Node.Match(writtenOut(pattern, link, leg, rounds, facts), match.goal())))
                        .toList();
                return parts.size() == 1
                        ? parts.get(0).nodes().get(0)
                        : new Node.Union(parts, false, !match.goal().ordered());
            }
        }
        return match;
    }

    private static boolean mayUnroll(Link link, Repetition repetition, Pattern pattern, Facts facts) {
        long rivals = pattern.conditions().stream()
                .filter(condition -> rivalOf(link.slot(), condition) != null)
                .count();
        return repetition.legs().size() == 1
                && repetition.selection().count() == null
                && repetition.bounds().isEmpty()
                && repetition.minHops() >= 1
                && repetition.minHops() <= repetition.maxHops()
                && repetition.maxHops() <= MAX_HOPS
                && repetition.pathCondition() == null
                && facts.timesRead(link.slot()) == rivals
                && pattern.slots().size() + 2 * MAX_HOPS <= Slot.LIMIT
                && repetition.steps().stream().noneMatch(step -> Uses.of(step).hasSubquery());
    }

    /** Between two known ends, a longer path is better met in the middle. */
    private static boolean pays(Link link, Repetition repetition, Node.Match match, Facts facts) {
        boolean counted = match.goal().repeats() == Goal.Repeats.COUNTED
                && Stream.of(link.from(), link.to())
                        .anyMatch(end -> match.pattern().defines(end) && facts.readsOnlyLabelsOf(end));
        int fixed = match.goal().repeats() == Goal.Repeats.IGNORED ? 2 : 3;
        return (counted && !link.from().equals(link.to()))
                || (repetition.minHops() == repetition.maxHops() && repetition.maxHops() <= fixed);
    }

    private static @Nullable Variable rivalOf(Variable path, Expression condition) {
        if (condition instanceof Expression.Disjoint pair) {
            return pair.first().equals(path) ? pair.second() : pair.second().equals(path) ? pair.first() : null;
        }
        return null;
    }

    private static Pattern writtenOut(Pattern pattern, Link link, Repetition.Leg leg, int rounds, Facts facts) {
        List<Slot> slots = new ArrayList<>(pattern.slots());
        List<Link> links = new ArrayList<>(pattern.links());
        List<Expression> conditions = new ArrayList<>(pattern.conditions());
        slots.removeIf(slot -> slot.variable().equals(link.slot()));
        links.remove(link);
        conditions.removeIf(condition -> rivalOf(link.slot(), condition) != null);
        List<Link> hops = new ArrayList<>();
        int length = rounds * leg.hops().size();
        for (int number = 1; number <= length; number++) {
            Repetition.Hop hop = leg.hops().get((number - 1) % leg.hops().size());
            Variable from = hops.isEmpty() ? link.from() : hops.get(number - 2).to();
            Variable edge = facts.newVariable(link.slot().name() + "[" + number + "]");
            Variable to = number == length ? link.to() : facts.newVariable(edge.name() + ".end");
            slots.add(Slot.own(edge, Slot.Holds.EDGE));
            if (number < length) {
                slots.add(Slot.own(to, Slot.Holds.VERTEX));
            }
            Map<Expression, Expression> places = Map.of(hop.from(), from, hop.edge(), edge, hop.to(), to);
            conditions.addAll(Expressions.conjuncts(Expressions.transform(
                    hop.condition(), part -> part instanceof Variable ? places.getOrDefault(part, part) : part)));
            Link next = new Link(edge, from, hop.side(), hop.types(), to, true, null);
            Stream.concat(
                            hops.stream().filter(next::mayShareEdgeWith).map(Link::slot),
                            pattern.conditions().stream()
                                    .map(condition -> rivalOf(link.slot(), condition))
                                    .filter(Objects::nonNull))
                    .forEach(rival -> conditions.add(new Expression.Disjoint(rival, edge)));
            hops.add(next);
        }
        links.addAll(hops);
        return new Pattern(slots, links, conditions);
    }
}
