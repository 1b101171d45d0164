package dev.catena.engine.internal.pattern;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Pipeline;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A condition, ready to be tested on partial matches once its slots are filled. */
public class Check {
    private static final double EQUALITY_SELECTIVITY = 0.05;
    private static final double RANGE_SELECTIVITY = 0.3;
    private static final double UNKNOWN_SELECTIVITY = 0.5;
    private static final double ONE_ELEMENT_SELECTIVITY = 0.001;

    /** What a test involves. Cheaper checks run first. */
    public enum Expense {
        NONE,
        LABELS,
        PROPERTY,
        OPAQUE,
        SEARCH
    }

    public final Expression condition;
    public final long needs;

    /** The variables that it reads which are no slots. */
    public final List<Variable> outer;

    public final Expense expense;

    /** The ways in which it could find a slot's elements. */
    public final List<Seekable> seekables = new ArrayList<>(0);

    /** The pipelines of its subqueries. */
    public final List<Pipeline> inside = new ArrayList<>(0);

    final PatternFacts facts;

    /** What a sample showed, or a negative number. */
    double sampledSelectivity = -1;

    double sampledPopulation;

    private @Nullable Evaluator evaluator;

    Check(PatternFacts facts, Expression condition) {
        Uses uses = Uses.of(condition);
        this.facts = facts;
        this.condition = condition;
        this.needs = facts.slotsOf(uses.inputs());
        this.outer = uses.inputs().stream()
                .filter(variable -> facts.slotOf(variable) < 0)
                .toList();
        this.expense = uses.hasSubquery() ? Expense.SEARCH : expenseOf(condition);
    }

    private static Expense expenseOf(Expression part) {
        if (part instanceof Expression.Once) {
            return Expense.NONE;
        }
        Expense own = Expense.OPAQUE;
        if (part instanceof Expression.HasLabel || part instanceof Expression.OfLabels) {
            own = Expense.LABELS;
        } else if (part instanceof Expression.Property || part instanceof Expression.Id) {
            own = Expense.PROPERTY;
        } else if (Expressions.children(part).isEmpty()
                || part instanceof Expression.Compare
                || part instanceof Expression.Not
                || part instanceof Expression.IsNull
                || part instanceof Expression.Junction) {
            own = Expense.NONE;
        }
        return Expressions.children(part).stream()
                .map(Check::expenseOf)
                .reduce(own, (one, other) -> one.compareTo(other) > 0 ? one : other);
    }

    /** Narrows a batch to the rows that pass. */
    public void filter(Batch batch) {
        evaluator().filter(batch);
    }

    public final Evaluator evaluator() {
        if (evaluator == null) {
            evaluator = facts.compiler.expression(condition, facts.layout, inside);
        }
        return evaluator;
    }

    /** The share of rows that is expected to pass. */
    public double selectivity() {
        if (sampledSelectivity >= 0) {
            return sampledSelectivity;
        }
        return seekables.stream().mapToDouble(Seekable::knownShare).reduce(guess(condition), Math::min);
    }

    /** For a search too small to be worth a sample. */
    private static double guess(Expression condition) {
        if (condition instanceof Expression.Disjoint
                || condition instanceof Expression.Share
                || (condition instanceof Expression.Not not && not.operand() instanceof Expression.IsNull)) {
            return 1;
        } else if (condition instanceof Expression.Compare test) {
            boolean identity = test.left() instanceof Variable || test.left() instanceof Expression.Id;
            return switch (test.comparison()) {
                case EQUAL, WITHIN -> identity ? ONE_ELEMENT_SELECTIVITY : EQUALITY_SELECTIVITY;
                case NOT_EQUAL -> 1;
                case OTHER -> UNKNOWN_SELECTIVITY;
                default -> RANGE_SELECTIVITY;
            };
        }
        return UNKNOWN_SELECTIVITY;
    }

    /** Whether very few elements are expected to pass. */
    final boolean singlesOut() {
        return selectivity() < EQUALITY_SELECTIVITY;
    }

    /** For an equality: how many elements have one value, if a sample has shown that. */
    public final double matchesPerValue(double otherwise) {
        return sampledSelectivity < 0 ? otherwise : sampledSelectivity * sampledPopulation;
    }

    /** About how many records one test reads. */
    public double records() {
        if (expense != Expense.SEARCH) {
            return expense == Expense.NONE ? 0 : 1;
        }
        evaluator();
        return inside.stream()
                .map(Pipeline::estimate)
                .mapToDouble(estimate -> estimate.records() / Math.max(1, estimate.rows()))
                .sum();
    }
}
