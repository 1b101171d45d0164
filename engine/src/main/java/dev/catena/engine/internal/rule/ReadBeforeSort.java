package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads properties before a sort whose rows all go on. The sort then holds values, and need not make elements. */
final class ReadBeforeSort implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes.size());
        int sort = -1;
        boolean limited = nodes.stream().anyMatch(Node.Limit.class::isInstance);
        for (Node node : nodes) {
            if (sort >= 0 && node instanceof Node.Project project && isEarly(project.value(), result, sort, facts)) {
                result.add(sort++, project);
            } else if (sort >= 0
                    && node instanceof Node.Unwind unwind
                    && isEarly(unwind.value(), result, sort, facts)) {
                Variable values = facts.newVariable(unwind.member().name());
                result.add(sort++, new Node.Project(values, unwind.value()));
                result.add(new Node.Unwind(values, unwind.member(), false));
            } else {
                boolean narrows =
                        node instanceof Node.Project || node instanceof Node.Filter || node instanceof Node.Distinct;
                sort = node instanceof Node.Sort && !limited ? result.size() : narrows ? sort : -1;
                result.add(node);
            }
        }
        return result;
    }

    private static boolean isEarly(Expression value, List<Node> nodes, int sort, Facts facts) {
        return (value instanceof Expression.Property || value instanceof Expression.Id)
                && facts.cannotFail(value)
                && Collections.disjoint(
                        Uses.of(value).inputs(),
                        Uses.of(nodes.subList(sort, nodes.size())).defines());
    }
}
