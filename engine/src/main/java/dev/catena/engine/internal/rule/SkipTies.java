package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Tells the search for single elements that only their distinct values of an indexed key are wanted. */
final class SkipTies implements Rule {
    @Override
    public List<Node> apply(List<Node> nodes, Facts facts) {
        List<Node> result = new ArrayList<>(nodes);
        for (int at = 0; at + 2 < nodes.size() && !facts.writes(); at++) {
            Node reading = nodes.get(at + 1);
            Expression read = reading instanceof Node.Project project
                    ? project.value()
                    : reading instanceof Node.Unwind unwind ? unwind.value() : null;
            if (nodes.get(at) instanceof Node.Match match
                    && match.pattern().slots().size() == 1
                    && read instanceof Expression.Property property
                    && property.subject() instanceof Variable element
                    && match.pattern().defines(element)
                    && facts.isIndexed(property.key())
                    && dropsRepeats(
                            nodes.subList(at + 2, nodes.size()),
                            Uses.of(reading).defines())) {
                result.set(at, new Node.Match(match.pattern(), match.goal().forDistinct(property.key())));
            }
        }
        return result;
    }

    private static boolean dropsRepeats(List<Node> nodes, Set<Variable> value) {
        for (Node node : nodes) {
            if (!(node instanceof Node.Filter filter
                    && filter.condition()
                            .equals(Expressions.isPresent(value.iterator().next())))) {
                return node instanceof Node.Distinct distinct
                        && Set.copyOf(distinct.keys()).equals(value);
            }
        }
        return false;
    }
}
