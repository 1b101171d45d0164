package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Questions about a run of projections. */
final class Projections {
    private Projections() {}

    /** Where the projections at the end of some nodes begin. */
    static int startOfLast(List<Node> nodes) {
        int first = nodes.size();
        while (first > 0 && nodes.get(first - 1) instanceof Node.Project) {
            first--;
        }
        return first;
    }

    /** Some variables, and all that they are made of. */
    static Set<Variable> sourcesOf(Collection<Variable> variables, List<Node> projects) {
        Set<Variable> sources = new HashSet<>(variables);
        for (int at = projects.size() - 1; at >= 0; at--) {
            if (projects.get(at) instanceof Node.Project project && sources.contains(project.variable())) {
                sources.addAll(Uses.of(project).inputs());
            }
        }
        return sources;
    }

    /** An expression that has the same value before them, if it and they have no subquery. */
    static Expression inline(Expression expression, List<Node> projects) {
        Expression result = expression;
        for (int at = projects.size() - 1; at >= 0; at--) {
            result = inline(result, (Node.Project) projects.get(at));
        }
        return result;
    }

    /** What a subquery reads stays as it is. */
    static Expression inline(Expression expression, Node.Project project) {
        return Expressions.transform(expression, part -> part.equals(project.variable()) ? project.value() : part);
    }
}
