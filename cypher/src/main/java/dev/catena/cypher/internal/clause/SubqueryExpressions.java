package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.function.Aggregates;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.plan.Variable;
import java.util.Map;
import java.util.Objects;

/** EXISTS, COUNT and COLLECT, and the patterns that stand for them. */
final class SubqueryExpressions {
    private static final Fold LIST = new Fold(
            "collect",
            Fold.Kind.LIST_WITH_NULLS,
            Objects.requireNonNull(Aggregates.find("collect")).starter());

    private SubqueryExpressions() {}

    static Expression compile(Chain chain, Expr.Subquery subquery) {
        Scope<Variable> start = chain.scope;
        Map<String, Variable> columns = Queries.translate(chain, subquery.query(), part -> start.inner());
        Variable result = chain.symbols().newVariable("result");
        return switch (subquery.form()) {
            case EXISTS, PATTERN -> Expression.Subquery.exists(chain.build());
            case COUNT -> Expression.Subquery.aggregating(chain.build(), AggregateCall.of(result, Fold.COUNT, null));
            case COLLECT, COMPREHENSION ->
                Expression.Subquery.aggregating(
                        chain.build(),
                        AggregateCall.of(
                                result, LIST, columns.values().iterator().next()));
        };
    }
}
