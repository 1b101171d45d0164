package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.expression.Operations.Operation;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Three-valued logic, and CASE. */
final class Conditions {
    private Conditions() {}

    static Evaluator logical(Compiler compiler, Expr.Logical logical) {
        Evaluator[] operands = compiler.compileAll(logical.children());
        if (logical.operator() == Operator.XOR) {
            return row -> exclusive(operands, row);
        }
        boolean decisive = logical.operator() == Operator.OR;
        return row -> {
            Boolean result = !decisive;
            for (Evaluator operand : operands) {
                Boolean truth = Evaluator.truth(operand.evaluate(row));
                if (truth == null) {
                    result = null;
                } else if (truth == decisive) {
                    return decisive;
                }
            }
            return result;
        };
    }

    static Evaluator chain(Compiler compiler, Expr.ComparisonChain chain) {
        Evaluator[] operands = compiler.compileAll(chain.children());
        List<Operation> comparisons =
                chain.operators().stream().map(Operations::of).toList();
        return row -> {
            Boolean result = true;
            Object left = operands[0].evaluate(row);
            for (int index = 1; index < operands.length; index++) {
                Object right = operands[index].evaluate(row);
                Object truth = comparisons.get(index - 1).apply(left, right);
                if (Boolean.FALSE.equals(truth)) {
                    return false;
                } else if (truth == null) {
                    result = null;
                }
                left = right;
            }
            return result;
        };
    }

    static Evaluator choice(Compiler compiler, Expr.Case choice) {
        Evaluator subject = choice.subject() == null ? row -> null : compiler.compile(choice.subject());
        Compiler inside = compiler.inner();
        int slot = inside.declare(Expr.Case.SUBJECT).slot();
        Evaluator[] conditions = inside.compileAll(choice.conditions());
        Evaluator[] results = compiler.compileAll(choice.results());
        Evaluator otherwise = compiler.compile(choice.otherwise());
        return row -> {
            row[slot] = subject.evaluate(row);
            for (int index = 0; index < conditions.length; index++) {
                if (conditions[index].holds(row)) {
                    return results[index].evaluate(row);
                }
            }
            return otherwise.evaluate(row);
        };
    }

    private static @Nullable Boolean exclusive(Evaluator[] operands, Object[] row) {
        boolean odd = false;
        boolean unknown = false;
        for (Evaluator operand : operands) {
            Boolean truth = Evaluator.truth(operand.evaluate(row));
            unknown |= truth == null;
            odd ^= Boolean.TRUE.equals(truth);
        }
        return unknown ? null : odd;
    }
}
