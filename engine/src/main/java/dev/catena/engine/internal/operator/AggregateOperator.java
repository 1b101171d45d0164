package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.group.Accumulator;
import dev.catena.engine.internal.group.GroupTable;
import dev.catena.engine.internal.group.SpilledGroups;
import dev.catena.engine.internal.plan.AggregateCall;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.PlanText;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Estimate;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.engine.internal.run.Seed;
import dev.catena.engine.internal.spill.RowBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hash aggregation. Once its table is full, the rows of further groups go to disk and are aggregated afterwards. If
 * groups collect values, so do the further rows of those in the table, which are then completed a few at a time.
 */
public final class AggregateOperator extends Operator {
    private static final String ACTIVITY = "An aggregation";

    private final Node.Aggregate aggregate;
    private final Seed seed;
    private final boolean boxes;

    /** The keys, and then what the calls read. */
    private final HeldColumns columns;

    private final int[] valueColumns;
    private final int[] optionColumns;
    private final GroupTable table;
    private final RowBuffer keys;
    private final Accumulator[] accumulators;
    private final RunMemory.Account memory;
    private final SpilledGroups spilled;
    private final @Nullable SpilledGroups late;

    private final int[] outputColumns;
    private final Vector[] keyOutputs;
    private final Vector[] results;
    private final ColumnCopy fromSeed;
    private final Batch output = new Batch();
    private int[] groups = {};

    private boolean full;
    private boolean finished;

    /** Whether the overflow's last rows wait for the table to be emptied. */
    private boolean overflowWaits;

    /** Whether the groups in the table may have rows on disk, and whether some of those have been read and wait. */
    private boolean completing;

    private boolean lateWaits;

    /** The groups from the first of these up to the second are complete, and in memory. */
    private int firstComplete;

    private int endComplete;
    private int next;

    public AggregateOperator(Site site, Node.Aggregate aggregate) {
        super(site.execution(), new Layout());
        List<Variable> keyVariables = aggregate.keys().stream().distinct().toList();
        List<AggregateCall> calls = aggregate.calls();
        List<Variable> read = Stream.concat(
                        keyVariables.stream(), calls.stream().flatMap(call -> Stream.of(call.value(), call.option())))
                .filter(Objects::nonNull)
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        this.aggregate = aggregate;
        this.seed = site.seed();
        this.boxes = site.boxes();
        this.columns = new HeldColumns(site, read, new Layout());
        this.valueColumns =
                calls.stream().mapToInt(call -> read.indexOf(call.value())).toArray();
        this.optionColumns =
                calls.stream().mapToInt(call -> read.indexOf(call.option())).toArray();
        this.table = new GroupTable(execution, keyVariables.size());
        this.keys = new RowBuffer(execution, keyVariables.size());
        this.accumulators =
                calls.stream().map(call -> Accumulator.of(execution, call)).toArray(Accumulator[]::new);
        this.memory = execution.memory.account(ACTIVITY);
        this.spilled = new SpilledGroups(execution, ACTIVITY, read.size(), boxes);
        this.late = !keyVariables.isEmpty()
                        && calls.stream().anyMatch(call -> call.fold().keepsValues())
                ? new SpilledGroups(execution, ACTIVITY, read.size(), boxes)
                : null;
        this.outputColumns = Stream.concat(keyVariables.stream(), calls.stream().map(AggregateCall::result))
                .mapToInt(layout::add)
                .toArray();
        this.keyOutputs = execution.newVectors(keyVariables.size());
        this.results = execution.newVectors(calls.size());
        this.fromSeed = new ColumnCopy(
                execution,
                seed.layout.variables(variable -> site.live().test(variable) && !layout.has(variable)),
                seed.layout,
                layout);
    }

    @Override
    public void open() {
        full = false;
        finished = false;
        overflowWaits = false;
        completing = false;
        lateWaits = false;
        firstComplete = 0;
        endComplete = 0;
        next = 0;
    }

    @Override
    public int demandOnInput(int demand, long consumed) {
        return ALL;
    }

    @Override
    public void push(Batch input) {
        Vector[] values = columns.of(input);
        table.number(values, input.rows, input.size, !full);
        if (full) {
            spilled.takeUnknown(table, values, input);
            if (late != null) {
                late.takeKnown(table, values, input);
                return;
            }
        }
        accumulate(values, input);
        if (full || keyOutputs.length == 0 || !memory.resizeOrSpill(bytes(), 2)) {

            full = keyOutputs.length > 0;
            memory.resize(bytes());
        }
    }

