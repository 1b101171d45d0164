package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Run;
import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Match;
import dev.catena.internal.pattern.Operand;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.jspecify.annotations.Nullable;

/** An expression that a search evaluates half way: in the incoming row, with the pattern's variables put in. */
final class Reading {
    final String text;
    final long needs;
    final Set<Variable> variables;
    private final Binding[] bindings;
    private final Evaluator evaluator;

    Reading(String text, long needs, Set<Variable> variables, Binding[] bindings, Evaluator evaluator) {
        this.text = text;
        this.needs = needs;
        this.variables = variables;
        this.bindings = bindings;
        this.evaluator = evaluator;
    }

    static Object[] rowOf(Match match) {
        Object[] row = (Object[]) ((Traverser<?>) match.input()).get();
        Run.of(row).memory().startRow(row);
        return row;
    }

    @Nullable
    Object valueIn(Match match) {
        Object[] row = rowOf(match);
        Binding.load(bindings, match, row);
        return evaluator.evaluate(row);
    }

    boolean holdsIn(Match match) {
        return Boolean.TRUE.equals(valueIn(match));
    }

    Operand asOperand() {
        return Operand.computed(text, needs, this::valueIn);
    }

    Constraint.Filter asFilter() {
        return new Constraint.Filter(text, needs, this::holdsIn);
    }
}
