package dev.catena.cypher.internal.clause;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.ValueType;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The numbers after SKIP, LIMIT and OF. */
final class RowCounts {
    private RowCounts() {}

    static ToLongFunction<Object[]> compile(Chain chain, @Nullable Expr count, long absent, long least) {
        if (count == null) {
            return row -> absent;
        }
        Evaluator evaluator = new Compiler(chain, new Scope<>()).compile(count);
        return row -> {
            Object value = evaluator.evaluate(row);
            if (value instanceof Long rows && rows >= least) {
                return rows;
            }
            boolean integer = value instanceof Long;
            throw count.span()
                    .locate(Errors.of(
                            CypherException.Type.SYNTAX_ERROR,
                            integer ? "NegativeIntegerArgument" : "InvalidArgumentType",
                            "Expected an INTEGER of at least " + least + " but found "
                                    + (integer ? value : ValueType.of(value))));
        };
    }
}
