package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression that runs over each row's list. The members make batches of their own, with that row's values beside them. */
abstract class Loop extends Evaluator {
    final Execution execution;

    /** For the expressions inside. */
    final Evaluators inner;

    final Batch members = new Batch();

    /** What the expressions that are waiting for this one have built. */
    long builtBefore;

    private final Evaluator list;
    private final ColumnCopy captured;
    private final int memberColumn;
    private final Vector memberValues;
    private final Vector result;

    Loop(Evaluators outer, Expression list, Variable member, List<Expression> body) {
        this.execution = outer.execution();
        this.inner = new Evaluators(outer.compiler(), new Layout(), outer.inside());
        this.list = outer.of(list);
        List<Variable> read = body.stream()
                .flatMap(part -> Uses.of(part).inputs().stream())
                .distinct()
                .filter(outer.layout()::has)
                .toList();
        this.captured = new ColumnCopy(execution, read, outer.layout(), inner.layout());
        this.memberColumn = inner.layout().add(member);
        this.memberValues = execution.newVector();
        this.result = execution.newVector();
    }

    /** The value for one row, whose list is not null. */
    abstract @Nullable Object over(List<?> values, Batch batch, int row);

    @Override
    public final Vector evaluate(Batch batch, int[] rows, int count) {
        Vector lists = list.evaluate(batch, rows, count);
        @Nullable Object[] results = result.asObjects(batch.extent);
        for (int i = 0; i < count; i++) {
            builtBefore = execution.memory.builtBytes();
            Object value = lists.get(rows[i]) instanceof List<?> values ? over(values, batch, rows[i]) : null;
            execution.memory.returnTo(batch, builtBefore, execution.memory.sizeOf(value));
            results[rows[i]] = value;
        }
        result.narrow(rows, count);
        return result;
    }

    /** Starts the batch of members over with some of a list's, and returns how many. */
    final int load(List<?> values, int from, int most, Batch batch, int row) {
        execution.checkInterrupt();
        int count = Math.min(Math.min(most, execution.memory.maxRows()), values.size() - from);
        members.reset(count);
        captured.repeat(batch, row, members);
        @Nullable Object[] loaded = memberValues.asObjects(count);
        for (int i = 0; i < count; i++) {
            loaded[i] = values.get(from + i);
        }
        memberValues.narrow(Batch.ALL_ROWS, count);
        members.setColumn(memberColumn, memberValues);
        execution.memory.resume(members, builtBefore);
        return count;
    }
}
