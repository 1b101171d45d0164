package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import org.jspecify.annotations.Nullable;

/** An evaluator whose values are true, false and null. */
abstract class Condition extends Evaluator {
    final Vector result;

    Condition(Execution execution) {
        this.result = execution.newVector();
    }

    /** Puts 1, 0 or {@link Vector#NULL} at each position. */
    abstract void test(Batch batch, int[] rows, int count, long[] truths);

    @Override
    public final Vector evaluate(Batch batch, int[] rows, int count) {
        test(batch, rows, count, result.asLongs(Vector.Type.BOOLEAN, batch.extent));
        return result;
    }

    @Override
    public int select(Batch batch, int[] rows, int count, int[] kept) {
        long[] truths = evaluate(batch, rows, count).longs;
        int passed = 0;
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            kept[passed] = row;
            passed += truths[row] == 1 ? 1 : 0;
        }
        return passed;
    }

    static long bitsOf(@Nullable Object truth) {
        return truth == null ? Vector.NULL : (Boolean) truth ? 1 : 0;
    }

    static long truthAt(Vector truths, int position) {
        return truths.type == Vector.Type.OBJECT ? bitsOf(truths.objects[position]) : truths.longs[position];
    }
}
