package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.run.Estimate;
import dev.catena.engine.internal.run.SliceCounts;

/** Passes over some rows and keeps some. A row's weight counts as so many. */
public final class LimitOperator extends PassingOperator {
    private final Node.Limit limit;
    private final SliceCounts counts;
    private long toSkip;
    private long toKeep;

    public LimitOperator(Site site, Node.Limit limit) {
        super(site);
        this.limit = limit;
        this.counts = new SliceCounts(site.compiler(), limit.slice(), inside);
    }

    @Override
    public void open() {
        super.open();
        toKeep = -1;
    }

    @Override
    public int demandOnInput(int demand, long consumed) {
        if (toKeep < 0) {
            toSkip = counts.skip();
            toKeep = counts.count();
        }
        if (limit.drains() || (toKeep == Long.MAX_VALUE && demand == ALL)) {
            return ALL;
        }
        return toKeep == 0
                ? 0
                : (int) Math.min(Batch.MAX_ROWS, Math.min(Batch.MAX_ROWS, toSkip) + Math.min(toKeep, demand));
    }

    @Override
    void process(Batch batch) {
        int[] kept = batch.selection();
        int count = 0;
        for (int i = 0; i < batch.size && toKeep > 0; i++) {
            int row = batch.rows[i];
            long skipped = Math.min(toSkip, batch.weight(row));
            long taken = Math.min(toKeep, batch.weight(row) - skipped);
            toSkip -= skipped;
            toKeep -= toKeep == Long.MAX_VALUE ? 0 : taken;
            if (batch.weights != null) {
                batch.weights[row] = taken;
            }
            kept[count] = row;
            count += taken > 0 ? 1 : 0;
        }
        batch.select(count);
    }

    @Override
    public Estimate estimate(double inputs) {
        boolean known = execution.parameters() != null || !Uses.of(limit).readsParameters();
        return new Estimate(0, known ? Math.min(1, counts.count() / Math.max(1, inputs)) : 1);
    }

    @Override
    protected String name() {
        return "Limit";
    }

    @Override
    protected String detail() {
        return execution.text().of(limit.slice().count()) + " after "
                + execution.text().of(limit.slice().skip());
    }
}
