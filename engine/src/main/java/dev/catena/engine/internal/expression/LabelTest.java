package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Whether a vertex has one of some labels, or an edge one of some types. */
final class LabelTest extends Evaluator {
    /** Up to here each label is asked for by itself, which a serializable transaction depends on more narrowly. */
    private static final int FEW_ROWS = 8;

    private final Execution execution;
    private final Expression.HasLabel test;
    private final Evaluator subject;
    private final StoredColumn column;
    private final Vector result;
    private final int[] tokens;
    private @Nullable Kind resolvedFor;

    LabelTest(Evaluators evaluators, Expression.HasLabel test) {
        this.execution = evaluators.execution();
        this.test = test;
        this.subject = evaluators.of(test.subject());
        this.column = new StoredColumn(execution);
        this.result = execution.newVector();
        this.tokens = new int[test.anyOf().size()];
    }

    @Override
    public Vector evaluate(Batch batch, int[] rows, int count) {
        Vector elements = subject.evaluate(batch, rows, count);
        if (!elements.type.isElement()) {
            return FunctionCall.apply(execution, test.otherwise(), new Vector[] {elements}, batch, rows, count, result);
        }
        resolve(elements.type.kind());
        long[] truths = result.asLongs(Vector.Type.BOOLEAN, batch.extent);
        if (elements.type == Vector.Type.EDGE) {
            long[] types = column.read(Kind.EDGE, ColumnReader.TYPE, elements.longs, rows, count).longs;
            for (int i = 0; i < count; i++) {
                long type = types[rows[i]];
                truths[rows[i]] = type == Vector.NULL ? type : isWanted((int) type) ? 1 : 0;
            }
        } else if (count <= FEW_ROWS) {
            for (int i = 0; i < count; i++) {
                truths[rows[i]] = ask(elements.longs[rows[i]]);
            }
        } else {
            testLabels(column.read(Kind.VERTEX, ColumnReader.LABELS, elements.longs, rows, count), rows, count, truths);
        }
        return result;
    }

    private void resolve(Kind kind) {
        if (resolvedFor != kind || isWanted(NameTable.UNKNOWN)) {
            NameTable names = execution.host.store().owners(kind);
            Arrays.setAll(tokens, index -> names.find(test.anyOf().get(index)));
            resolvedFor = kind;
        }
    }

    private boolean isWanted(int token) {
        for (int wanted : tokens) {
            if (wanted == token) {
                return true;
            }
        }
        return false;
    }

    private long ask(long vertex) {
        if (vertex < 0 || execution.transaction().hasRemoved(Kind.VERTEX, vertex)) {
            return Vector.NULL;
        }
        try {
            for (int label : tokens) {
                if (execution.view().hasLabel(vertex, label)) {
                    return 1;
                }
            }
            return 0;
        } catch (ElementRemovedException removed) {
            return Vector.NULL;
        }
    }

    /** Vertices with the same labels share their array. */
    private void testLabels(Vector labels, int[] rows, int count, long[] truths) {
        Object passing = null;
        Object failing = null;
        for (int i = 0; i < count; i++) {
            Object own = labels.type == Vector.Type.OBJECT ? labels.objects[rows[i]] : null;
            if (own != null && own != passing && own != failing) {
                if (hasWanted((int[]) own)) {
                    passing = own;
                } else {
                    failing = own;
                }
            }
            truths[rows[i]] = own == null ? Vector.NULL : own == passing ? 1 : 0;
        }
    }

    private boolean hasWanted(int[] labels) {
        for (int label : labels) {
            if (isWanted(label)) {
                return true;
            }
        }
        return false;
    }
}
