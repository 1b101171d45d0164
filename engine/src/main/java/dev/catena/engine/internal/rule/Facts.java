package dev.catena.engine.internal.rule;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Pattern;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** What a rule may know about the whole of the plan that it is rewriting a part of. */
final class Facts {
    private final Uses uses;
    private final Collection<Variable> outputs;
    private final Set<Variable> slots = new HashSet<>();
    private final IntSupplier ids;
    private final Set<String> indexedKeys;

    Facts(Plan whole, Collection<Variable> outputs, IntSupplier ids, Set<String> indexedKeys) {
        this.uses = Uses.of(whole.nodes());
        this.outputs = outputs;
        this.ids = ids;
        this.indexedKeys = indexedKeys;
        Set<Variable> matched = new HashSet<>();
        Set<Variable> others = new HashSet<>();
        whole.transform(plan -> {
            for (Node node : plan.nodes()) {
                if (node instanceof Node.Match match) {
                    match.pattern().slots().forEach(slot -> matched.add(slot.variable()));
                    slots.addAll(matched);
                } else if (node instanceof Node.Project project) {
                    // Each part of a union defines its results.
                    (isElement(project.value()) ? slots : others).add(project.variable());
                }
            }
            return plan;
        });
        others.stream().filter(variable -> !matched.contains(variable)).forEach(slots::remove);
    }

    boolean isRead(Variable variable) {
        return timesRead(variable) > 0;
    }

    int timesRead(Variable variable) {
        return uses.timesRead(variable) + (outputs.contains(variable) ? 1 : 0);
    }

    boolean readsOnlyLabelsOf(Variable element) {
        return !outputs.contains(element) && uses.readsOnlyLabelsOf(element);
    }

    /** As {@link Uses#membersReadOf}. */
    @Nullable
    Expression membersReadOf(Variable list) {
        return outputs.contains(list) ? null : uses.membersReadOf(list);
    }

    /** Whether any index has a key. */
    boolean isIndexed(String key) {
        return indexedKeys.contains(key);
    }

    boolean writes() {
        return uses.writes();
    }

    Variable newVariable(String name) {
        return new Variable(ids.getAsInt(), name);
    }

    /** Whether it is a pattern's element, or else null. */
    boolean isElement(Expression expression) {
        return expression instanceof Variable variable && slots.contains(variable);
    }

    /** Whether an expression gives a value, and the same one, for whatever row it is asked. */
    boolean cannotFail(Expression expression) {
        return !Expressions.any(expression, this::mayFail);
    }

    private boolean mayFail(Expression part) {
        if (part instanceof Expression.Call call) {
            return call.purity() != Purity.TOTAL;
        } else if (part instanceof Expression.Property
                || part instanceof Expression.HasLabel
                || part instanceof Expression.OfLabels
                || part instanceof Expression.Id) {
            // An element that the query has deleted cannot be read.
            return writes() || !isElement(Expressions.children(part).get(0));
        } else if (part instanceof Expression.Subquery subquery) {
            Pattern pattern = subquery.plan().onlyPattern();
            return pattern == null || !pattern.conditions().stream().allMatch(this::cannotFail);
        }
        return part instanceof Expression.Arithmetic;
    }
}
