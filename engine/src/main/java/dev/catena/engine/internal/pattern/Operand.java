package dev.catena.engine.internal.pattern;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value that a slot is compared with, worked out once for each run unless it reads the row. */
public final class Operand {
    /** The slots that it reads. */
    public final long needs;

    public final boolean readsRow;

    private final PatternFacts facts;
    private final Expression expression;
    private final boolean readsParameters;
    private @Nullable Evaluator evaluator;
    private @Nullable Batch noRow;

    public Operand(PatternFacts facts, Expression expression) {
        Uses uses = Uses.of(expression);
        this.facts = facts;
        this.expression = expression;
        this.needs = facts.slotsOf(uses.inputs());
        this.readsRow = !uses.inputs().isEmpty();
        this.readsParameters = uses.readsParameters();
    }

    /** Whether it has a value before the search starts. */
    public boolean isKnown() {
        return !readsRow && (!readsParameters || facts.catalog.execution.parameters() != null);
    }

    public @Nullable Object get() {
        if (expression instanceof Expression.Parameter parameter) {
            return Objects.requireNonNull(facts.catalog.execution.parameters())[parameter.index()];
        }
        return evaluate().get(position());
    }

    /** Negative for anything but an element of this kind. */
    public long ref(Kind kind) {
        return evaluate().ref(kind, position());
    }

    private int position() {
        return readsRow ? facts.row.position() : 0;
    }

    private Vector evaluate() {
        if (evaluator == null) {
            evaluator = facts.compiler.expression(
                    readsRow ? expression : new Expression.Once(expression), facts.layout, new ArrayList<>());
        }
        if (readsRow) {
            return evaluator.evaluate(facts.row.batch(), facts.row.selection(), 1);
        } else if (noRow == null) {
            noRow = new Batch();
            noRow.reset(1);
        }
        return evaluator.evaluate(noRow, Batch.ALL_ROWS, 1);
    }

    public String text() {
        return facts.catalog.text().of(expression);
    }
}
