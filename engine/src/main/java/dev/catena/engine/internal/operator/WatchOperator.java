package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.group.GroupTable;
import dev.catena.engine.internal.index.Kinds;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.run.Cutoff;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.PlanReport;
import dev.catena.storage.internal.ColumnReader;

/** Tells a {@link Cutoff} of the rows that pass, once a search has asked for that. */
public final class WatchOperator extends PassingOperator {
    private static final int MAX_GROUPS = 1 << 16;

    private final Node.Watch watch;
    private final Cutoff cutoff;
    private final Evaluator key;
    private final Evaluator second;
    private final HeldColumns groupKeys;
    private final GroupTable groups;

    public WatchOperator(Site site, Node.Watch watch) {
        super(site);
        this.watch = watch;
        this.cutoff = execution.cutoff(watch.name());
        this.key = site.compiler().expression(watch.key(), layout, inside);
        this.second = site.compiler().expression(watch.second(), layout, inside);
        this.groupKeys = new HeldColumns(site, watch.groups(), new Layout());
        this.groups = new GroupTable(execution, watch.groups().size());
    }

    @Override
    public void open() {
        super.open();
        cutoff.reset();
    }

    @Override
    void process(Batch batch) {
        boolean grouped = groupKeys.width() > 0;
        if (!cutoff.isAsked() || groups.size() > MAX_GROUPS) {
            return;
        } else if (grouped) {
            groups.number(groupKeys.of(batch), batch.rows, batch.size, true);
        }
        int[] rows = grouped ? groups.firsts : batch.rows;
        int count = grouped ? groups.firstCount : batch.size;
        Vector values = key.evaluate(batch, rows, count);
        Vector seconds = second.evaluate(batch, rows, count);
        for (int i = 0; i < count; i++) {
            Object value = values.get(rows[i]);
            if (!watch.extreme() || !(value == null || value == ColumnReader.STORED_NULL || Kinds.isNaN(value))) {
                cutoff.add(value, seconds.get(rows[i]), grouped ? 1 : batch.weight(rows[i]));
            }
        }
    }

    @Override
    public void close() {
        super.close();
        cutoff.reset();
        groups.clear();
    }

    @Override
    protected String name() {
        return "Watch";
    }

    @Override
    public void describe(PlanReport report, int depth, double inputs, double openings) {
        // The search that it stops says so.
    }
}
