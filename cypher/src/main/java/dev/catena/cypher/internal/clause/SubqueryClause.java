package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.check.Imports;
import dev.catena.cypher.internal.run.Batches;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** CALL of a subquery, in the caller's transaction or in transactions of its own. */
final class SubqueryClause {
    private static final long DEFAULT_BATCH_ROWS = 1000;

    private SubqueryClause() {}

    static void translate(Chain chain, Clause.CallSubquery call) {
        Chain inner = chain.inner(new Scope<>());
        Map<String, Variable> columns =
                Queries.translate(inner, call.query(), part -> Imports.scopeOf(call, part, chain.scope));
        List<Node> body = new ArrayList<>(inner.build().nodes());
        Set<Variable> own = Uses.of(body).defines();
        columns.forEach((name, column) -> {
            // An imported variable that is returned must be null, like the others, in a row without a result.
            Variable result = own.contains(column)
                    ? chain.scope.declare(name, column)
                    : chain.compiler().declare(name);
            if (!result.equals(column)) {
                body.add(new Node.Project(result, column));
            }
        });
        if (inner.writes() && !columns.isEmpty()) {
            body.add(new Node.Eager());
        }
        Node.JoinKind kind =
                columns.isEmpty() ? Node.JoinKind.UNIT : call.optional() ? Node.JoinKind.LEFT : Node.JoinKind.INNER;
        Node apply = new Node.Apply(kind, new Plan(body));
        Clause.Batching batching = call.batching();
        if (batching == null) {
            chain.add(columns.isEmpty() ? Flow.PASSES : Flow.MULTIPLIES, call.span(), apply);
            return;
        }
        Expression size = RowCounts.compile(chain, batching.rows(), DEFAULT_BATCH_ROWS, 1);
        Variable status = batching.status() == null
                ? chain.symbols().newVariable("status")
                : chain.compiler().declare(batching.status().name());
        chain.add(
                Flow.COMMITS,
                call.span(),
                new Node.InTransactions(size, Plan.of(apply), status, new Batches(batching.onError())));
    }
}
