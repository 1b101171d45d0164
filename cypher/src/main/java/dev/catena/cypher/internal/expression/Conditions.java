package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.ValueType;
import dev.catena.engine.internal.plan.BinaryOperation;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Three-valued logic, and CASE. */
final class Conditions {
    private Conditions() {}

    /** The value, which must be true, false or null. */
    static Expression truth(Span span, Expression value) {
        if (value instanceof Expression.Case choice) {
            return new Expression.Case(
                    choice.conditions(),
                    choice.results().stream().map(result -> truth(span, result)).toList(),
                    truth(span, choice.otherwise()));
        } else if (value instanceof Expression.Coalesce) {
            return value.map(operand -> truth(span, operand));
        }
        return isTruth(value) ? value : Located.of(span, value, Conditions::truth);
    }

    private static boolean isTruth(Expression value) {
        return value instanceof Expression.Compare
                || value instanceof Expression.Junction
                || value instanceof Expression.Not
                || value instanceof Expression.IsNull
                || value instanceof Expression.HasLabel
                || value instanceof Expression.Quantified
                || (value instanceof Expression.Constant constant && constant.value() instanceof Boolean)
                || (value instanceof Expression.Subquery subquery && subquery.isExistence());
    }

    private static @Nullable Boolean truth(@Nullable Object value) {
        if (value == null || value instanceof Boolean) {
            return (Boolean) value;
        }
        throw Errors.mismatch(ValueType.BOOLEAN.name(), value);
    }

    static Expression logical(Compiler compiler, Expr.Logical logical) {
        List<Expression> operands = new ArrayList<>();
        for (Expr operand : logical.children()) {
            operands.add(truth(logical.span(), compiler.compile(operand)));
        }
        return logical.operator() == Operator.XOR
                ? Located.call(logical.span(), Purity.TOTAL, operands, (run, values) -> exclusive(values))
                : new Expression.Junction(logical.operator() == Operator.OR, operands);
    }

    static Expression chain(Compiler compiler, Expr.ComparisonChain chain) {
        List<Expression> operands = compiler.compileAll(chain.children());
        if (operands.size() == 3) {
            return compiler.sharing(
                    operands.get(1),
                    middle -> Expressions.and(
                            List.of(link(chain, 0, operands.get(0), middle), link(chain, 1, middle, operands.get(2)))));
        }
        List<BinaryOperation> comparisons =
                chain.operators().stream().map(Operations::of).toList();
        return Located.call(chain.span(), Purity.PURE, operands, (run, values) -> {
            Boolean result = true;
            for (int index = 1; index < values.length && !Boolean.FALSE.equals(result); index++) {
                Object truth = comparisons.get(index - 1).apply(values[index - 1], values[index]);
                result = Boolean.TRUE.equals(truth) ? result : (Boolean) truth;
            }
            return result;
        });
    }

    private static Expression link(Expr.ComparisonChain chain, int index, Expression left, Expression right) {
        return Operations.binary(chain.span(), chain.operators().get(index), left, right);
    }

    static Expression choice(Compiler compiler, Expr.Case choice) {
        Expression subject = choice.subject() == null ? null : compiler.compile(choice.subject());
        Compiler inside = compiler.inner();
        Variable variable = inside.declare(Expr.Case.SUBJECT);
        List<Expression> conditions = new ArrayList<>();
        choice.conditions().forEach(condition -> conditions.add(truth(choice.span(), inside.compile(condition))));
        Expression body = new Expression.Case(
                conditions, compiler.compileAll(choice.results()), compiler.compile(choice.otherwise()));
        return subject == null ? body : new Expression.Let(variable, subject, body);
    }

    private static @Nullable Boolean exclusive(@Nullable Object[] truths) {
        boolean odd = false;
        for (Object truth : truths) {
            if (truth == null) {
                return null;
            }
            odd ^= (Boolean) truth;
        }
        return odd;
    }
}
