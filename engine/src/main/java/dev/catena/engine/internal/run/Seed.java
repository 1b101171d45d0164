package dev.catena.engine.internal.run;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first operator of a pipeline. It gives the rows that the pipeline was opened on, with the inputs that it reads. */
public final class Seed extends Operator {
    /** What a joined pipeline's rows call the position of the row that they came from. */
    public static final Variable ORIGIN = new Variable(Integer.MIN_VALUE, "origin");

    public final Batch batch = new Batch();

    private final ColumnCopy inputs;
    private final int originColumn;
    private final Vector origins;
    private int[] positions = {};
    private boolean pending;

    public Seed(Execution execution, List<Variable> variables, Layout outer, boolean joined) {
        super(execution, new Layout());
        this.inputs = new ColumnCopy(execution, variables, outer, layout);
        this.originColumn = joined ? layout.add(ORIGIN) : -1;
        this.origins = execution.newVector();
    }

    void plant(Batch outer, int[] rows, int from, int to) {
        int count = to - from;
        positions = Batch.withRoom(positions, count);
        System.arraycopy(rows, from, positions, 0, count);
        batch.reset(count);
        inputs.gather(outer, positions, batch);
        if (originColumn >= 0) {
            long[] values = origins.asLongs(Vector.Type.LONG, count);
            for (int i = 0; i < count; i++) {
                values[i] = positions[i];
            }
            batch.setColumn(originColumn, origins);
        }
        pending = true;
    }

    /** Gives the rows that were just planted the weights that they had. */
    void weigh(Batch outer) {
        batch.multiplyBy(outer.weights, positions);
    }

    @Override
    public void push(Batch input) {
        throw new IllegalStateException("Nothing comes before a seed");
    }

    @Override
    public @Nullable Batch pull(int demand) {
        boolean had = pending;
        pending = false;
        return had ? batch : null;
    }

    @Override
    protected String name() {
        return "Seed";
    }

    @Override
    public void describe(PlanReport report, int depth, double inputs, double openings) {
        // It stands for no node.
    }
}
