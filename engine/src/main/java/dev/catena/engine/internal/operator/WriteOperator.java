package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.plan.Effect;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.run.Evaluator;
import org.jspecify.annotations.Nullable;

/** Has a language's effect for one row after another. */
public final class WriteOperator extends PassingOperator implements Effect.Row {
    private final Node.Write write;
    private final Evaluator[] inputs;
    private final int[] columns;

    /** Whether each output had a value before. */
    private final boolean[] reassigned;

    private final Vector[] outputs;
    private final int[] position = new int[1];
    private Batch batch = new Batch();

    public WriteOperator(Site site, Node.Write write) {
        super(site);
        this.write = write;
        this.outputs = execution.newVectors(write.outputs().size());
        this.reassigned = new boolean[outputs.length];
        this.columns = new int[outputs.length];
        for (int i = 0; i < outputs.length; i++) {
            reassigned[i] = layout.has(write.outputs().get(i));
            columns[i] = layout.add(write.outputs().get(i));
        }
        this.inputs = write.inputs().stream()
                .map(input -> site.compiler().expression(input, layout, inside))
                .toArray(Evaluator[]::new);
    }

    @Override
    void process(Batch rows) {
        batch = rows;
        for (int output = 0; output < outputs.length; output++) {
            @Nullable Object[] values = outputs[output].asObjects(rows.extent);
            for (int i = 0; i < rows.size; i++) {
                values[rows.rows[i]] =
                        reassigned[output] ? rows.column(columns[output]).get(rows.rows[i]) : null;
            }
            rows.setColumn(columns[output], outputs[output]);
        }
        for (int i = 0; i < rows.size; i++) {
            position[0] = rows.rows[i];
            execution.memory.startRow(rows);
            write.effect().apply(this);
        }
    }

    @Override
    public Object state() {
        return execution.state();
    }

    @Override
    public @Nullable Object input(int index) {
        return inputs[index].evaluate(batch, position, 1).get(position[0]);
    }

    @Override
    public void setOutput(int index, @Nullable Object value) {
        outputs[index].objects[position[0]] = value;
    }

    @Override
    protected String name() {
        return "Write";
    }

    @Override
    protected String detail() {
        return write.text();
    }
}
