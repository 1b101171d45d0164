package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes one pattern of those that follow each other, so that the search may start in any of them. */
final class MergeMatches implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            if (!(node instanceof Node.Match match && merge(result, match, facts))) {
                result.add(node.map(value -> Expressions.transform(value, part -> flatten(part, facts)), plan -> plan));
            }
        }
        return result;
    }

    /** A pattern that only has to exist can take in those that its own conditions ask for. */
    private static Expression flatten(Expression value, Facts facts) {
        Pattern outer = existing(value);
        for (Expression condition : outer == null ? List.<Expression>of() : outer.conditions()) {
            Pattern inner = existing(condition);
            if (outer != null && inner != null) {
                List<Expression> others = outer.conditions().stream()
                        .filter(other -> other != condition)
                        .toList();
                List<Node> nodes =
                        new ArrayList<>(List.of(new Node.Match(new Pattern(outer.slots(), outer.links(), others))));
                if (merge(nodes, new Node.Match(inner), facts)) {
                    return flatten(Expression.Subquery.exists(new Plan(nodes)), facts);
                }
            }
        }
        return value;
    }

    private static @Nullable Pattern existing(Expression value) {
        return value instanceof Expression.Subquery subquery && subquery.isExistence()
                ? subquery.plan().onlyPattern()
                : null;
    }

    /** Projections in between that it does not read then come after both. */
    private static boolean merge(List<Node> before, Node.Match second, Facts facts) {
        Set<Variable> read = Uses.of(second).inputs();
        int at = before.size() - 1;
        while (at >= 0
                && before.get(at) instanceof Node.Project project
                && !read.contains(project.variable())
                && facts.cannotFail(project.value())
                && !Uses.of(project).hasSubquery()) {
            at--;
        }
        if (at < 0 || !(before.get(at) instanceof Node.Match first)) {
            return false;
        }
        Pattern earlier = first.pattern();
        Pattern later = second.pattern();
        List<Slot> slots = new ArrayList<>(earlier.slots());
        for (Slot slot : later.slots()) {
            Slot known = earlier.slotOf(slot.variable());
            if (known == null) {
                slots.add(slot);
            } else if (known.holds() != slot.holds()) {
                return false;
            }
        }
        if (slots.size() > Slot.LIMIT || later.slots().stream().anyMatch(slot -> slot.ids() != null)) {
            return false;
        }
        before.set(
                at,
                new Node.Match(new Pattern(
                        slots, both(earlier.links(), later.links()), both(earlier.conditions(), later.conditions()))));
        return true;
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
