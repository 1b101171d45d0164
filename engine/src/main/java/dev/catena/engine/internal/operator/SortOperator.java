package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Slice;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.SliceCounts;
import dev.catena.engine.internal.spill.RowOrder;
import dev.catena.engine.internal.spill.Sorter;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads all its input, and gives it in order. With no keys it only keeps reads and writes apart. */
public final class SortOperator extends Operator {
    private final List<Node.SortKey> keys;
    private final HeldColumns columns;
    private final Sorter sorter;
    private final @Nullable SliceCounts slice;

    private final Batch output = new Batch();
    private boolean started;
    private boolean sorted;

    public SortOperator(Site site, List<Node.SortKey> keys, @Nullable Slice slice) {
        super(site.execution(), new Layout());
        List<Variable> held =
                HeldColumns.live(site, keys.stream().map(Node.SortKey::variable).toList());
        boolean[] descending = new boolean[keys.size()];
        for (int i = 0; i < descending.length; i++) {
            descending[i] = keys.get(i).descending();
        }
        RowOrder order = new RowOrder(
                execution,
                keys.stream().mapToInt(key -> held.indexOf(key.variable())).toArray(),
                descending);
        this.keys = keys;
        this.columns = new HeldColumns(site, held, layout);
        this.sorter = new Sorter(
                        execution,
                        keys.isEmpty() ? "Keeping a query's reads apart from its writes" : "A sort",
                        held.size(),
                        order,
                        2)
                .boxing(site.boxes());
        this.slice = slice == null ? null : new SliceCounts(site.compiler(), slice, inside);
    }

    @Override
    public void open() {
        started = false;
        sorted = false;
    }

    @Override
    public int demandOnInput(int demand, long consumed) {
        return ALL;
    }

    @Override
    public void push(Batch input) {
        if (!started && slice != null) {
            sorter.limit(slice.end());
        }
        started = true;
        sorter.add(columns.of(input), input.weights, input.rows, input.size);
    }

    @Override
    public void finish() {
        sorter.finish();
        sorted = true;
    }

    @Override
    public @Nullable Batch pull(int demand) {
        return sorted && sorter.read(capacity(demand), columns.outputs, output)
                ? columns.install(columns.outputs, output)
                : null;
    }

    @Override
    public void close() {
        super.close();
        sorter.close();
    }

    @Override
    protected boolean holdsRows() {
        return true;
    }

    @Override
    protected String name() {
        return keys.isEmpty() ? "Eager" : slice == null ? "Sort" : "TopN";
    }

    @Override
    protected String detail() {
        return keys.stream()
                .map(key -> key.variable().name() + (key.descending() ? " descending" : ""))
                .collect(Collectors.joining(", "));
    }
}
