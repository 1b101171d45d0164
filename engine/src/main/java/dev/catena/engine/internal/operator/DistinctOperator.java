package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.group.GroupTable;
import dev.catena.engine.internal.group.SpilledGroups;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Estimate;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.engine.internal.spill.Sorter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets through the first of the rows that are alike. Once its table is full, rows that it does not know go to disk, and
 * come last; they are put back into their order if that matters.
 */
public final class DistinctOperator extends Operator {
    private static final String ACTIVITY = "Removing duplicates";

    private final Node.Distinct distinct;
    private final HeldColumns columns;
    private final GroupTable table;
    private final RunMemory.Account memory;
    private final SpilledGroups spilled;
    private final Sorter reordering;

    /** The held columns, and then each row's number in the input. */
    private final Vector[] numbered;

    private final Vector numbers;
    private final Vector[] outputs;
    private final Batch output = new Batch();

    private @Nullable Batch input;
    private long rowsSeen;
    private long keyBytes;
    private boolean full;
    private boolean finished;

    public DistinctOperator(Site site, Node.Distinct distinct) {
        super(site.execution(), site.input());
        List<Variable> keys = distinct.keys().stream().distinct().toList();
        this.distinct = distinct;
        this.columns = new HeldColumns(site, HeldColumns.live(site, keys), layout);
        this.table = new GroupTable(execution, keys.size());
        this.memory = execution.memory.account(ACTIVITY);
        int width = columns.width();
        this.spilled = new SpilledGroups(execution, ACTIVITY, width + 1, site.boxes());
        this.reordering = Sorter.byColumn(execution, ACTIVITY, width + 1, width).boxing(site.boxes());
        this.numbered = new Vector[width + 1];
        this.numbers = execution.newVector();
        this.outputs = execution.newVectors(width + 1);
    }

    @Override
    public void open() {
        input = null;
        rowsSeen = 0;
        full = false;
        finished = false;
    }

    @Override
    public int demandOnInput(int demand, long consumed) {
        return full ? ALL : PassingOperator.growing(demand, consumed);
    }

    @Override
    public void push(Batch rows) {
        Vector[] values = columns.of(rows);
        table.number(values, rows.rows, rows.size, !full);
        if (!full) {
            input = keepFirsts(values, rows);
            full = !memory.resizeOrSpill(table.bytes(true) + keyBytes, 2);
            if (full) {
                memory.resize(table.bytes(false) + keyBytes);
            }
            return;
        }
        System.arraycopy(values, 0, numbered, 0, values.length);
        numbered[values.length] = numbers;
        for (int i = 0; i < rows.size; i++) {
            numbers.asLongs(Vector.Type.LONG, rows.extent)[rows.rows[i]] = rowsSeen++;
        }
        spilled.takeUnknown(table, numbered, rows);
    }

    private @Nullable Batch keepFirsts(Vector[] values, Batch rows) {
        keyBytes += table.sizeOfFirsts(values);
        System.arraycopy(table.firsts, 0, rows.selection(), 0, table.firstCount);
        rows.select(table.firstCount);
        rows.weights = null;
        return rows.size == 0 ? null : rows;
    }

    @Override
    public void finish() {
        finished = full;
        if (full) {
            clear();
            spilled.finish();
        }
        if (full && distinct.ordered()) {
            int most = execution.memory.maxRows();
            for (Batch rows = nextFromDisk(most); rows != null; rows = nextFromDisk(most)) {
                reordering.add(spilled.columns, null, rows.rows, rows.size);
            }
            reordering.finish();
        }
    }

    @Override
    public @Nullable Batch pull(int demand) {
        Batch rows = input;
        input = null;
        if (!finished) {
            return rows;
        } else if (distinct.ordered()) {
            return reordering.read(capacity(demand), outputs, output) ? columns.install(outputs, output) : null;
        }
        rows = nextFromDisk(capacity(demand));
        return rows == null ? null : columns.install(spilled.columns, rows);
    }

    private @Nullable Batch nextFromDisk(int most) {
        Batch rows = null;
        while (rows == null && spilled.read(most)) {
            if (spilled.startsNewGroups()) {
                clear();
            }
            table.number(spilled.columns, spilled.batch.rows, spilled.batch.size, true);
            rows = keepFirsts(spilled.columns, spilled.batch);
            memory.resize(table.bytes(false) + keyBytes);
        }
        return rows;
    }

    private void clear() {
        table.clear();
        keyBytes = 0;
        memory.resize(0);
    }

    @Override
    public void close() {
        clear();
        if (full) {
            spilled.close();
            reordering.close();
        }
    }

    @Override
    public Estimate estimate(double inputs) {
        return new Estimate(0, inputs > 1 ? 0.5 : 1);
    }

    @Override
    protected String name() {
        return "Distinct";
    }

    @Override
    protected String detail() {
        return execution.text().of(distinct.keys(), ", ");
    }
}
