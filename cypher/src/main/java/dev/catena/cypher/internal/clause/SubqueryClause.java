package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.check.Imports;
import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.step.Pipeline;
import dev.catena.cypher.internal.step.Rows;
import dev.catena.cypher.internal.step.TransactionsStep;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Scope;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** CALL of a subquery, in the caller's transaction or in transactions of its own. */
final class SubqueryClause {
    private static final long DEFAULT_BATCH_ROWS = 1000;

    private SubqueryClause() {}

    static void translate(Chain chain, Clause.CallSubquery call) {
        Chain inner = chain.inner(new Scope<>());
        Map<String, Variable> columns =
                Queries.translate(inner, call.query(), part -> Imports.scopeOf(call, part, chain.scope));
        int[] from = columns.values().stream().mapToInt(chain.symbols()::read).toArray();
        int[] to = columns.keySet().stream()
                .mapToInt(name -> chain.compiler().declare(name).slot())
                .toArray();
        Pipeline body = inner.build();
        boolean writes = inner.writes();
        Function<Object[], Rows> results = row -> {
            Rows rows = body.open(row.clone());
            if (columns.isEmpty()) {
                rows.drain();
                return Rows.of(List.<Object[]>of(row));
            }
            return (writes ? Rows.of(rows.toList("A subquery that writes")) : rows)
                    .thenOrElse(result -> copy(result, from, row.clone(), to), call.optional() ? row : null);
        };
        if (call.batching() != null) {
            inTransactions(chain, call, call.batching(), results);
        } else if (columns.isEmpty()) {
            chain.apply(call.span(), row -> results.apply(row).close());
        } else {
            chain.expand(call.span(), results);
        }
    }

    /** Copies slots from one row to another, and returns the other. */
    static Object[] copy(Object[] source, int[] from, Object[] target, int[] to) {
        for (int index = 0; index < from.length; index++) {
            target[to[index]] = source[from[index]];
        }
        return target;
    }

    private static void inTransactions(
            Chain chain, Clause.CallSubquery call, Clause.Batching batching, Function<Object[], Rows> results) {
        ToLongFunction<Object[]> size = RowCounts.compile(chain, batching.rows(), DEFAULT_BATCH_ROWS, 1);
        Variable status = batching.status() == null
                ? chain.symbols().newVariable("status")
                : chain.compiler().declare(batching.status().name());
        TransactionsStep.Settings settings = new TransactionsStep.Settings(size, batching.onError(), status.slot());
        chain.add(
                Flow.COMMITS,
                traversal -> new TransactionsStep(traversal, call.span().brief(), results, settings));
    }
}
