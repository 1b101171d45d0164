package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import java.util.List;
import java.util.stream.Stream;

/** FOREACH. A subquery that its list always needs sees the graph as it was before the first row's writes. */
final class ForeachClause {
    private ForeachClause() {}

    static void translate(Chain chain, Clause.Foreach foreach) {
        List<Expr> subqueries = unconditionalSubqueries(foreach.list()).toList();
        Expression list = Columns.workOutFirst(chain, subqueries).compile(foreach.list());
        Chain inner = chain.inner(chain.scope.inner());
        Variable member = inner.compiler().declareMember(foreach.variable().name(), foreach.list());
        Queries.translate(inner, foreach.body());
        Plan rounds = Plan.of(new Node.Unwind(list, member, false), new Node.Apply(Node.JoinKind.UNIT, inner.build()));
        chain.add(Flow.PASSES, foreach.span(), new Node.Apply(Node.JoinKind.UNIT, rounds));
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
