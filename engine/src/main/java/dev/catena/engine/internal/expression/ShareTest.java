package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.run.Execution;

/** Deals elements out to threads by their refs, in runs, so that each thread reads its own parts of arrays and pages. */
final class ShareTest extends Condition {
    private static final int RUN_SHIFT = 4;

    private final int column;
    private final int number;
    private final int shares;

    ShareTest(Execution execution, int column, int number, int shares) {
        super(execution);
        this.column = column;
        this.number = number;
        this.shares = shares;
    }

    @Override
    void test(Batch batch, int[] rows, int count, long[] truths) {
        long[] refs = batch.column(column).longs;
        for (int i = 0; i < count; i++) {
            long spread = (refs[rows[i]] >>> RUN_SHIFT) * 0x9E3779B97F4A7C15L >>> Integer.SIZE;
            truths[rows[i]] = spread * shares >>> Integer.SIZE == number ? 1 : 0;
        }
    }
}
