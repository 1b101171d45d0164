package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Kinds;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.BinaryOperation;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.run.Dialect;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Sees conditions of several forms as disjunctions. One may hold for more elements than its condition does. */
final class Alternatives {
    private static final Expression NAN = new Expression.Constant(Double.NaN);

    private Alternatives() {}

    /** The checks of each alternative; none if the check has no such form, or does not read the slot. */
    static List<List<Check>> checksOf(PatternFacts facts, Check check, int slot) {
        return !Slots.has(check.needs, slot)
                ? List.of()
                : of(check.condition, facts.catalog.execution.dialect).stream()
                        .map(alternative -> Expressions.conjuncts(alternative).stream()
                                .map(facts::check)
                                .toList())
                        .toList();
    }

    /** None if it has no such form. */
    static List<Expression> of(Expression condition, Dialect dialect) {
        if (condition instanceof Expression.Junction junction && junction.any()) {
            return junction.operands();
        } else if (condition instanceof Expression.Case choice) {
            return of(choice);
        } else if (condition instanceof Expression.Coalesce first) {
            return of(first, UnaryOperator.identity());
        } else if (condition instanceof Expression.Compare test) {
            if (test.right() instanceof Expression.Coalesce first && test.comparison() != Comparison.WITHIN) {
                return of(first, right -> new Expression.Compare(test.comparison(), test.left(), right, test.test()));
            } else if (test.left() instanceof Expression.Coalesce first) {
                return of(first, left -> new Expression.Compare(test.comparison(), left, test.right(), test.test()));
            }
        } else if (condition instanceof Expression.Not not
                && not.operand() instanceof Expression.Compare test
                && dialect.ordersOnlyWithinAKind()) {
            return opposite(test);
        }
        return List.of();
    }

    private static List<Expression> of(Expression.Case choice) {
        List<Expression> alternatives = new ArrayList<>();
        List<Expression> passed = new ArrayList<>();
        for (int i = 0; i <= choice.conditions().size(); i++) {
            boolean last = i == choice.conditions().size();
            List<Expression> all = new ArrayList<>(passed);
            all.add(last ? Expression.TRUE : choice.conditions().get(i));
            all.add(last ? choice.otherwise() : choice.results().get(i));
            alternatives.add(Expressions.and(all));
            passed.add(
                    last
                            ? Expression.TRUE
                            : Expressions.isNotTrue(choice.conditions().get(i)));
        }
        return alternatives;
    }

    private static List<Expression> of(Expression.Coalesce first, UnaryOperator<Expression> test) {
        List<Expression> alternatives = new ArrayList<>();
        List<Expression> passed = new ArrayList<>();
        for (Expression operand : first.operands()) {
            alternatives.add(Expressions.and(Stream.concat(passed.stream(), Stream.of(test.apply(operand)))
                    .toList()));
            passed.add(new Expression.IsNull(operand));
        }
        return alternatives;
    }

    /** A value that is not less than another is at least that, unless one of them is NaN or may hold one. */
    private static List<Expression> opposite(Expression.Compare test) {
        Comparison opposite =
                switch (test.comparison()) {
                    case LESS -> Comparison.GREATER_OR_EQUAL;
                    case LESS_OR_EQUAL -> Comparison.GREATER;
                    case GREATER -> Comparison.LESS_OR_EQUAL;
                    case GREATER_OR_EQUAL -> Comparison.LESS;
                    default -> null;
                };
        return opposite == null
                ? List.of()
                : List.of(
                        new Expression.Compare(opposite, test.left(), test.right(), negated(test.test())),
                        unordered(test.left()),
                        unordered(test.right()));
    }

    private static BinaryOperation negated(BinaryOperation test) {
        return (left, right) -> Boolean.FALSE.equals(test.apply(left, right));
    }

    /** As a seek it finds NaN. As a guard it also holds for a container, whose order an index does not know. */
    private static Expression unordered(Expression value) {
        return new Expression.Compare(
                Comparison.EQUAL,
                value,
                NAN,
                (left, right) -> Kinds.isNaN(left) || left instanceof Collection || left instanceof Map);
    }
}
