package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;

/** UNWIND. Null has no members, and what is no list is its own one member. */
final class UnwindClause {
    private UnwindClause() {}

    static void translate(Chain chain, Clause.Unwind unwind) {
        Expression list = chain.compiler().compile(unwind.list());
        chain.add(
                Flow.MULTIPLIES,
                unwind.span(),
                new Node.Unwind(
                        list, chain.compiler().declareMember(unwind.variable().name(), unwind.list()), false));
    }
}
