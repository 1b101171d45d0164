package dev.catena.engine.internal.run;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One node of a running plan. Its pipeline pulls batches from it until it has none, then pushes the next batch of
 * input, and in the end tells it that there is no more. It may keep using its input until it has returned null.
 */
public abstract class Operator {
    /** The demand of a consumer that will read everything. */
    public static final int ALL = Integer.MAX_VALUE;

    /** That of its results. */
    public final Layout layout;

    protected final Execution execution;

    /** The pipelines of its subqueries. */
    protected final List<Pipeline> inside = new ArrayList<>(0);

    /** Batches start short and grow, so that the size of a query's values shows before there are many at once. */
    int rampRows = 1;

    boolean ramps = true;
    long rowsProduced;
    long recordsRead;
    long nanos;

    protected Operator(Execution execution, Layout layout) {
        this.layout = layout;
        this.execution = execution;
    }

    /** Starts over. */
    public void open() {}

    public abstract void push(Batch input);

    /**
     * The next batch, never empty; or null if it needs more input or has ended.
     *
     * @param demand about how many rows its consumer will read, or {@link #ALL}
     */
    public abstract @Nullable Batch pull(int demand);

    public void finish() {}

    /** False if it may have to search further for the input that it has. */
    public boolean isDrained() {
        return true;
    }

    /**
     * Its demand on the operator before it, or zero if it wants no more. One that may make many rows of one starts
     * with one, and asks each time for as many as it has had, so it reads at most twice what it needs.
     */
    public int demandOnInput(int demand, long consumed) {
        return demand == ALL ? ALL : (int) Math.max(1, Math.min(Batch.MAX_ROWS, consumed));
    }

    /** Lets go of what it holds. It may be called twice. */
    public void close() {
        for (int i = 0; i < inside.size(); i++) {
            inside.get(i).close();
        }
    }

    /** How many rows to put into the next batch. */
    protected final int capacity(int demand) {
        return Math.min(Math.min(demand, rampRows), execution.memory.maxRows());
    }

    /** A variable whose elements would divide the work of its last opening among threads, if it has one. */
    public @Nullable Variable shareableVariable() {
        return null;
    }

    /** Whether it gives only rows that it has held, and so no values that are new. */
    protected boolean holdsRows() {
        return false;
    }

    /** Lets one that holds its rows start with long batches, for a consumer that judges its work by the first. */
    public final void skipRampIfHolding() {
        ramps = !holdsRows();
    }

    protected abstract String name();

    protected String detail() {
        return "";
    }

    /** @param inputs how many rows it is expected to be given in one opening */
    public Estimate estimate(double inputs) {
        return new Estimate(
                inside.stream()
                        .mapToDouble(pipeline -> pipeline.estimate().records())
                        .sum(),
                1);
    }

    /**
     * @param inputs how many rows it is expected to be given in one opening
     * @param openings how often it is expected to be opened
     */
    public void describe(PlanReport report, int depth, double inputs, double openings) {
        Estimate each = estimate(inputs);
        report.lines()
                .add(new PlanReport.Line(
                        depth,
                        name(),
                        detail(),
                        (long) Math.ceil(openings * inputs * each.rows()),
                        (long) Math.ceil(openings * inputs * each.records()),
                        execution.profiling ? rowsProduced : PlanReport.NOT_RUN,
                        execution.profiling ? recordsRead : PlanReport.NOT_RUN,
                        execution.profiling ? nanos : PlanReport.NOT_RUN));
        inside.forEach(pipeline -> pipeline.describe(report, depth + 1, openings * inputs));
    }
}
