package dev.catena.cypher.internal.expression;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.engine.internal.plan.BinaryOperation;
import dev.catena.engine.internal.plan.Effect;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.ScalarFunction;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gives the engine Cypher's code, so that a failure has the place of the innermost expression that it came from. */
public final class Located {
    /** Code for one row. It must not keep the array. */
    @FunctionalInterface
    public interface Body {
        @Nullable
        Object apply(Run run, @Nullable Object[] arguments);
    }

    private Located() {}

    public static ScalarFunction function(Span span, Body body) {
        return (state, arguments) -> {
            try {
                return body.apply((Run) state, arguments);
            } catch (CypherException failure) {
                throw span.locate(failure);
            }
        };
    }

    public static Expression call(Span span, Purity purity, List<? extends Expression> arguments, Body body) {
        return new Expression.Call(span.brief(), function(span, body), List.copyOf(arguments), purity);
    }

    /** A call with one argument, which may fail. */
    public static Expression of(Span span, Expression argument, UnaryOperator<@Nullable Object> body) {
        return call(span, Purity.PURE, List.of(argument), (run, values) -> body.apply(values[0]));
    }

    public static BinaryOperation operation(Span span, BinaryOperation operation) {
        return (left, right) -> {
            try {
                return operation.apply(left, right);
            } catch (CypherException failure) {
                throw span.locate(failure);
            }
        };
    }

    public static Effect effect(Span span, Effect effect) {
        return row -> {
            try {
                effect.apply(row);
            } catch (CypherException failure) {
                throw span.locate(failure);
            }
        };
    }
}
