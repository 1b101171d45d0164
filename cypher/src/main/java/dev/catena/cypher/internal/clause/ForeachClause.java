package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.step.Pipeline;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import java.util.List;
import java.util.stream.Stream;

/** FOREACH. A subquery that its list always needs sees the graph as it was before the first row's writes. */
final class ForeachClause {
    private ForeachClause() {}

    static void translate(Chain chain, Clause.Foreach foreach) {
        List<Expr> subqueries = unconditionalSubqueries(foreach.list()).toList();
        Evaluator list = Columns.workOutFirst(chain, subqueries).compile(foreach.list());
        Chain inner = chain.inner(chain.scope.inner());
        int slot = inner.compiler()
                .declareMember(foreach.variable().name(), foreach.list())
                .slot();
        Queries.translate(inner, foreach.body());
        Pipeline body = inner.build();
        chain.apply(foreach.span(), row -> {
            for (Object member : UnwindClause.membersOf(list.evaluate(row))) {
                body.open(UnwindClause.with(row, slot, member)).drain();
            }
        });
    }

    private static Stream<Expr> unconditionalSubqueries(Expr expr) {
        // The size stays with its subquery, which then only counts.
        boolean size = expr instanceof Expr.Call call
                && call.name().equals("size")
                && call.children().get(0) instanceof Expr.Subquery;
        return size || expr instanceof Expr.Subquery
                ? Stream.of(expr)
                : alwaysEvaluated(expr).stream().flatMap(ForeachClause::unconditionalSubqueries);
    }

    private static List<Expr> alwaysEvaluated(Expr expr) {
        if (expr instanceof Expr.Case
                || (expr instanceof Expr.Call call && call.name().equals("coalesce"))) {
            return List.of();
        } else if (expr instanceof Expr.Comprehension loop) {
            return List.of(loop.source());
        } else if (expr instanceof Expr.Quantified loop) {
            return List.of(loop.source());
        } else if (expr instanceof Expr.Reduce loop) {
            return List.of(loop.initial(), loop.source());
        }
        return expr instanceof Expr.Logical ? expr.children().subList(0, 1) : expr.children();
    }
}
