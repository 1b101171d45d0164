package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.ScalarFunction;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.storage.internal.ColumnReader;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value that only an element's labels decide. The language is asked once for each set of them. */
final class LabelsValue extends Evaluator {
    private static final int MAX_KNOWN = 1024;

    private final Execution execution;
    private final ScalarFunction function;
    private final Evaluator subject;
    private final StoredColumn column;
    private final Vector result;

    /** By a type's token, or by the array that vertices with the same labels share. */
    private final Int2ObjectOpenHashMap<@Nullable Object> byType = new Int2ObjectOpenHashMap<>(0);

    private final Map<Object, @Nullable Object> byLabels = new IdentityHashMap<>(4);
    private long runNumber;

    LabelsValue(Evaluators evaluators, Expression.OfLabels value) {
        this.execution = evaluators.execution();
        this.function = value.function();
        this.subject = evaluators.of(value.subject());
        this.column = new StoredColumn(execution);
        this.result = execution.newVector();
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        Vector elements = subject.evaluate(batch, rows, count);
        if (!elements.type.isElement() || count == 1) {
            return FunctionCall.apply(execution, function, new Vector[] {elements}, batch, rows, count, result);
        } else if (runNumber != execution.runNumber() || byLabels.size() + byType.size() > MAX_KNOWN) {
            // A caller may change a list that it was given.
            runNumber = execution.runNumber();
            byLabels.clear();
            byType.clear();
        }
        boolean edges = elements.type == Vector.Type.EDGE;
        Vector labels = column.read(
                elements.type.kind(), edges ? ColumnReader.TYPE : ColumnReader.LABELS, elements.longs, rows, count);
        @Nullable Object[] results = result.asObjects(batch.extent);
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            Object known = labels.isNull(row)
                    ? null
                    : edges ? byType.get((int) labels.longs[row]) : byLabels.get(labels.objects[row]);
            results[row] = known != null ? known : ask(elements, labels, row);
        }
        result.narrow(rows, count);
        return result;
    }

    private @Nullable Object ask(Vector elements, Vector labels, int row) {
        Object value = function.apply(execution.state(), new Object[] {elements.get(row)});
        if (labels.type == Vector.Type.OBJECT && !labels.isNull(row)) {
            byLabels.put(labels.objects[row], value);
        } else if (!labels.isNull(row)) {
            byType.put((int) labels.longs[row], value);
        }
        return value;
    }
}
