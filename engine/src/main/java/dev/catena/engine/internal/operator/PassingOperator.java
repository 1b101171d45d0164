package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.run.Operator;
import org.jspecify.annotations.Nullable;

/** An operator that works on its input in place, and passes it on. */
abstract class PassingOperator extends Operator {
    private @Nullable Batch input;

    PassingOperator(Site site) {
        super(site.execution(), site.input());
    }

    abstract void process(Batch batch);

    @Override
    public void open() {
        input = null;
    }

    @Override
    public final void push(Batch batch) {
        input = batch;
    }

    @Override
    public final @Nullable Batch pull(int demand) {
        Batch batch = input;
        input = null;
        if (batch != null) {
            process(batch);
        }
        return batch == null || batch.size == 0 ? null : batch;
    }

    @Override
    public int demandOnInput(int demand, long consumed) {
        return demand;
    }

    /** For one that drops rows, and so cannot know how many it needs. */
    static int growing(int demand, long consumed) {
        return (int) Math.max(demand, Math.min(Batch.MAX_ROWS, consumed));
    }
}
