package dev.catena.engine.internal.search;

import dev.catena.engine.internal.access.Access;
import dev.catena.engine.internal.access.Between;
import dev.catena.engine.internal.access.Candidates;
import dev.catena.engine.internal.access.EdgeEnds;
import dev.catena.engine.internal.access.IdSource;
import dev.catena.engine.internal.access.IndexSource;
import dev.catena.engine.internal.access.PathBetween;
import dev.catena.engine.internal.access.ScanSource;
import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.run.Estimate;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.engine.internal.run.PlanReport;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.ValueFilter;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An access as one stage uses it: with the checks that it makes possible, and what comes after. */
final class Move {
    private static final double LEAST_YIELD = 1e-6;

    /** What singles out the candidates that a move depends on, from the widest to the narrowest. */
    enum Narrowness {
        NONE,
        BY_VALUE,
        BY_ID
    }

    final Access access;
    final long filled;

    private final Scope scope;
    private final Execution execution;
    private @Nullable Extension extension;
    private @Nullable Step following;
    private Estimate perCandidate = Estimate.FREE;
    private long stopsAfter;
    private int estimatedIn = -1;

    private Matches input = new Matches();
    private int[] rows = {};
    private int next;
    private int end;

    /** Whether it takes one row at a time, and whether each row's candidates then make batches of their own. */
    private boolean singly;

    private boolean alone;
    private boolean rowIsOpen;
    private int chunk;

    /** Its candidates since the search was last opened, and those of them that failed a check. */
    private long produced;

    private long refused;
    private long producedIn;

    /** Figures for a profile. */
    private long opens;

    private double expectedCandidates;
    private long candidates;
    private long results;
    private long records;
    private long nanos;

    Move(Scope scope, Access access, long filled) {
        this.scope = scope;
        this.execution = scope.execution;
        this.access = access;
        this.filled = filled;
    }

    private Extension extension() {
        if (extension == null) {
            extension = new Extension(scope, access, filled);
        }
        return extension;
    }

    Step following() {
        if (following == null) {
            following = scope.stepAfter(this);
        }
        return following;
    }

    /** How little of the graph a serializable transaction comes to depend on by this move. */
    Narrowness narrowness() {
        Access source = access.unwrapped();
        if (source instanceof IdSource) {
            return Narrowness.BY_ID;
        }
        // A hop from a vertex tests the same values as a scan of edges, on fewer of them.
        return (extension().equalities != null && !scansEdges())
                        || (source instanceof IndexSource seek && seek.narrows())
                ? Narrowness.BY_VALUE
                : Narrowness.NONE;
    }

    boolean scansEdges() {
        return access instanceof EdgeEnds && access.unwrapped() instanceof ScanSource;
    }

    /** What it would cost to complete a row this way, if the access has so many candidates. */
    double cost(double size) {
        Estimator estimator = scope.estimator();
        if (estimatedIn != estimator.epoch) {
            perCandidate = estimator.testing(access, filled).then(estimator.after(access, filled));
            estimatedIn = estimator.epoch;
        }
        double read = Math.min(size, access.stopsAfter() / Math.max(LEAST_YIELD, Math.min(1, perCandidate.rows())));
        return access.recordsToOpen() + read * perCandidate.records();
    }

    double averageCost() {
        double size = scope.estimator().opening(access).rows();
        return size <= 1 && (access.follows == null || access.counts()) ? size : cost(size);
    }

    long produced() {
        return producedIn == scope.openNumber ? produced : 0;
    }

    /** Starts on a batch's rows at {@code positions[from]} up to {@code positions[to]}. */
    void open(Matches batch, int[] positions, int from, int to) {
        input = batch;
        rows = positions;
        next = from;
        end = to;
        refused = produced() == 0 ? 0 : refused;
        produced = produced();
        producedIn = scope.openNumber;
        stopsAfter = access.stopsAfter();
        Transaction transaction = execution.transaction();
        alone = stopsAfter != Long.MAX_VALUE
                || (extension().equalities != null
                        && (to - from <= Stage.FEW_ROWS
                                ? transaction.wantsFilters()
                                : transaction.wantsNarrowReads() && access.usuallyUsesFilter()));
        singly = alone || (scope.stopsAtFirst && !access.counts() && !(access instanceof Between));
        rowIsOpen = !singly;
        if (execution.profiling) {
            expect(from, to);
        }
        if (!singly) {
            long started = execution.profileClock();
            long before = transaction.recordsRead();
            access.open(new Access.Input(batch, positions, from, to, filled, scope.eager, null));
            records += transaction.recordsRead() - before;
            nanos += execution.profileClock() - started;
        }
    }

    private void expect(int from, int to) {
        opens += to - from;
        for (int i = from; i < to; i++) {
            scope.facts.row.moveTo(input, rows[i]);
            expectedCandidates += expectedForRow();
        }
    }

    private double expectedForRow() {
        long size = access instanceof Between || access instanceof PathBetween ? 1 : access.size();
        return Math.min(size == Access.UNUSABLE ? access.estimate() : size, access.stopsAfter());
    }

