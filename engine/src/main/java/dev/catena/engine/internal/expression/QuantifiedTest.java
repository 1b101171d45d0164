package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.run.Evaluator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether all, any, none or just one of a list's members meet a condition. It stops when that is settled. */
final class QuantifiedTest extends Loop {
    private final Expression.Quantifier quantifier;
    private final Evaluator condition;
    private final boolean mayReadAhead;

    QuantifiedTest(Evaluators outer, Expression.Quantified loop) {
        super(outer, loop.list(), loop.member(), List.of(loop.condition()));
        this.quantifier = loop.quantifier();
        this.condition = inner.of(loop.condition());
        // A member after the one that settles it must cause no error and no search.
        this.mayReadAhead = !Expressions.any(
                loop.condition(),
                part -> part instanceof Expression.Call
                        || part instanceof Expression.Arithmetic
                        || part instanceof Expression.Subquery
                        || part instanceof Expression.OfLabels
                        || part instanceof Expression.Property);
    }

    @Override
    @Nullable
    Object over(List<?> values, Batch batch, int row) {
        // Each is settled by finding so many members of one truth value.
        long sought = quantifier == Expression.Quantifier.ALL ? 0 : 1;
        int settling = quantifier == Expression.Quantifier.SINGLE ? 2 : 1;
        int found = 0;
        boolean unknown = false;
        for (int from = 0; from < values.size(); ) {
            int count = load(values, from, mayReadAhead ? Math.max(4, from) : 1, batch, row);
            Vector truths = condition.evaluate(members, members.rows, count);
            for (int i = 0; i < count; i++) {
                long truth = Condition.truthAt(truths, i);
                unknown |= truth == Vector.NULL;
                if (truth == sought && ++found == settling) {
                    return quantifier == Expression.Quantifier.ANY;
                }
            }
            from += count;
        }
        return unknown ? null : settling == 2 ? found == 1 : quantifier != Expression.Quantifier.ANY;
    }
}
