package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.RunMemory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a list of a list. */
final class ListComprehension extends Loop {
    private final Evaluator condition;
    private final Evaluator result;
    private final RunMemory.Account memory;
    private int rampRows = 1;
    private long runNumber;

    ListComprehension(Evaluators outer, Expression.Comprehension loop) {
        super(outer, loop.list(), loop.member(), List.of(loop.condition(), loop.result()));
        this.condition = inner.of(loop.condition());
        this.result = inner.of(loop.result());
        this.memory = execution.memory.account("A list comprehension");
    }

    @Override
    Object over(List<?> values, Batch batch, int row) {
        rampRows = runNumber == execution.runNumber() ? rampRows : 1;
        runNumber = execution.runNumber();
        List<@Nullable Object> results = new ArrayList<>();
        Object last = null;
        for (int from = 0; from < values.size(); rampRows = Math.min(Batch.MAX_ROWS, 4 * rampRows)) {
            from += load(values, from, rampRows, batch, row);
            condition.filter(members);
            Vector made = members.size == 0 ? null : result.evaluate(members, members.rows, members.size);
            for (int i = 0; made != null && i < members.size; i++) {
                Object value = made.get(members.rows[i]);
                memory.add(HeapSize.SLOT_BYTES + (value == last ? 0 : execution.memory.sizeOf(value)));
                results.add(value);
                last = value;
            }
        }
        memory.resize(0);
        return results;
    }
}
