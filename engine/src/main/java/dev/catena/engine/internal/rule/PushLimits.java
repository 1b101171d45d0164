package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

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
        }
        before.add(limit);
        before.addAll(deferred);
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
