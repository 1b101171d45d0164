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

/** What a rule may know about the whole of the plan that it is rewriting a part of. */
final class Facts {
    private final Set<Variable> read;
    private final Set<Variable> slots = new HashSet<>();
    private final IntSupplier ids;
    private final boolean writes;

    Facts(Plan whole, Collection<Variable> outputs, IntSupplier ids) {
        Uses uses = Uses.of(whole.nodes());
        this.read = new HashSet<>(uses.reads());
        this.writes = uses.writes();
        this.ids = ids;
        read.addAll(outputs);
        whole.transform(plan -> {
            for (Node node : plan.nodes()) {
                if (node instanceof Node.Match match) {
                    match.pattern().slots().forEach(slot -> slots.add(slot.variable()));
                }
            }
            return plan;
        });
    }

    boolean isRead(Variable variable) {
        return read.contains(variable);
    }

    boolean writes() {
        return writes;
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
            return writes || !isElement(Expressions.children(part).get(0));
        } else if (part instanceof Expression.Subquery subquery) {
            Pattern pattern = subquery.plan().onlyPattern();
            return pattern == null || !pattern.conditions().stream().allMatch(this::cannotFail);
        }
        return part instanceof Expression.Arithmetic;
    }
}
