package dev.catena.engine.internal.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One operation on a stream of rows. It sees every variable that the nodes before it define. */
public sealed interface Node {
    /** The same node with other expressions and plans directly inside it. */
    default Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
        return this;
    }

    /** Whether it reads all its input before it gives a row. */
    default boolean blocks() {
        return this instanceof Aggregate || this instanceof Sort || this instanceof Eager || this instanceof Parallel;
    }

    /** Each row with each match of a pattern. */
    record Match(Pattern pattern, Goal goal) implements Node {
        public Match(Pattern pattern) {
            this(pattern, Goal.ROWS);
        }

        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new Match(pattern.map(expressions), goal);
        }
    }

    record Filter(Expression condition) implements Node {
        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new Filter(expressions.apply(condition));
        }
    }

    record Project(Variable variable, Expression value) implements Node {
        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new Project(variable, expressions.apply(value));
        }
    }

    /**
     * Each row with each member of a value: none for null, those that the dialect finds, or else the value itself.
     *
     * @param writes whether working the value out may write
     */
    record Unwind(Expression value, Variable member, boolean writes) implements Node {
        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new Unwind(expressions.apply(value), member, writes);
        }
    }

    /** A row for each group, or just one if there are no keys. Of earlier variables, only the plan's inputs stay. */
    record Aggregate(List<Variable> keys, List<AggregateCall> calls) implements Node {}

    /** The first of the rows that are alike in some variables. */
    record Distinct(List<Variable> keys, boolean ordered) implements Node {}

    /**
     * The same rows in any order, some that are alike as one.
     *
     * @param weighs false if it does not matter how many they were
     */
    record Bulk(boolean weighs) implements Node {}

    /** One key of a sort. */
    record SortKey(Variable variable, boolean descending) {}

    /** @param slice that of a limit which follows, so that only the first rows matter */
    record Sort(List<SortKey> keys, @Nullable Slice slice) implements Node {}

    /**
     * Shows the rows that pass to the searches that have its name in a {@link Goal.Top}.
     *
     * @param second what breaks ties, if a search may want to know
     * @param groups the keys, if it is their groups that will be sorted
     */
    record Watch(Variable name, Expression key, Expression second, List<Variable> groups, boolean extreme)
            implements Node {
        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new Watch(name, expressions.apply(key), expressions.apply(second), groups, extreme);
        }
    }

    /**
     * May drop a row if so many others of its group come before it in a sort.
     *
     * @param counts what a row must meet to be one of those
     */
    record Winnow(List<Variable> groups, SortKey key, Expression counts, Expression count) implements Node {
        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new Winnow(groups, key, expressions.apply(counts), expressions.apply(count));
        }
    }

    /** @param drains whether to read the rest all the same, because the nodes before it write */
    record Limit(Slice slice, boolean drains) implements Node {
        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new Limit(slice.map(expressions), drains);
        }
    }

    /** What an apply makes of a row. */
    enum JoinKind {
        /** The row with each of the body's. */
        INNER,
        /** The same, or with nulls if the body has none. */
        LEFT,
        /** The row alone, once the body has run for its effects. */
        UNIT
    }

    /**
     * Runs a plan for each row.
     *
     * @param joined whether the plan runs once for many rows, as a join
     * @param ordered whether the rows must keep their order
     */
    record Apply(JoinKind kind, Plan body, boolean joined, boolean ordered) implements Node {
        public Apply(JoinKind kind, Plan body) {
            this(kind, body, false, true);
        }

        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new Apply(kind, plans.apply(body), joined, ordered);
        }
    }

    /**
     * For each row, the rows of some plans in turn. Each defines all the variables that are read after it.
     *
     * @param firstOnly whether to stop after the first plan that has any rows
     * @param joined whether each plan runs once for many rows, which then lose their order
     */
    record Union(List<Plan> parts, boolean firstOnly, boolean joined) implements Node {
        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new Union(parts.stream().map(plans).toList(), firstOnly, joined);
        }
    }

    /**
     * Sends each row through a plan again and again, from one element to the next, breadth first. Before each round, a row
     * that meets one of two conditions is a result.
     *
     * @param visits the elements that the body goes to, in order
     * @param until ends a row's loop
     * @param emit lets it go on
     * @param result what a result must meet besides
     * @param distinct whether the body drops a row that comes to an element where any row has come before
     */
    record Repeat(
            Variable start,
            Loop loop,
            Plan body,
            List<Variable> visits,
            Expression until,
            Expression emit,
            Expression result,
            boolean distinct,
            Goal goal)
            implements Node {
        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new Repeat(
                    start,
                    loop,
                    plans.apply(body),
                    visits,
                    expressions.apply(until),
                    expressions.apply(emit),
                    expressions.apply(result),
                    distinct,
                    goal);
        }

        public Repeat with(Plan other, Expression filter, Goal wanted) {
            return new Repeat(start, loop, other, visits, until, emit, filter, distinct, wanted);
        }
    }

    /**
     * Has an effect for one row after another.
     *
     * @param outputs new variables, or ones that it may set anew
     */
    record Write(String text, List<Expression> inputs, List<Variable> outputs, Effect effect) implements Node {
        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new Write(text, inputs.stream().map(expressions).toList(), outputs, effect);
        }
    }

    /** Finishes the nodes before it before any after it starts, so that neither sees the other's work half done. */
    record Eager() implements Node {}

    /** Runs a plan for so many rows at a time, each time in a transaction of its own. Rows that fail go on as they came. */
    record InTransactions(Expression rows, Plan body, Variable status, TransactionControl control) implements Node {
        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new InTransactions(expressions.apply(rows), plans.apply(body), status, control);
        }
    }

    /**
     * A run of nodes that starts with a match, and may be shared among threads if it turns out to be large.
     *
     * @param whole the nodes, for one thread
     * @param part what each of several runs on its share of the matches
     * @param merge what then makes the result of all their rows
     */
    record Parallel(Plan whole, Plan part, Plan merge) implements Node {
        @Override
        public Node map(UnaryOperator<Expression> expressions, UnaryOperator<Plan> plans) {
            return new Parallel(plans.apply(whole), plans.apply(part), plans.apply(merge));
        }
    }
}
