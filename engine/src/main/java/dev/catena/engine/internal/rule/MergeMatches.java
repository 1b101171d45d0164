package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Makes one pattern of those that follow each other, so that the search may start in any of them. */
final class MergeMatches implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            if (!(node instanceof Node.Match match && merge(result, match, facts))) {
                result.add(node);
            }
        }
        return result;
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
