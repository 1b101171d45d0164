package dev.catena.cypher.internal.clause;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.ValueType;
import dev.catena.engine.internal.plan.Expression;
import org.jspecify.annotations.Nullable;

/** The numbers after SKIP, LIMIT and OF. */
final class RowCounts {
    private RowCounts() {}

    static Expression compile(Chain chain, @Nullable Expr count, long absent, long least) {
        Expression value =
                count == null ? new Expression.Constant(absent) : new Compiler(chain, new Scope<>()).compile(count);
        if (count == null
                || (value instanceof Expression.Constant constant
                        && constant.value() instanceof Long rows
                        && rows >= least)) {
            return value;
        }
        return Located.of(count.span(), value, given -> {
            if (given instanceof Long rows && rows >= least) {
                return rows;
            }
            boolean integer = given instanceof Long;
            throw Errors.of(
                    CypherException.Type.SYNTAX_ERROR,
                    integer ? "NegativeIntegerArgument" : "InvalidArgumentType",
                    "Expected an INTEGER of at least " + least + " but found "
                            + (integer ? given : ValueType.of(given)));
        });
    }
}
