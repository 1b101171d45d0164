package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.run.Estimate;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.engine.internal.run.Subplan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Joins each row to the rows of some plans in turn. */
public final class UnionOperator extends Operator {
    private final Node.Union union;
    private final Subplan[] parts;
    private final ColumnCopy[] results;
    private final ColumnCopy carried;
    private final Batch output = new Batch();
    private int[] outerRows = {};

    /** The positions of the rows that the present part runs for. */
    private int[] asking = {};

    private int askingCount;
    private boolean[] answered = {};

    private @Nullable Batch input;
    private int next;
    private int part;

    public UnionOperator(Site site, Node.Union union) {
        super(site.execution(), new Layout());
        this.union = union;
        this.carried = site.carriedInto(layout);
        this.parts = new Subplan[union.parts().size()];
        this.results = new ColumnCopy[parts.length];
        for (int i = 0; i < parts.length; i++) {
            Pipeline pipeline =
                    site.compiler().pipeline(union.parts().get(i), site.input(), site::isResult, union.joined());
            parts[i] = new Subplan(pipeline, union.joined());
            results[i] = new ColumnCopy(execution, pipeline.layout.variables(site::isResult), pipeline.layout, layout);
            inside.add(pipeline);
        }
    }

    @Override
    public void open() {
        input = null;
    }

    @Override
    public void push(Batch rows) {
        input = rows;
        next = 0;
        answered = answered.length >= rows.extent ? answered : new boolean[Batch.roomFor(rows.extent)];
        Arrays.fill(answered, 0, rows.extent, false);
        startRows(rows);
    }

    private void startRows(Batch rows) {
        askingCount = union.joined() ? rows.size : 1;
        asking = Batch.withRoom(asking, askingCount);
        System.arraycopy(rows.rows, next, asking, 0, askingCount);
        next += askingCount;
        part = 0;
        parts[0].open(rows, asking, askingCount);
    }

    @Override
    public @Nullable Batch pull(int demand) {
        while (input != null) {
            Batch result = parts[part].next(demand);
            if (result != null) {
                return join(input, result);
            } else if (part + 1 < parts.length) {
                startNextPart(input);
            } else if (next < input.size) {
                startRows(input);
            } else {
                input = null;
            }
        }
        return null;
    }

    private void startNextPart(Batch rows) {
        if (union.firstOnly()) {
            int kept = 0;
            for (int i = 0; i < askingCount; i++) {
                asking[kept] = asking[i];
                kept += answered[asking[i]] ? 0 : 1;
            }
            askingCount = kept;
        }
        parts[++part].open(rows, asking, askingCount);
    }

    private Batch join(Batch rows, Batch result) {
        outerRows = Batch.withRoom(outerRows, result.size);
        for (int i = 0; i < result.size; i++) {
            outerRows[i] = parts[part].origins[result.rows[i]];
            answered[outerRows[i]] = true;
        }
        output.reset(result.size);
        carried.gather(rows, outerRows, output);
        results[part].gather(result, result.rows, output);
        output.multiplyBy(rows.weights, outerRows);
        output.multiplyBy(result.weights, result.rows);
        return output;
    }

    @Override
    public Estimate estimate(double inputs) {
        return new Estimate(
                super.estimate(inputs).records(),
                inside.stream().mapToDouble(each -> each.estimate().rows()).sum());
    }

    @Override
    protected String name() {
        return union.firstOnly() ? "Coalesce" : "Union";
    }

    @Override
    public boolean isDrained() {
        return input == null;
    }
}
