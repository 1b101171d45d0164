package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A plan after the rules, and what its operators are made by.
 *
 * @param indexedKeys those that some index had
 * @param labels of which a variable's vertex has one, by the plan's own conditions
 * @param builds whether any of its expressions may make a large value
 */
public record OptimisedPlan(
        Plan plan, Set<String> indexedKeys, Map<Variable, List<String>> labels, boolean writes, boolean builds) {
    static OptimisedPlan of(Plan plan, Set<String> indexedKeys) {
        Map<Variable, List<String>> labels = new HashMap<>();
        plan.transform(part -> {
            for (Node node : part.nodes()) {
                if (node instanceof Node.Match match) {
                    noteLabels(match.pattern(), labels);
                }
            }
            return part;
        });
        Uses uses = Uses.of(plan.nodes());
        return new OptimisedPlan(plan, indexedKeys, labels, uses.writes(), uses.builds());
    }

    private static void noteLabels(Pattern pattern, Map<Variable, List<String>> labels) {
        for (Expression condition : pattern.conditions()) {
            if (condition instanceof Expression.HasLabel test
                    && test.subject() instanceof Variable element
                    && pattern.defines(element)) {
                labels.putIfAbsent(element, test.anyOf());
            }
        }
    }
}
