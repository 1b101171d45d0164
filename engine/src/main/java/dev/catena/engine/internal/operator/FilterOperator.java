package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.run.Estimate;
import dev.catena.engine.internal.run.Evaluator;

/** Keeps the rows for which a condition is true. */
public final class FilterOperator extends PassingOperator {
    private final Node.Filter filter;
    private final Evaluator condition;

    public FilterOperator(Site site, Node.Filter filter) {
        super(site);
        this.filter = filter;
        this.condition = site.compiler().expression(filter.condition(), layout, inside);
    }

    @Override
    void process(Batch batch) {
        condition.filter(batch);
    }

    @Override
    public int demandOnInput(int demand, long consumed) {
        return growing(demand, consumed);
    }

    @Override
    public Estimate estimate(double inputs) {
        return new Estimate(super.estimate(inputs).records(), 0.5);
    }

    @Override
    protected String name() {
        return "Filter";
    }

    @Override
    protected String detail() {
        return execution.text().of(filter.condition());
    }
}
