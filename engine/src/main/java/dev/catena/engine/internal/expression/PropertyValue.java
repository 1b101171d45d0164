package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.NameTable;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One key of an element, decoding no other. */
final class PropertyValue extends Evaluator {
    private final Execution execution;
    private final Expression.Property property;
    private final Evaluator subject;
    private final StoredColumn column;
    private final Vector[] subjects = new Vector[1];
    private int key = NameTable.UNKNOWN;

    PropertyValue(Evaluators evaluators, Expression.Property property) {
        this.execution = evaluators.execution();
        this.property = property;
        this.subject = evaluators.of(property.subject());
        this.column = new StoredColumn(execution);
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        Vector elements = subject.evaluate(batch, rows, count);
        Vector result = column.result();
        if (!elements.type.isElement()) {
            subjects[0] = elements;
            return FunctionCall.apply(execution, property.otherwise(), subjects, batch, rows, count, result);
        } else if (key == NameTable.UNKNOWN) {
            key = execution.host.store().keys().find(property.key());
        }
        if (column.form(elements.type.kind(), key, elements.longs, rows, count) == ColumnReader.Form.OBJECTS) {
            for (int i = 0; i < count; i++) {
                Object stored = result.objects[rows[i]];
                if (stored != null) {
                    Object value = stored != GraphView.SEVERAL
                            ? execution.dialect.fromStored(stored)
                            : property.otherwise().apply(execution.state(), new Object[] {elements.get(rows[i])});
                    execution.memory.noteLoaded(value instanceof String text ? text.length() : sizeOfMembers(value));
                    result.objects[rows[i]] = value;
                }
            }
            result.narrow(rows, count);
        }
        return result;
    }

    private long sizeOfMembers(@Nullable Object value) {
        return value instanceof Collection
                        || value instanceof Map
                        || (value != null && value.getClass().isArray())
                ? execution.memory.sizeOf(value)
                : 0;
    }
}
