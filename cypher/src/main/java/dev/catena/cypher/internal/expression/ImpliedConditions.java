package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.syntax.Trees;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Uses;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds to a filter what follows from it and can be served by an index. The same rows pass. */
final class ImpliedConditions {
    private static final Map<Operator, Operator> STRICT = Map.of(
            Operator.LESS, Operator.LESS,
            Operator.LESS_OR_EQUAL, Operator.LESS,
            Operator.GREATER, Operator.GREATER,
            Operator.GREATER_OR_EQUAL, Operator.GREATER);

    private static final int MAX_KEYS = 8;

    private ImpliedConditions() {}

    /** It is true just where the condition is. Where that is null, it may be false. */
    static Expression filter(Compiler compiler, Expr condition) {
        if (compiler.scope().recall(condition) != null) {
            return compiler.condition(condition);
        } else if (condition instanceof Expr.Logical logical && logical.operator() != Operator.XOR) {
            return new Expression.Junction(
                    logical.operator() == Operator.OR,
                    logical.children().stream()
                            .map(operand -> filter(compiler, operand, logical.span()))
                            .toList());
        }
        Expression plain = compiler.condition(condition);
        Uses uses = Uses.of(plain);
        Expression implied = uses.isVolatile() || uses.hasSubquery() ? null : implied(compiler, condition, plain);
        return implied == null ? plain : Expressions.and(List.of(implied, plain));
    }

    private static Expression filter(Compiler compiler, Expr operand, Span whole) {
        return operand instanceof Expr.Logical || operand instanceof Expr.Binary || SpatialConditions.isBoxTest(operand)
                ? filter(compiler, operand)
                : Conditions.truth(whole, compiler.compile(operand));
    }

    private static @Nullable Expression implied(Compiler compiler, Expr condition, Expression plain) {
        List<Expression> regions = SpatialConditions.impliedBy(compiler, condition);
        if (!regions.isEmpty()) {
            return Expressions.and(regions);
        } else if (condition
                instanceof Expr.Logical exclusive) { // One inside another would be compiled twice at each level.
            return exclusive.children().stream()
                            .anyMatch(operand -> Trees.any(
                                    operand,
                                    part -> part instanceof Expr.Logical inner && inner.operator() == Operator.XOR))
                    ? null
                    : new Expression.Junction(
                            true,
                            exclusive.children().stream()
                                    .map(operand -> filter(compiler, operand, exclusive.span()))
                                    .toList());
        } else if (!(condition instanceof Expr.Binary binary && plain instanceof Expression.Compare test)) {
            return null;
        } else if (isKeys(compiler, binary.left()) && Operations.isFixed(test.right())) {
            return ofKeys(binary.span(), binary.operator(), Expressions.children(test.left()), test.right());
        } else if (isKeys(compiler, binary.right())
                && Operations.isFixed(test.left())
                && binary.operator() != Operator.IN) {
            Operator strict = STRICT.get(binary.operator());
            Operator mirrored =
                    strict == null ? binary.operator() : strict == Operator.LESS ? Operator.GREATER : Operator.LESS;
            return ofKeys(binary.span(), mirrored, Expressions.children(test.right()), test.left());
        }
        return null;
    }

    private static boolean isKeys(Compiler compiler, Expr expr) {
        return expr instanceof Expr.ListOf list
                && compiler.scope().recall(list) == null
                && !list.children().isEmpty()
                && list.children().size() <= MAX_KEYS
                && list.children().stream().allMatch(Expr.Property.class::isInstance);
    }

    /** What a list of properties must meet, one by one, to stand in a relation to a value. */
    private static @Nullable Expression ofKeys(Span span, Operator operator, List<Expression> keys, Expression other) {
        Operator strict = STRICT.get(operator);
        if (strict == null && operator != Operator.EQUAL && operator != Operator.IN) {
            return null;
        }
        List<Expression> equal = new ArrayList<>();
        List<Expression> alternatives = new ArrayList<>();
        for (int place = 0; place < keys.size(); place++) {
            int index = place;
            Expression member = Located.call(
                    span,
                    Purity.TOTAL,
                    List.of(other),
                    (run, values) -> operator == Operator.IN ? column(values[0], index) : member(values[0], index));
            if (strict != null) {
                // A list is greater than its own start.
                for (Expression decides : List.of(
                        new Expression.IsNull(member), Operations.binary(span, strict, keys.get(place), member))) {
                    alternatives.add(Expressions.and(
                            Stream.concat(equal.stream(), Stream.of(decides)).toList()));
                }
            }
            equal.add(Operations.binary(
                    span, operator == Operator.IN ? operator : Operator.EQUAL, keys.get(place), member));
        }
        alternatives.add(Expressions.and(equal));
        return strict == null ? alternatives.get(0) : new Expression.Junction(true, alternatives);
    }

    private static @Nullable Object member(@Nullable Object list, int index) {
        return list instanceof List<?> members && index < members.size() ? members.get(index) : null;
    }

    /** What is no list stays, to fail as it would have. */
    private static @Nullable Object column(@Nullable Object rows, int index) {
        return rows instanceof List<?> lists
                ? lists.stream().map(row -> member(row, index)).toList()
                : rows;
    }
}
