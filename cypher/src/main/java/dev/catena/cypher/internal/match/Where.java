package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.check.Calls;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Footprint.Fact;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Expr.Subquery.Form;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.Trees;
import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Slots;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds conditions to a draft, each in the most telling form that the planner has for it, and else as a filter.
 *
 * @param repeats those that may take a condition into their own search
 */
record Where(Draft draft, Compiler compiler, List<Repeat> repeats) {
    void add(@Nullable Expr condition) {
        Trees.conjuncts(condition).forEach(this::addOne);
    }

    private void addOne(Expr condition) {
        if (repeats.stream().anyMatch(repeat -> repeat.takeStepCondition(compiler, condition))) {
            return;
        } else if (condition instanceof Expr.ComparisonChain chain && splits(chain)) {
            for (int index = 0; index < chain.operators().size(); index++) {
                List<Expr> operands = chain.children();
                addOne(new Expr.Binary(
                        chain.span(), chain.operators().get(index), operands.get(index), operands.get(index + 1)));
            }
        } else if (!isLabelTest(condition)
                && !new Comparisons(draft, compiler).add(condition)
                && !isExistence(condition, false)) {
            filter(condition);
        }
    }

    private void filter(Expr condition) {
        Reading reading = draft.read(compiler, condition, compiler::condition);
        if (repeats.stream().noneMatch(repeat -> repeat.takePathCondition(reading))) {
            draft.constraints.add(reading.asFilter());
        }
    }

    /** Splitting evaluates the inner operands twice. */
    private static boolean splits(Expr.ComparisonChain chain) {
        return !Calls.isRandom(chain) && !Trees.any(chain, Expr.Subquery.class::isInstance);
    }

    private boolean isLabelTest(Expr condition) {
        int slot = condition instanceof Expr.HasLabels test ? draft.slotOf(compiler, test.subject()) : Draft.NO_SLOT;
        if (slot == Draft.NO_SLOT) {
            return false;
        }
        Expr.HasLabels test = (Expr.HasLabels) condition;
        for (Labels labels : test.labels().conjuncts()) {
            List<String> anyOf = labels.alternatives();
            if (anyOf == null) {
                filter(new Expr.HasLabels(test.span(), test.subject(), labels));
            } else {
                anyOf.forEach(name -> compiler.surroundings().footprint().read(Fact.LABEL, name));
                draft.constraints.add(new Constraint.Labelled(slot, anyOf));
            }
        }
        return true;
    }

    private boolean isExistence(Expr condition, boolean negated) {
        if (condition instanceof Expr.Unary not && not.operator() == Operator.NOT) {
            return isExistence(not.operand(), !negated);
        } else if (condition instanceof Expr.Call call && call.name().equals("exists")) {
            return isExistence(call.children().get(0), negated);
        }
        Clause.Match match = onlyMatchOf(condition);
        if (match == null || Shape.slotsFor(match) > draft.freeSlots() || readsRepeat(condition)) {
            return false;
        }
        Draft inner = new Draft(draft);
        Shape.add(inner, new Compiler(compiler.surroundings(), compiler.scope().pin()), match);
        draft.constraints.add(inner.asExists(negated));
        return true;
    }

    /** Such a test may have to take part in choosing a shortest path, which only a filter can. */
    private boolean readsRepeat(Expr condition) {
        return repeats.stream()
                .anyMatch(repeat -> Trees.mentions(condition, name -> {
                    Binding binding = draft.bindings.get(compiler.scope().find(name));
                    return binding != null && Slots.has(binding.needs(), repeat.slot());
                }));
    }

    private static Clause.@Nullable Match onlyMatchOf(Expr condition) {
        if (condition instanceof Expr.Subquery test
                && (test.form() == Form.PATTERN || test.form() == Form.EXISTS)
                && test.query().parts().size() == 1
                && test.query().parts().get(0).size() == 1
                && test.query().parts().get(0).get(0) instanceof Clause.Match match) {
            return match.optional() ? null : match;
        }
        return null;
    }
}
