package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.run.Subplan;

/** Runs a plan for each row, for its effects alone. */
public final class ForEachOperator extends PassingOperator {
    private final Subplan body;

    public ForEachOperator(Site site, Node.Apply apply) {
        super(site);
        this.body = new Subplan(site.compiler().pipeline(apply.body(), layout, variable -> false, false), false);
        inside.add(body.pipeline);
    }

    @Override
    void process(Batch batch) {
        body.open(batch, batch.rows, batch.size);
        while (body.next(ALL) != null) {
            // Only the effects count.
        }
    }

    @Override
    protected String name() {
        return "ForEach";
    }
}
