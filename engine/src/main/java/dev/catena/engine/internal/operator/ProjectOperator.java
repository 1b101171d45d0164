package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.run.Evaluator;
import java.util.List;

/** Adds columns, each of which may read those before it. */
public final class ProjectOperator extends PassingOperator {
    private final List<Node.Project> projects;
    private final Evaluator[] values;
    private final int[] columns;

    public ProjectOperator(Site site, List<Node.Project> projects) {
        super(site);
        this.projects = projects;
        this.values = new Evaluator[projects.size()];
        this.columns = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = site.compiler().expression(projects.get(i).value(), layout, inside);
            columns[i] = layout.add(projects.get(i).variable());
        }
    }

    @Override
    void process(Batch batch) {
        for (int i = 0; i < values.length; i++) {
            batch.setColumn(columns[i], values[i].evaluate(batch, batch.rows, batch.size));
        }
    }

    @Override
    protected String name() {
        return "Project";
    }

    @Override
    protected String detail() {
        return execution.text().of(projects.stream().map(Node.Project::value).toList(), ", ");
    }
}
