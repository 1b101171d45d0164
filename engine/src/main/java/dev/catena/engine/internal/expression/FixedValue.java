package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is the same in all rows. Its vector is filled once, so that no loop needs a form for constants. */
final class FixedValue extends Evaluator {
    private final Execution execution;
    private final boolean mayReadGraph;
    private final Supplier<@Nullable Object> value;
    private final Vector result;
    private long filledFor = -1;
    private int filled;

    FixedValue(Execution execution, boolean mayReadGraph, Supplier<@Nullable Object> value) {
        this.execution = execution;
        this.mayReadGraph = mayReadGraph;
        this.value = value;
        this.result = execution.newVector();
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        long now = mayReadGraph ? execution.version() : execution.runNumber();
        if (filledFor != now && count > 0) {
            result.fill(value.get(), batch.extent);
            filledFor = now;
            filled = batch.extent;
        } else if (filled < batch.extent && count > 0) {
            result.repeat(result, 0, batch.extent);
            filled = batch.extent;
        }
        return result;
    }
}
