package dev.catena.engine.internal.run;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Layout;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plan's operators, and the loop that moves batches along them. It needs no stack, however many there are. */
public final class Pipeline {
    private static final int RAMP_FACTOR = 4;

    /** That of its results. */
    public final Layout layout;

    private final Execution execution;
    private final Seed seed;
    private final Operator[] operators;
    private final int[] demands;
    private final long[] produced;
    private final int firstRows;
    private final int originColumn;
    private long runNumber;

    /** The last operator that has had all its input, and the first that is not closed. */
    private int finished;

    private int firstOpen;

    /** @param firstRows how many rows the first batches may have */
    public Pipeline(Seed seed, List<Operator> after, int firstRows) {
        this.execution = seed.execution;
        this.seed = seed;
        this.operators = Stream.concat(Stream.of(seed), after.stream()).toArray(Operator[]::new);
        this.layout = operators[operators.length - 1].layout;
        this.demands = new int[operators.length];
        this.produced = new long[operators.length];
        this.firstRows = firstRows;
        this.firstOpen = operators.length;
        this.originColumn = layout.has(Seed.ORIGIN) ? layout.columnOf(Seed.ORIGIN) : -1;
    }

    /** Starts on a batch's rows at {@code rows[from]} up to {@code rows[to]}: one, unless the pipeline is joined. */
    public void open(Batch outer, int[] rows, int from, int to) {
        open();
        seed.plant(outer, rows, from, to);
        endInput();
    }

    /** Starts without input. While more may come, {@link #next} gives null when it wants some. */
    public void open() {
        close();
        boolean newRun = runNumber != execution.runNumber();
        runNumber = execution.runNumber();
        finished = -1;
        firstOpen = 0;
        for (int level = 0; level < operators.length; level++) {
            produced[level] = 0;
            if (newRun) {
                operators[level].rampRows = operators[level].ramps ? firstRows : Batch.MAX_ROWS;
            }
            operators[level].open();
        }
    }

    public void feed(Batch outer) {
        seed.plant(outer, outer.rows, 0, outer.size);
        seed.weigh(outer);
    }

    public void endInput() {
        finished = 0;
    }

    /** The next batch, never empty; or null at the end, when it has closed itself. */
    public @Nullable Batch next(int demand) {
        int last = operators.length - 1;
        int level = last;
        demands[last] = demand;
        while (firstOpen <= last) {
            Operator operator = operators[level];
            Batch batch = execution.profiling ? pullProfiled(operator, demands[level]) : operator.pull(demands[level]);
            if (batch != null) {
                execution.checkInterrupt();
                execution.memory.startBatch(batch);
                produced[level] += batch.size;
                operator.rampRows = Math.min(Batch.MAX_ROWS, operator.rampRows * RAMP_FACTOR);
                if (level == last) {
                    return batch;
                }
                push(operators[++level], batch);
            } else if (level == finished) {
                closeUpTo(level);
                if (level < last) {
                    finish(++level);
                }
            } else if (level == 0) {
                return null;
            } else {
                int wanted = operator.demandOnInput(demands[level], produced[level - 1]);
                if (wanted == 0) {
                    closeUpTo(level - 1);
                    finish(level);
                } else {
                    demands[--level] = wanted;
                }
            }
        }
        return null;
    }

    /** Whether asking for the next batch would start no search. */
    public boolean isDrained() {
        for (int level = operators.length - 1; level >= firstOpen; level--) {
            if (!operators[level].isDrained()) {
                return false;
            } else if (level > finished && operators[level].demandOnInput(1, 1) == 0) {
                return true;
            }
        }
        return true;
    }

    private @Nullable Batch pullProfiled(Operator operator, int demand) {
        long before = recordsRead();
        long started = execution.profileClock();
        Batch batch = operator.pull(demand);
        operator.nanos += execution.profileClock() - started;
        operator.recordsRead += Math.max(0, recordsRead() - before);
        operator.rowsProduced += batch == null ? 0 : batch.size;
        return batch;
    }

    private void push(Operator operator, Batch batch) {
        long before = recordsRead();
        long started = execution.profileClock();
        operator.push(batch);
        operator.nanos += execution.profileClock() - started;
        operator.recordsRead += Math.max(0, recordsRead() - before);
    }

    private long recordsRead() {
        return execution.profiling ? execution.transaction().recordsRead() : 0;
    }

    private void finish(int level) {
        finished = level;
        long started = execution.profileClock();
        operators[level].finish();
        operators[level].nanos += execution.profileClock() - started;
    }

    private void closeUpTo(int level) {
        while (firstOpen <= level) {
            operators[firstOpen++].close();
        }
    }

    public void close() {
        closeUpTo(operators.length - 1);
    }

    /** For a joined pipeline's result: at each of its positions, the position of the row that it came from. */
    public long[] origins(Batch result) {
        return result.column(originColumn).longs;
    }

    /** The operator of its first node. */
    public Operator first() {
        return operators[Math.min(1, operators.length - 1)];
    }

    /** For one row that it is opened on. */
    public Estimate estimate() {
        Estimate total = Estimate.FREE;
        for (Operator operator : operators) {
            total = total.then(operator.estimate(total.rows()));
        }
        return total;
    }

    /** @param openings for how many rows it is expected to run */
    public void describe(PlanReport report, int depth, double openings) {
        double rows = 1;
        for (Operator operator : operators) {
            operator.describe(report, depth, rows, openings);
            rows *= operator.estimate(rows).rows();
        }
    }
}
