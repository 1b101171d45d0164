package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.group.Accumulator;
import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Fold;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.Optimisation;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.engine.internal.run.Subplan;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether a subquery has rows, its first value, or an aggregate of its values. A joined one is a mark or a group join. */
final class SubqueryValue extends Evaluator {
    private final Execution execution;
    private final Subplan subplan;
    private final boolean existence;
    private final int valueColumn;
    private final int optionColumn;
    private final @Nullable Accumulator accumulator;
    private final RunMemory.Account memory;
    private final Vector result;
    private final Vector scratch;

    /** The columns that decide its value; null if it must run for each row. */
    private final int @Nullable [] inputs;

    private int[] heads = {};

    static Evaluator of(Evaluators evaluators, Expression.Subquery subquery) {
        SubqueryValue value = new SubqueryValue(evaluators, subquery);
        boolean counts =
                subquery.aggregate() != null && subquery.aggregate().fold().kind() == Fold.Kind.COUNT;
        return value.inputs != null
                        && value.inputs.length == 1
                        && (counts || value.existence)
                        && value.execution.options.isOn(Optimisation.FACTORISE)
                ? new RememberedValue(
                        value.execution, value, value.inputs[0], counts ? Vector.Type.LONG : Vector.Type.BOOLEAN)
                : value;
    }

    private SubqueryValue(Evaluators evaluators, Expression.Subquery subquery) {
        this.execution = evaluators.execution();
        AggregateCall call = subquery.aggregate();
        Variable value = call != null ? call.value() : subquery.first();
        Variable option = call == null ? null : call.option();
        Pipeline pipeline = evaluators
                .compiler()
                .pipeline(
                        subquery.plan(),
                        evaluators.layout(),
                        variable -> variable.equals(value) || variable.equals(option),
                        subquery.joined());
        evaluators.inside().add(pipeline);
        this.subplan = new Subplan(pipeline, subquery.joined());
        this.existence = subquery.isExistence();
        this.valueColumn = value == null ? -1 : pipeline.layout.columnOf(value);
        this.optionColumn = option == null ? -1 : pipeline.layout.columnOf(option);
        this.accumulator = call == null ? null : Accumulator.of(execution, call);
        this.memory = execution.memory.account("A subquery's list");
        this.result = execution.newVector();
        this.scratch = execution.newVector();
        Uses uses = Uses.of(subquery);
        this.inputs = uses.isVolatile() || execution.writes
                ? null
                : evaluators.layout().columnsOf(List.copyOf(uses.inputs()));
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        long built = execution.memory.builtBytes();
        heads = Batch.withRoom(heads, count);
        int runs = 0;
        for (int i = 0; i < count; i++) {
            heads[runs] = rows[i];
            runs += i > 0 && areAlike(batch, rows[i - 1], rows[i]) ? 0 : 1;
        }
        subplan.open(batch, heads, runs);
        long made = 0;
        if (accumulator != null) {
            made = aggregate(accumulator, batch, heads, runs);
        } else {
            findFirsts(batch);
        }
        if (runs < count) {
            spread(batch, rows, count, runs);
        }
        execution.memory.returnTo(batch, built, made);
        return result;
    }

    /** The rows of a fan-out follow each other, and often agree in all that it reads. */
    private boolean areAlike(Batch batch, int row, int other) {
        for (int i = 0; inputs != null && i < inputs.length; i++) {
            Vector column = batch.column(inputs[i]);
            if (column.type == Vector.Type.OBJECT
                    ? column.objects[row] != column.objects[other]
                    : column.longs[row] != column.longs[other]) {
                return false;
            }
        }
        return inputs != null;
    }

    private void spread(Batch batch, int[] rows, int count, int runs) {
        boolean boxed = result.type == Vector.Type.OBJECT;
        if (boxed) {
            result.asObjects(batch.extent);
        } else {
            result.asLongs(result.type, batch.extent);
        }
        for (int i = 0, run = 0; i < count; i++) {
            if (run < runs && heads[run] == rows[i]) {
                run++;
            } else if (boxed) {
                result.objects[rows[i]] = result.objects[rows[i - 1]];
            } else {
                result.longs[rows[i]] = result.longs[rows[i - 1]];
            }
        }
    }

    private void findFirsts(Batch batch) {
        long[] found = result.asLongs(Vector.Type.BOOLEAN, batch.extent);
        Arrays.fill(found, 0, batch.extent, 0);
        int demand = subplan.isJoined() ? batch.extent : 1;
        @Nullable Object[] firsts = existence ? null : result.asObjects(batch.extent);
        if (firsts != null) {
            Arrays.fill(firsts, 0, batch.extent, null);
        }
        for (Batch rows = subplan.next(demand); rows != null; rows = subplan.next(demand)) {
            for (int i = 0; i < rows.size; i++) {
                int origin = subplan.origins[rows.rows[i]];
                if (firsts != null && found[origin] == 0) {
                    firsts[origin] = rows.column(valueColumn).get(rows.rows[i]);
                }
                found[origin] = 1;
            }
            subplan.skipRest();
        }
        if (firsts != null) {
            result.narrow(Batch.ALL_ROWS, batch.extent);
        }
    }

    /** Returns the bytes of the values that it has collected. */
    private long aggregate(Accumulator totals, Batch batch, int[] rows, int count) {
        try {
            for (Batch found = subplan.next(Operator.ALL); found != null; found = subplan.next(Operator.ALL)) {
                totals.add(
                        valueColumn < 0 ? null : found.column(valueColumn),
                        optionColumn < 0 ? null : found.column(optionColumn),
                        found,
                        subplan.origins,
                        batch.extent);
                memory.resize(totals.bytes());
            }
            totals.results(rows, count, count == batch.extent ? result : scratch);
            if (count < batch.extent) {
                result.scatter(scratch, rows, count);
            }
            return result.type == Vector.Type.OBJECT ? totals.bytes() : 0;
        } finally {
            totals.clear();
            memory.resize(0);
        }
    }
}
