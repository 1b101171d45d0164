package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Estimate;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.engine.internal.run.PlanReport;
import dev.catena.storage.internal.Transaction;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs a read in one thread until it has shown itself to be large, and then starts over in several. Nothing is lost by
 * that, since the read ends in a sort or an aggregation, and a short query never pays for a thread.
 */
public final class ParallelOperator extends Operator {
    /** A shorter trial may end before any slot has had two values, and is then repeated. */
    private static final long RECORDS_TO_FIND_A_FAN_OUT = 1 << 12;

    private final Site site;
    private final Node.Parallel node;
    private final Pipeline whole;
    private final Batch output = new Batch();
    private final ColumnCopy fromWhole;

    private @Nullable Workers workers;
    private @Nullable Pipeline merge;
    private @Nullable ColumnCopy fromMerge;

    /** The variable that divided the last run, if that was large, so that the next need not be tried. */
    private @Nullable Variable lastShared;

    private boolean started;
    private boolean shared;
    private boolean finished;
    private boolean merged;

    public ParallelOperator(Site site, Node.Parallel node) {
        super(site.execution(), new Layout());
        this.site = site;
        this.node = node;
        this.whole = site.compiler().fedPipeline(node.whole(), site.input(), site.live(), site.boxes());
        this.fromWhole = new ColumnCopy(execution, whole.layout.variables(site.live()), whole.layout, layout);
    }

    @Override
    public void open() {
        started = false;
        shared = false;
        finished = false;
        merged = false;
        whole.open();
    }

    @Override
    public int demandOnInput(int demand, long consumed) {
        return ALL;
    }

    @Override
    public void push(Batch input) {
        if (!started) {
            started = true;
            if (start(input)) {
                return;
            }
        }
        if (shared) {
            Objects.requireNonNull(workers).feed(input);
        } else {
            feedWhole(input);
        }
    }

    private void feedWhole(Batch input) {
        whole.feed(input);
        whole.next(ALL);
    }

    /** Chooses how to run, and returns whether the first batch is done with. */
    private boolean start(Batch input) {
        Transaction transaction = execution.transaction();
        if (transaction.hasWrites() || transaction.wantsNarrowReads() || !execution.host.allowsThreads()) {
            return false;
        }
        Variable variable = lastShared;
        for (long records = execution.options.parallelRecords(); variable == null; records = 2 * records + 1) {
            if (execution.tryWithin(records, () -> feedWhole(input))) {
                return true;
            }
            variable = whole.first().shareableVariable();
            whole.open();
            if (records >= RECORDS_TO_FIND_A_FAN_OUT) {
                break;
            }
        }
        if (variable != null) {
            share(variable);
        }
        return false;
    }

    private void share(Variable variable) {
        if (workers == null || !workers.shared.equals(variable)) {
            Set<Variable> read = Uses.of(node.merge().nodes()).reads();
            workers = new Workers(
                    site,
                    node.part(),
                    variable,
                    wanted -> read.contains(wanted) || site.live().test(wanted));
            merge = site.compiler()
                    .fedPipeline(node.merge(), workers.pipelines.get(0).layout, site.live(), site.boxes());
            fromMerge = new ColumnCopy(execution, whole.layout.variables(site.live()), merge.layout, layout);
        }
        shared = true;
        workers.open();
    }

    @Override
    public void finish() {
        finished = true;
        if (!shared) {
            whole.endInput();
        }
    }

    @Override
    public @Nullable Batch pull(int demand) {
        if (!finished) {
            return null;
        } else if (shared && !merged) {
            mergeParts(Objects.requireNonNull(workers), Objects.requireNonNull(merge));
        }
        Batch rows = (shared ? Objects.requireNonNull(merge) : whole).next(demand);
        if (rows == null) {
            return null;
        }
        output.reset(rows.size);
        (shared ? Objects.requireNonNull(fromMerge) : fromWhole).gather(rows, rows.rows, output);
        output.multiplyBy(rows.weights, rows.rows);
        return output;
    }

    /** In the order of the shares, so that the result does not depend on which thread was quicker. */
    private void mergeParts(Workers helpers, Pipeline merging) {
        merged = true;
        merging.open();
        for (Pipeline part : helpers.pipelines) {
            part.endInput();
            for (Batch rows = part.next(ALL); rows != null; rows = part.next(ALL)) {
                merging.feed(rows);
                merging.next(ALL);
            }
        }
        merging.endInput();
        lastShared = helpers.close() > execution.options.parallelRecords() ? helpers.shared : null;
    }

    @Override
    public void close() {
        whole.close();
        if (workers != null && merge != null) {
            merge.close();
            workers.close();
        }
    }

    @Override
    public Estimate estimate(double inputs) {
        return whole.estimate();
    }

    @Override
    protected String name() {
        return "Parallel";
    }

    @Override
    public void describe(PlanReport report, int depth, double inputs, double openings) {
        if (!execution.profiling || !shared || workers == null || merge == null) {
            whole.describe(report, depth, inputs * openings);
            return;
        }
        workers.describe(report, depth);
        String detail = "of " + workers.pipelines.size() + " threads, divided by " + workers.shared.name();
        PlanReport.Line parts = report.lines().get(report.lines().size() - 1);
        report.lines().add(new PlanReport.Line(depth, "Gather", detail, parts.estimatedRows(), 0, parts.rows(), 0, 0));
        merge.describe(report, depth, 1);
    }
}