    /** The next candidates that pass the checks, never none; or null. */
    @Nullable
    Matches next() {
        long started = execution.profileClock();
        long before = execution.transaction().recordsRead();
        Extension extended = extension();
        Matches batch = null;
        while (batch == null && (rowIsOpen || (singly && next < end))) {
            execution.checkInterrupt();
            int capacity = capacity();
            extended.candidates.makeRoom(capacity);
            int count =
                    singly ? readSingly(extended.candidates, capacity) : access.read(extended.candidates, 0, capacity);
            rowIsOpen &= singly || count == capacity;
            produced += count;
            candidates += count;
            batch = count == 0 ? null : extended.of(input, count, alone);
            refused += count - (batch == null ? 0 : batch.size);
        }
        records += execution.transaction().recordsRead() - before;
        nanos += execution.profileClock() - started;
        results += batch == null ? 0 : batch.size;
        return batch;
    }

    boolean isDrained() {
        return !rowIsOpen && !(singly && next < end);
    }

    /** For a consumer that may stop early, a batch grows with the work so far, so at most half of that is wasted. */
    private int capacity() {
        long wanted = scope.eager
                ? Batch.MAX_ROWS
                : extension().completes ? Math.max(refused, scope.demand) : Math.max(produced, end - next);
        // With room for two, it shows when there is just one.
        return (int) Math.min(Math.max(2, wanted), execution.memory.maxRows());
    }

    /** A row that has more candidates than its chunk ends the batch, and goes on only if those did not settle it. */
    private int readSingly(Candidates out, int capacity) {
        int count = 0;
        rowIsOpen &= !scope.isSettled(input.origins[rows[Math.max(0, next - 1)]]);
        while (count < capacity && (rowIsOpen || (next < end && (count == 0 || !alone)))) {
            if (!rowIsOpen && !openRow()) {
                continue;
            }
            int limit = Math.min(capacity, count + chunk);
            count = access.read(out, count, limit);
            if (count == limit) {
                chunk = Math.min(Batch.MAX_ROWS, 2 * chunk);
                break;
            }
            rowIsOpen = false;
        }
        return count;
    }

    private boolean openRow() {
        int position = rows[next++];
        if (scope.isSettled(input.origins[position])) {
            return false;
        }
        scope.facts.row.moveTo(input, position);
        Equalities equalities = alone ? extension().equalities : null;
        ValueFilter filter = equalities == null ? null : equalities.open(access);
        access.open(new Access.Input(input, rows, next - 1, next, filled, scope.eager && !scope.stopsAtFirst, filter));
        boolean ordered = stopsAfter != Long.MAX_VALUE;
        chunk = (int) Math.max(
                1,
                Math.min(Batch.MAX_ROWS, ordered && !extension().completes ? 1 : scope.stopsAtFirst ? 2 : stopsAfter));
        rowIsOpen = true;
        return true;
    }

    void describeRun(PlanReport report, int depth) {
        if (opens > 0) {
            report.lines().add(line(depth, opens, expectedCandidates, "", results, records));
            report.advice().addAll(IndexAdvice.after(scope, this, (double) candidates / opens));
            describeInside(report, depth, opens, expectedCandidates);
            if (following != null) {
                following.describeRun(report, depth);
            }
        }
    }

    void describePlan(PlanReport report, int depth, double inputs, @Nullable Matches sample, String alternatives) {
        if (sample != null) {
            scope.facts.row.moveTo(sample, sample.rows[0]);
        }
        double size = sample != null ? expectedForRow() : Math.min(access.estimate(), access.stopsAfter());
        report.lines().add(line(depth, inputs, inputs * size, alternatives, PlanReport.NOT_RUN, PlanReport.NOT_RUN));
        report.advice().addAll(IndexAdvice.after(scope, this, size));
        describeInside(report, depth, inputs, inputs * size);
        Matches only = null;
        if (sample != null && size == 1 && !access.counts()) {
            open(sample, sample.rows, 0, 1);
            only = next();
        }
        double rowsAfter =
                inputs * size * scope.estimator().testing(access, filled).rows();
        following().describePlan(report, depth, rowsAfter, only != null && only.size == 1 ? only : null);
    }

    private void describeInside(PlanReport report, int depth, double inputs, double tested) {
        Pipeline inner = access.inside();
        if (inner != null) {
            inner.describe(report, depth + 1, inputs);
        }
        for (Check check : extension().checks) {
            check.evaluator();
            check.inside.forEach(pipeline -> pipeline.describe(report, depth + 1, tested));
        }
    }

    private PlanReport.Line line(int depth, double inputs, double found, String alternatives, long rowsOut, long read) {
        StringJoiner tests = new StringJoiner(" and ", " where ", "").setEmptyValue("");
        extension().checks.forEach(check -> tests.add(execution.text().of(check.condition)));
        Estimate each = scope.estimator().testing(access, filled);
        return new PlanReport.Line(
                depth,
                access.operator(),
                access.detail() + tests + alternatives,
                (long) Math.ceil(found * each.rows()),
                (long) Math.ceil(inputs * access.recordsToOpen() + found * each.records()),
                rowsOut,
                read,
                rowsOut == PlanReport.NOT_RUN ? PlanReport.NOT_RUN : nanos);
    }
}
