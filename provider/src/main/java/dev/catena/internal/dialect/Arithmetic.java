package dev.catena.internal.dialect;

import dev.catena.engine.internal.plan.ScalarFunction;
import java.util.Objects;
import net.objecthunter.exp4j.Expression;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MathStep;
import org.jspecify.annotations.Nullable;

/** Gremlin's calculations. The first argument says which. */
public enum Arithmetic implements ScalarFunction {
    /** A {@code math()}, with an argument for each of its variables. */
    MATH,
    /** An {@link Operator}, on two values. */
    OPERATOR;

    @Override
    public Object apply(Object state, @Nullable Object[] arguments) {
        Object what = Objects.requireNonNull(arguments[0]);
        return this == MATH
                ? evaluate((MathStep.TinkerExpression) what, arguments)
                : Nulls.mark(((Operator) what).apply(Nulls.unmark(arguments[1]), Nulls.unmark(arguments[2])));
    }

    private static double evaluate(MathStep.TinkerExpression equation, @Nullable Object[] arguments) {
        // It holds its variables' values, and threads share the original.
        Expression own = new Expression(equation.getExpression());
        int next = 1;
        for (String variable : equation.getVariables()) {
            Object value = Nulls.unmark(arguments[next++]);
            if (!(value instanceof Number number)) {
                throw new IllegalStateException("The variable " + variable
                        + " for math() step must resolve to a Number," + " and is " + value
                        + (value == null ? "" : " of " + value.getClass().getName()));
            }
            own.setVariable(variable, number.doubleValue());
        }
        return own.evaluate();
    }
}
