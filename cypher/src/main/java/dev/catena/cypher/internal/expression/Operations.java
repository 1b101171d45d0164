package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.engine.internal.plan.BinaryOperation;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.internal.value.RegexPrefix;
import java.util.List;
import java.util.Map;

/** Joins the operators of the syntax to those over values. */
public final class Operations {
    private static final Map<Operator, Comparison> COMPARISONS = Map.ofEntries(
            Map.entry(Operator.EQUAL, Comparison.EQUAL),
            Map.entry(Operator.NOT_EQUAL, Comparison.NOT_EQUAL),
            Map.entry(Operator.IN, Comparison.WITHIN),
            Map.entry(Operator.LESS, Comparison.LESS),
            Map.entry(Operator.LESS_OR_EQUAL, Comparison.LESS_OR_EQUAL),
            Map.entry(Operator.GREATER, Comparison.GREATER),
            Map.entry(Operator.GREATER_OR_EQUAL, Comparison.GREATER_OR_EQUAL),
            Map.entry(Operator.STARTS_WITH, Comparison.STARTS_WITH),
            Map.entry(Operator.ENDS_WITH, Comparison.ENDS_WITH),
            Map.entry(Operator.CONTAINS, Comparison.CONTAINS));
    private static final Map<Operator, Character> ARITHMETIC = Map.of(
            Operator.ADD,
            '+',
            Operator.SUBTRACT,
            '-',
            Operator.MULTIPLY,
            '*',
            Operator.DIVIDE,
            '/',
            Operator.MODULO,
            '%');

    private Operations() {}

    public static BinaryOperation of(Operator operator) {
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

    public static Expression binary(Span span, Operator operator, Expression left, Expression right) {
        BinaryOperation operation = Located.operation(span, of(operator));
        if (COMPARISONS.containsKey(operator)) {
            return new Expression.Compare(COMPARISONS.get(operator), left, right, operation);
        } else if (ARITHMETIC.containsKey(operator)) {
            return new Expression.Arithmetic(ARITHMETIC.get(operator), left, right, operation);
        }
        return Located.call(
                span, Purity.PURE, List.of(left, right), (run, values) -> operation.apply(values[0], values[1]));
    }

    /** Gives some tests a form in which an index can serve them. */
    static Expression binary(Compiler compiler, Expr.Binary binary) {
        Span span = binary.span();
        Expression left = compiler.compile(binary.left());
        if (binary.operator() == Operator.IN
                && isFixed(left)
                && binary.right() instanceof Expr.ListOf list
                && compiler.scope().recall(list) == null
                && !list.children().isEmpty()
                && list.children().stream().allMatch(Expr.Property.class::isInstance)) {
            return new Expression.Junction(
                    true,
                    compiler.compileAll(list.children()).stream()
                            .map(member -> binary(span, Operator.EQUAL, member, left))
                            .toList());
        }
        Expression right = compiler.compile(binary.right());
        Expression plain = binary(span, binary.operator(), left, right);
        if (binary.operator() != Operator.MATCHES
                || !(left instanceof Expression.Property)
                || !isFixed(right)
                || Uses.of(left).isVolatile()) {
            return plain;
        }
        Expression start = Located.call(
                span,
                Purity.TOTAL,
                List.of(right),
                (run, values) -> values[0] instanceof String regex ? RegexPrefix.of(regex) : "");
        Expression narrows = new Expression.Junction(
                true,
                List.of(
                        binary(span, Operator.EQUAL, start, new Expression.Constant("")),
                        binary(span, Operator.STARTS_WITH, left, start)));
        return Expressions.and(List.of(narrows, plain));
    }

    static boolean isFixed(Expression value) {
        Uses uses = Uses.of(value);
        return uses.inputs().isEmpty() && !uses.isVolatile() && !uses.hasSubquery();
    }

    static Expression unary(Compiler compiler, Expr.Unary unary) {
        Expression operand = compiler.compile(unary.operand());
        return switch (unary.operator()) {
            case IS_NULL -> new Expression.IsNull(nullIfDeleted(operand));
            case IS_NOT_NULL -> Expressions.isPresent(nullIfDeleted(operand));
            case NEGATE -> Located.of(unary.span(), operand, Operators::negate);
            case PLUS -> Located.of(unary.span(), operand, Operators::plus);
            default -> new Expression.Not(Conditions.truth(unary.span(), operand));
        };
    }

    /** Asking whether a deleted element has a property is no error, though asking for its value is. */
    private static Expression nullIfDeleted(Expression operand) {
        if (operand instanceof Expression.Property property && property.subject() instanceof Variable) {
            return new Expression.Property(
                    property.subject(),
                    property.key(),
                    (state, values) -> ((Run) state).hasDeleted(values[0])
                            ? null
                            : property.otherwise().apply(state, values));
        }
        return operand;
    }
}
