package dev.catena.cypher.internal.match;

import dev.catena.cypher.internal.expression.Variable;
import dev.catena.internal.pattern.Match;
import java.util.function.Function;

/** A variable that a pattern introduces, and how to get its value from the slots that it needs. */
record Binding(Variable variable, long needs, Function<Match, Object> value) {
    static void load(Binding[] bindings, Match match, Object[] row) {
        for (Binding binding : bindings) {
            row[binding.variable.slot()] = binding.value.apply(match);
        }
    }
}