    private void accumulate(Vector[] values, Batch input) {
        keys.add(values, null, table.firsts, 0, table.firstCount);
        for (int i = 0; i < accumulators.length; i++) {
            accumulators[i].add(
                    valueColumns[i] < 0 ? null : values[valueColumns[i]],
                    optionColumns[i] < 0 ? null : values[optionColumns[i]],
                    input,
                    table.groups,
                    table.size());
        }
    }

    private long bytes() {
        long bytes = table.bytes(!full) + keys.bytes();
        for (Accumulator accumulator : accumulators) {
            bytes += accumulator.bytes();
        }
        return bytes;
    }

    @Override
    public void finish() {
        finished = true;
        if (boxes) {
            keys.boxElements();
        }
        if (full) {
            spilled.finish();
        }
        if (full && late != null) {
            late.finish();
            completing = true;
        } else {
            endComplete = groupCount();
        }
    }

    @Override
    public @Nullable Batch pull(int demand) {
        if (!finished || (next >= endComplete && !(full && (complete() || refill())))) {
            return null;
        }
        int count = Math.min(capacity(demand), endComplete - next);
        groups = Batch.withRoom(groups, count);
        for (int i = 0; i < count; i++) {
            groups[i] = next++;
        }
        output.reset(count);
        keys.gather(groups, keyOutputs, output);
        for (int i = 0; i < outputColumns.length; i++) {
            int call = i - keyOutputs.length;
            if (call >= 0) {
                accumulators[call].results(groups, count, results[call]);
            }
            output.setColumn(outputColumns[i], call < 0 ? keyOutputs[i] : results[call]);
        }
        fromSeed.repeat(seed.batch, 0, output);
        return output;
    }

    private int groupCount() {
        return keyOutputs.length == 0 ? 1 : table.size();
    }

    /** Gives the next groups of the table their rows from the disk, and returns whether there were any such groups. */
    private boolean complete() {
        if (!completing || late == null || next == table.size()) {
            completing = false;
            return false;
        }
        for (Accumulator accumulator : accumulators) {
            accumulator.forget(firstComplete, endComplete);
        }
        firstComplete = next;
        endComplete = table.size();
        for (boolean any = false; lateWaits || late.read(execution.memory.maxRows()); any = true) {
            lateWaits = any && late.startsNewGroups();
            if (lateWaits) {
                endComplete = (int) late.hashAt(0);
                break;
            }
            table.groups = Batch.withRoom(table.groups, late.batch.size);
            for (int row = 0; row < late.batch.size; row++) {
                table.groups[row] = (int) late.hashAt(row);
            }
            table.firstCount = 0;
            accumulate(late.columns, late.batch);
            memory.resize(bytes());
        }
        return true;
    }

    /** Replaces the groups by the next from the disk, and returns whether there were any. */
    private boolean refill() {
        clear();
        while (overflowWaits || spilled.read(execution.memory.maxRows())) {
            overflowWaits = !overflowWaits && table.size() > 0 && spilled.startsNewGroups();
            if (overflowWaits) {
                break;
            }
            table.number(spilled.columns, spilled.batch.rows, spilled.batch.size, true);
            accumulate(spilled.columns, spilled.batch);
            memory.resize(bytes());
        }
        if (boxes) {
            keys.boxElements();
        }
        endComplete = table.size();
        return table.size() > 0;
    }

    private void clear() {
        table.clear();
        keys.clear();
        for (Accumulator accumulator : accumulators) {
            accumulator.clear();
        }
        memory.resize(0);
        next = 0;
    }

    @Override
    public void close() {
        clear();
        if (full) {
            spilled.close();
        }
        if (full && late != null) {
            late.close();
        }
    }

    @Override
    public Estimate estimate(double inputs) {
        return new Estimate(
                0, keyOutputs.length == 0 ? 1 / Math.max(inputs, 1e-9) : 1 / Math.sqrt(Math.max(1, inputs)));
    }

    @Override
    protected boolean holdsRows() {
        return true;
    }

    @Override
    protected String name() {
        return "Aggregate";
    }

    @Override
    protected String detail() {
        PlanText text = execution.text();
        String calls = aggregate.calls().stream().map(text::of).collect(Collectors.joining(", "));
        return (calls + (aggregate.keys().isEmpty() ? "" : " by " + text.of(aggregate.keys(), ", "))).strip();
    }
}
