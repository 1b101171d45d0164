package dev.catena.engine.internal.run;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;

/** A compiled expression, for one layout and one thread. */
public abstract class Evaluator {
    /** The values at some ascending positions. They are good until it is called again, and must not be changed. */
    public abstract Vector evaluate(Batch batch, int[] rows, int count);

    /**
     * Puts the positions at which a condition is true into an array, which may be the one that they came from.
     *
     * @return how many there are
     */
    public int select(Batch batch, int[] rows, int count, int[] kept) {
        Vector truths = evaluate(batch, rows, count);
        int passed = 0;
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            kept[passed] = row;
            passed += truths.isTrue(row) ? 1 : 0;
        }
        return passed;
    }

    /** Narrows a batch to the rows for which a condition is true. */
    public final void filter(Batch batch) {
        batch.select(select(batch, batch.rows, batch.size, batch.selection()));
    }
}
