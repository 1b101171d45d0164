package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Holding;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.step.Pipeline;
import dev.catena.cypher.internal.step.Rows;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** EXISTS, COUNT and COLLECT, and the patterns that stand for them. Each runs a traversal from a copy of the row. */
final class SubqueryExpressions {
    private SubqueryExpressions() {}

    static Evaluator compile(Chain chain, Expr.Subquery subquery) {
        Scope<Variable> start = chain.scope;
        Map<String, Variable> columns = Queries.translate(chain, subquery.query(), part -> start.inner());
        return switch (subquery.form()) {
            case EXISTS, PATTERN -> exists(chain);
            case COUNT -> count(chain, subquery);
            case COLLECT, COMPREHENSION -> collect(chain, columns);
        };
    }

    private static Evaluator exists(Chain chain) {
        if (chain.lastMatch() != null) {
            chain.lastMatch().distinctOnly();
        }
        Pipeline pipeline = chain.build();
        return row -> {
            try (Rows rows = pipeline.open(row.clone())) {
                return rows.next() != null;
            }
        };
    }

    private static Evaluator count(Chain chain, Expr.Subquery subquery) {
        Clause.Projection counting = Clause.Projection.returning(new Expr.CountStar(subquery.span()));
        Evaluator counts = collect(chain, ProjectionClause.translate(chain, counting));
        return row -> counts.evaluate(row) instanceof List<?> one ? one.get(0) : null;
    }

    private static Evaluator collect(Chain chain, Map<String, Variable> column) {
        int slot = chain.symbols().read(column.values().iterator().next());
        Pipeline pipeline = chain.build();
        return row -> {
            List<@Nullable Object> values = new ArrayList<>();
            long built = Run.of(row).memory().builtBytes();
            try (Rows rows = pipeline.open(row.clone());
                    Holding memory = new Holding(Run.of(row), "A subquery's list")) {
                for (Object[] result = rows.next(); result != null; result = rows.next()) {
                    memory.addValue(result[slot]);
                    values.add(result[slot]);
                }
                memory.handOver(row, built);
            }
            return values;
        };
    }
}
