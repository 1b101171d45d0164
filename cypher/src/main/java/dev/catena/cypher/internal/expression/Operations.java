package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.value.Operators;
import org.jspecify.annotations.Nullable;

/** Joins the operators of the syntax to those over values. */
public final class Operations {
    /** An operator over two values. */
    @FunctionalInterface
    public interface Operation {
        @Nullable
        Object apply(@Nullable Object left, @Nullable Object right);
    }

    private Operations() {}

    public static Operation of(Operator operator) {
        return switch (operator) {
            case EQUAL -> Operators::equal;
            case NOT_EQUAL -> Operators::notEqual;
            case LESS -> Operators::less;
            case LESS_OR_EQUAL -> Operators::lessOrEqual;
            case GREATER -> Operators::greater;
            case GREATER_OR_EQUAL -> Operators::greaterOrEqual;
            case IN -> Operators::in;
            case STARTS_WITH -> Operators::startsWith;
            case ENDS_WITH -> Operators::endsWith;
            case CONTAINS -> Operators::contains;
            case MATCHES -> Operators::matches;
            case ADD -> Operators::add;
            case SUBTRACT -> Operators::subtract;
            case CONCATENATE -> Operators::concatenate;
            case MULTIPLY -> Operators::multiply;
            case DIVIDE -> Operators::divide;
            case MODULO -> Operators::modulo;
            case POWER -> Operators::power;
            default -> throw new IllegalArgumentException(operator + " does not take two values");
        };
    }

    static Evaluator binary(Compiler compiler, Expr.Binary binary) {
        Operation operation = of(binary.operator());
        Evaluator left = compiler.compile(binary.left());
        Evaluator right = compiler.compile(binary.right());
        return row -> operation.apply(left.evaluate(row), right.evaluate(row));
    }

    static Evaluator unary(Compiler compiler, Expr.Unary unary) {
        boolean testsNull = unary.operator() == Operator.IS_NULL || unary.operator() == Operator.IS_NOT_NULL;
        Evaluator operand = testsNull ? nullIfDeleted(compiler, unary.operand()) : compiler.compile(unary.operand());
        return switch (unary.operator()) {
            case IS_NULL -> row -> operand.evaluate(row) == null;
            case IS_NOT_NULL -> row -> operand.evaluate(row) != null;
            case NEGATE -> row -> Operators.negate(operand.evaluate(row));
            case PLUS -> row -> Operators.plus(operand.evaluate(row));
            default ->
                row -> {
                    Boolean truth = Evaluator.truth(operand.evaluate(row));
                    return truth == null ? null : !truth;
                };
        };
    }

    /** Asking whether a deleted element has a property is no error, though asking for its value is. */
    private static Evaluator nullIfDeleted(Compiler compiler, Expr operand) {
        Evaluator value = compiler.compile(operand);
        if (operand instanceof Expr.Property property
                && property.subject() instanceof Expr.Variable
                && compiler.scope().recall(operand) == null) {
            Evaluator subject = compiler.compile(property.subject());
            return row -> Run.of(row).hasDeleted(subject.evaluate(row)) ? null : value.evaluate(row);
        }
        return value;
    }
}
