package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.step.Pipeline;
import dev.catena.cypher.internal.syntax.Clause;

/** FOREACH. */
final class ForeachClause {
    private ForeachClause() {}

    static void translate(Chain chain, Clause.Foreach foreach) {
        Evaluator list = chain.compiler().compile(foreach.list());
        Chain inner = chain.inner(chain.scope.inner());
        int slot = inner.compiler().declare(foreach.variable().name()).slot();
        Queries.translate(inner, foreach.body());
        Pipeline body = inner.build();
        chain.apply(foreach.span(), row -> {
            for (Object member : UnwindClause.membersOf(list.evaluate(row))) {
                body.open(UnwindClause.with(row, slot, member)).drain();
            }
        });
    }
}
