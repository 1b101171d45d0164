package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.BinaryOperation;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.run.Evaluator;
import org.jspecify.annotations.Nullable;

/** Arithmetic on longs and doubles. A batch with an overflow, a division by zero or other values goes to the language. */
final class ArithmeticValue extends Evaluator {
    private final char operator;
    private final BinaryOperation operation;
    private final Evaluator left;
    private final Evaluator right;
    private final Vector result;

    ArithmeticValue(Evaluators evaluators, Expression.Arithmetic arithmetic) {
        this.operator = arithmetic.operator();
        this.operation = arithmetic.operation();
        this.left = evaluators.of(arithmetic.left());
        this.right = evaluators.of(arithmetic.right());
        this.result = evaluators.execution().newVector();
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        Vector first = left.evaluate(batch, rows, count);
        Vector second = right.evaluate(batch, rows, count);
        if (!isNumber(first) || !isNumber(second) || !calculate(first, second, batch.extent, rows, count)) {
            @Nullable Object[] results = result.asObjects(batch.extent);
            for (int i = 0; i < count; i++) {
                results[rows[i]] = operation.apply(first.get(rows[i]), second.get(rows[i]));
            }
            result.narrow(rows, count);
        }
        return result;
    }

    private static boolean isNumber(Vector values) {
        return values.type == Vector.Type.LONG || values.type == Vector.Type.DOUBLE;
    }

    private boolean calculate(Vector first, Vector second, int extent, int[] rows, int count) {
        boolean whole = first.type == Vector.Type.LONG && second.type == Vector.Type.LONG;
        long[] results = result.asLongs(whole ? Vector.Type.LONG : Vector.Type.DOUBLE, extent);
        try {
            for (int i = 0; i < count; i++) {
                int row = rows[i];
                long one = first.longs[row];
                long other = second.longs[row];
                if (one == Vector.NULL || other == Vector.NULL) {
                    results[row] = Vector.NULL;
                    continue;
                }
                results[row] =
                        whole ? of(one, other) : Double.doubleToLongBits(of(real(first, one), real(second, other)));
                if (results[row] == Vector.NULL) {
                    return false;
                }
            }
            return true;
        } catch (ArithmeticException theLanguagesToReport) {
            return false;
        }
    }

    private static double real(Vector values, long bits) {
        return values.type == Vector.Type.LONG ? bits : Double.longBitsToDouble(bits);
    }

    private long of(long one, long other) {
        return switch (operator) {
            case '+' -> Math.addExact(one, other);
            case '-' -> Math.subtractExact(one, other);
            case '*' -> Math.multiplyExact(one, other);
            case '/' -> other == -1 ? Math.negateExact(one) : one / other;
            default -> one % other;
        };
    }

    private double of(double one, double other) {
        return switch (operator) {
            case '+' -> one + other;
            case '-' -> one - other;
            case '*' -> one * other;
            case '/' -> one / other;
            default -> one % other;
        };
    }
}
