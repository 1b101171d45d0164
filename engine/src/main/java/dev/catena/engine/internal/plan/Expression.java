package dev.catena.engine.internal.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A value for each row. Null means that there is none, and a condition is true, false or null. */
public sealed interface Expression
        permits Variable,
                Expression.Constant,
                Expression.Parameter,
                Expression.Property,
                Expression.Id,
                Expression.HasLabel,
                Expression.OfLabels,
                Expression.Compare,
                Expression.Arithmetic,
                Expression.Junction,
                Expression.Not,
                Expression.IsNull,
                Expression.Case,
                Expression.Coalesce,
                Expression.Call,
                Expression.Let,
                Expression.Comprehension,
                Expression.Quantified,
                Expression.Reduce,
                Expression.Subquery,
                Expression.Disjoint,
                Expression.Once,
                Expression.Length,
                Expression.Prefix,
                Expression.Visited,
                Expression.Share {
    Expression TRUE = new Constant(true);
    Expression NULL = new Constant(null);

    /** The same expression with others directly inside it. A subquery's plan is left as it is. */
    default Expression map(UnaryOperator<Expression> change) {
        return this;
    }

    /** A stream would take ten times the stack at each level. */
    private static List<Expression> mapAll(List<Expression> expressions, UnaryOperator<Expression> change) {
        Expression[] changed = new Expression[expressions.size()];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = change.apply(expressions.get(i));
        }
        return List.of(changed);
    }

    record Constant(@Nullable Object value) implements Expression {}

    /** @param name what plans show; null to show the value */
    record Parameter(int index, @Nullable String name) implements Expression {}

    /** @param otherwise is given the subject where that is not a stored element's ref, or has several values */
    record Property(Expression subject, String key, ScalarFunction otherwise) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Property(change.apply(subject), key, otherwise);
        }
    }

    /** @param otherwise as for a property */
    record Id(Expression subject, ScalarFunction otherwise) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Id(change.apply(subject), otherwise);
        }
    }

    /** A vertex has one of some labels, or an edge one of some types. */
    record HasLabel(Expression subject, List<String> anyOf, ScalarFunction otherwise) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new HasLabel(change.apply(subject), anyOf, otherwise);
        }
    }

    /** A call with one argument. If that is an element, its labels or its type alone decide the result. */
    record OfLabels(String text, Expression subject, ScalarFunction function) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new OfLabels(text, change.apply(subject), function);
        }
    }

    /** Indexes only narrow a search by the comparison; the test decides. */
    record Compare(Comparison comparison, Expression left, Expression right, BinaryOperation test)
            implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Compare(comparison, change.apply(left), change.apply(right), test);
        }
    }

    /** @param operator one of {@code + - * / %}, with Java's meaning on longs that do not overflow, and on doubles */
    record Arithmetic(char operator, Expression left, Expression right, BinaryOperation operation)
            implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Arithmetic(operator, change.apply(left), change.apply(right), operation);
        }
    }

    /** OR if {@code any}, and otherwise AND, of conditions. A row that one decides is not shown to the next. */
    record Junction(boolean any, List<Expression> operands) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Junction(any, mapAll(operands, change));
        }
    }

    record Not(Expression operand) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Not(change.apply(operand));
        }
    }

    record IsNull(Expression operand) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new IsNull(change.apply(operand));
        }
    }

    /** The result beside the first condition that is true. */
    record Case(List<Expression> conditions, List<Expression> results, Expression otherwise) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Case(mapAll(conditions, change), mapAll(results, change), change.apply(otherwise));
        }
    }

    /** The first operand that is not null. */
    record Coalesce(List<Expression> operands) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Coalesce(mapAll(operands, change));
        }
    }

    /** @param text what plans show */
    record Call(String text, ScalarFunction function, List<Expression> arguments, Purity purity) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Call(text, function, mapAll(arguments, change), purity);
        }
    }

    record Let(Variable variable, Expression value, Expression body) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Let(variable, change.apply(value), change.apply(body));
        }
    }

    /** The result for each member of a list that meets a condition. Like the other loops, it is null over null. */
    record Comprehension(Variable member, Expression list, Expression condition, Expression result)
            implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Comprehension(member, change.apply(list), change.apply(condition), change.apply(result));
        }
    }

    /** How many members must meet a condition. */
    enum Quantifier {
        ALL,
        ANY,
        NONE,
        SINGLE
    }

    record Quantified(Quantifier quantifier, Variable member, Expression list, Expression condition)
            implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Quantified(quantifier, member, change.apply(list), change.apply(condition));
        }
    }

    record Reduce(Variable total, Expression initial, Variable member, Expression list, Expression step)
            implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Reduce(total, change.apply(initial), member, change.apply(list), change.apply(step));
        }
    }

    /**
     * One value made of the rows that a plan gives for this row. With neither a first nor an aggregate, it is whether
     * there are any.
     *
     * @param first a variable, for its value in the first row
     * @param joined whether the plan runs once for many rows, as a join
     */
    record Subquery(
            Plan plan, @Nullable Variable first, @Nullable AggregateCall aggregate, boolean joined)
            implements Expression {
        public static Subquery exists(Plan plan) {
            return new Subquery(plan, null, null, false);
        }

        public static Subquery first(Plan plan, Variable variable) {
            return new Subquery(plan, variable, null, false);
        }

        public static Subquery aggregating(Plan plan, AggregateCall call) {
            return new Subquery(plan, null, call, false);
        }

        public boolean isExistence() {
            return first == null && aggregate == null;
        }

        public Subquery with(Plan other) {
            return new Subquery(other, first, aggregate, joined);
        }
    }

    /** Two of a pattern's edges or paths share no edge. */
    record Disjoint(Variable first, Variable second) implements Expression {}

    /** A value of which, if it is a list, only so many of the first members are read. No row decides their number. */
    record Prefix(Expression list, Expression count) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Prefix(change.apply(list), change.apply(count));
        }
    }

    /** The number of edges in some of a pattern's paths, and so many more. */
    record Length(List<Variable> paths, long more) implements Expression {}

    /** Whether a loop has been at an element since its start. */
    record Visited(Variable way, Expression element) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Visited((Variable) change.apply(way), change.apply(element));
        }
    }

    /** A value that is the same for all rows, worked out when it is first needed. */
    record Once(Expression value) implements Expression {
        @Override
        public Expression map(UnaryOperator<Expression> change) {
            return new Once(change.apply(value));
        }
    }

    /** An element belongs to one of several threads, by its ref. */
    record Share(Variable element, int number, int shares) implements Expression {}
}
