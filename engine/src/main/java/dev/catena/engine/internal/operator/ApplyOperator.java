package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.run.Estimate;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.Subplan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Joins each row to the rows that a plan gives for it or, in a left join, to nulls if there are none. */
public final class ApplyOperator extends Operator {
    private final Node.Apply apply;
    private final boolean left;
    private final Subplan body;
    private final ColumnCopy carried;
    private final ColumnCopy results;
    private final Batch output = new Batch();
    private int[] outerRows = {};
    private int[] innerRows = {};
    private boolean[] matched = {};

    private @Nullable Batch input;
    private @Nullable Batch result;
    private int nextResult;

    /** The first input row that may yet have to be given without a match. */
    private int nextRow;

    public ApplyOperator(Site site, Node.Apply apply) {
        super(site.execution(), new Layout());
        this.apply = apply;
        this.left = apply.kind() == Node.JoinKind.LEFT;
        this.body = new Subplan(
                site.compiler().pipeline(apply.body(), site.input(), site::isResult, apply.joined()), apply.joined());
        this.carried = site.carriedInto(layout);
        Layout inner = body.pipeline.layout;
        this.results = new ColumnCopy(execution, inner.variables(site::isResult), inner, layout);
        inside.add(body.pipeline);
    }

    @Override
    public void open() {
        input = null;
    }

    @Override
    public void push(Batch rows) {
        input = rows;
        result = null;
        nextRow = 0;
        matched = matched.length >= rows.extent ? matched : new boolean[Batch.roomFor(rows.extent)];
        Arrays.fill(matched, 0, rows.extent, false);
        body.open(rows, rows.rows, rows.size);
    }

    @Override
    public @Nullable Batch pull(int demand) {
        Batch rows = input;
        if (rows == null) {
            return null;
        } else if (result == null || nextResult == result.size) {
            result = body.next(demand);
            nextResult = 0;
        }
        int capacity = capacity(demand);
        outerRows = Batch.withRoom(outerRows, capacity);
        innerRows = Batch.withRoom(innerRows, capacity);
        int count = result != null
                ? pair(rows, result, capacity)
                : left ? addUnmatched(rows, Integer.MAX_VALUE, 0, capacity) : 0;
        if (count == 0) {
            input = null;
            return null;
        }
        output.reset(count);
        carried.gather(rows, outerRows, output);
        results.gatherOrNull(result, innerRows, output);
        output.multiplyBy(rows.weights, outerRows);
        output.multiplyBy(result == null ? null : result.weights, innerRows);
        return output;
    }

    private int pair(Batch rows, Batch inner, int capacity) {
        boolean interleaves = left && apply.ordered();
        int count = 0;
        while (nextResult < inner.size && count < capacity) {
            int origin = body.origins[inner.rows[nextResult]];
            count = interleaves ? addUnmatched(rows, origin, count, capacity) : count;
            if (count < capacity) {
                matched[origin] = true;
                outerRows[count] = origin;
                innerRows[count++] = inner.rows[nextResult++];
            }
        }
        return count;
    }

    /** Those before a position. */
    private int addUnmatched(Batch rows, int before, int from, int capacity) {
        int count = from;
        for (; nextRow < rows.size && rows.rows[nextRow] < before && count < capacity; nextRow++) {
            outerRows[count] = rows.rows[nextRow];
            innerRows[count] = -1;
            count += matched[rows.rows[nextRow]] ? 0 : 1;
        }
        return count;
    }

    @Override
    public Estimate estimate(double inputs) {
        Estimate each = body.pipeline.estimate();
        return left ? new Estimate(each.records(), Math.max(1, each.rows())) : each;
    }

    @Override
    protected String name() {
        return (left ? "Left" : "") + (apply.joined() ? "Join" : "Apply");
    }

    @Override
    public boolean isDrained() {
        return input == null || body.isDrained();
    }
}
