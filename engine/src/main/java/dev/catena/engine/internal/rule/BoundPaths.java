package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Link;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Repetition;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the conditions on a path's length bounds of its search. */
final class BoundPaths implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        return nodes.stream()
                .map(node -> node instanceof Node.Match match ? bound(match, facts) : node)
                .toList();
    }

    private static Node bound(Node.Match match, Facts facts) {
        Pattern pattern = match.pattern();
        List<Expression> conditions = new ArrayList<>(pattern.conditions());
        List<Link> links = new ArrayList<>();
        for (Link link : pattern.links()) {
            Repetition repetition = link.repetition();
            if (repetition == null) {
                links.add(link);
                continue;
            }
            List<Repetition.Bound> bounds = new ArrayList<>(repetition.bounds());
            List<Expression> before = new ArrayList<>(
                    Expressions.conjuncts(Objects.requireNonNullElse(repetition.pathCondition(), Expression.TRUE)));
            boolean selects = repetition.selection().count() != null;
            before.removeIf(condition -> take(condition, link.slot(), true, bounds, pattern, facts));
            conditions.removeIf(condition -> take(condition, link.slot(), !selects, bounds, pattern, facts));
            links.add(link.with(new Repetition(
                    repetition.legs(),
                    repetition.selection(),
                    bounds,
                    before.isEmpty() ? null : Expressions.and(before))));
        }
        return new Node.Match(new Pattern(pattern.slots(), links, conditions), match.goal());
    }

    /**
     * Adds the bound that a condition implies, and returns whether that says all.
     *
     * @param chooses whether the condition decides which paths there are to select from
     */
    private static boolean take(
            Expression condition,
            Variable path,
            boolean chooses,
            List<Repetition.Bound> bounds,
            Pattern pattern,
            Facts facts) {
        if (condition instanceof Expression.Junction junction && junction.any()) {
            takeLoosest(junction.operands(), path, bounds, pattern, facts);
        }
        if (!(condition instanceof Expression.Compare test)) {
            return false;
        }
        boolean mirrored = test.right() instanceof Expression.Length;
        Comparison comparison = mirrored ? test.comparison().mirrored() : test.comparison();
        Expression value = mirrored ? test.left() : test.right();
        Uses uses = Uses.of(value);
        if (!((mirrored ? test.right() : test.left()) instanceof Expression.Length length)
                || !length.paths().contains(path)
                || !(comparison.isOrdinal() || (comparison == Comparison.WITHIN && !mirrored))
                || comparison == Comparison.NOT_EQUAL
                || uses.hasSubquery()
                || uses.inputs().stream().anyMatch(pattern::defines)
                || !facts.cannotFail(value)) {
            return false;
        }
        if (comparison == Comparison.WITHIN) {
            bounds.add(atMost(length.more(), List.of(value)));
            return false;
        }
        Repetition.Bound bound = new Repetition.Bound(length.more(), comparison, value);
        boolean exact = length.paths().size() == 1 && (chooses || bound.isUpper());
        if (exact || bound.isUpper()) {
            bounds.add(bound);
        } else if (comparison == Comparison.EQUAL) {
            bounds.add(new Repetition.Bound(length.more(), Comparison.LESS_OR_EQUAL, value));
        }
        return exact;
    }

    /** A disjunction bounds a path if each of its sides does. */
    private static void takeLoosest(
            List<Expression> sides, Variable path, List<Repetition.Bound> bounds, Pattern pattern, Facts facts) {
        List<Repetition.Bound> uppers = new ArrayList<>();
        for (Expression side : sides) {
            List<Repetition.Bound> own = new ArrayList<>();
            Expressions.conjuncts(side).forEach(condition -> take(condition, path, false, own, pattern, facts));
            if (own.isEmpty()) {
                return;
            }
            uppers.add(own.get(0));
        }
        if (uppers.stream().map(Repetition.Bound::more).distinct().count() == 1) {
            bounds.add(atMost(
                    uppers.get(0).more(),
                    uppers.stream().map(Repetition.Bound::value).toList()));
        }
    }

    private static Repetition.Bound atMost(long more, List<Expression> values) {
        return new Repetition.Bound(
                more,
                Comparison.LESS_OR_EQUAL,
                new Expression.Call("max", (state, all) -> greatest(Arrays.asList(all)), values, Purity.TOTAL));
    }

    /** Of some numbers and lists of them. No length equals any other value. */
    private static double greatest(List<@Nullable Object> values) {
        return values.stream()
                .<@Nullable Object>flatMap(
                        value -> value instanceof Collection<?> members ? members.stream() : Stream.ofNullable(value))
                .mapToDouble(value -> value instanceof Number number ? number.doubleValue() : Double.NaN)
                .filter(value -> !Double.isNaN(value))
                .max()
                .orElse(-1);
    }
}
