package dev.catena.engine.internal.search;

import dev.catena.engine.internal.access.Arrival;
import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.LongIds;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Estimate;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.PlanReport;
import dev.catena.engine.internal.run.Subplan;
import dev.catena.storage.internal.Kind;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies each row's weight by the number of matches of a part of the pattern that nobody reads, which a search of
 * its own counts. If the part hangs on one vertex, each vertex's number is worked out once, so that counting a tree or
 * a long walk costs its edges and not its paths.
 */
final class Subtotal extends ForwardingStep {
    private static final int ROWS_TO_JUDGE_BY = 2048;
    private static final int NO_SLOT = -1;

    private final long filled;
    private final long component;
    private final @Nullable Move arrival;
    private final Subplan part;

    /** Whether its numbers can be remembered, and by which slot; by none if the part hangs on nothing. */
    private final boolean remembers;

    private final int anchor;
    private @Nullable Step following;

    private final LongIds numbers = new LongIds();
    private long[] totals = {};
    private int known;
    private long version;
    private long rowsSeen;
    private boolean bypassed;

    /** By position: the number of the row's total. */
    private int[] totalOf = {};

    private int[] unknown = {};

    /** Figures for a profile. */
    private long inputs;

    private long results;
    private long records;
    private long nanos;

    Subtotal(Scope scope, long filled, long component, @Nullable Move arrival) {
        super(scope);
        PatternFacts facts = scope.facts;
        this.filled = filled;
        this.component = component;
        this.arrival = arrival;
        Goal goal = new Goal(scope.counts ? Goal.Repeats.COUNTED : Goal.Repeats.IGNORED, false);
        Plan plan = Plan.of(new Node.Match(facts.part(component), goal));
        this.part = new Subplan(facts.compiler.pipeline(plan, facts.layout, variable -> false, true), true);
        Set<Variable> beside = Uses.of(plan.nodes()).inputs();
        long slots = facts.slotsOf(beside);
        this.anchor = slots == Slots.NONE ? NO_SLOT : Slots.first(slots);
        this.remembers = beside.isEmpty() || isByVertex(scope, component, anchor);
    }

    /** Whether a component reads nothing from outside but one vertex. */
    static boolean isByVertex(Scope scope, long component, int slot) {
        PatternFacts facts = scope.facts;
        return slot >= 0
                && facts.kind(slot) == Kind.VERTEX
                && Uses.of(new Node.Match(facts.part(component))).inputs().equals(Set.of(facts.variable(slot)));
    }

    @Override
    Step following() {
        if (following == null) {
            following = scope.stepAt(filled | component, arrival);
        }
        return following;
    }

    @Override
    public void open(Matches input) {
        long started = scope.execution.profileClock();
        long before = scope.catalog.view().recordsRead();
        long now = scope.execution.version();
        if (version != now
                || !remembers
                || bypassed
                || !memory.resizeIfSpare(numbers.bytes() + 3L * Long.BYTES * known)) {
            forget();
        }
        // If the search is broken off, the totals are not good.
        version = -1;
        count(input, number(input));
        version = now;
        inputs += input.size;
        weigh(input);
        results += input.size;
        records += scope.catalog.view().recordsRead() - before;
        nanos += scope.execution.profileClock() - started;
        pass(input);
    }

    /** Finds each row's total, and returns how many rows must have theirs worked out. */
    private int number(Matches input) {
        totalOf = Batch.withRoom(totalOf, input.extent);
        unknown = Batch.withRoom(unknown, input.size);
        boolean looksUp = remembers && !bypassed;
        long[] vertices = anchor == NO_SLOT || !looksUp ? null : input.column(anchor).longs;
        long limit = scope.catalog.view().refLimit(Kind.VERTEX);
        int count = 0;
        for (int i = 0; i < input.size; i++) {
            int row = input.rows[i];
            int number =
                    looksUp ? numbers.putIfAbsent(vertices == null ? 0 : vertices[row], known, limit) : LongIds.NONE;
            if (number == LongIds.NONE) {
                number = known++;
                unknown[count++] = row;
            }
            totalOf[row] = number;
        }
        rowsSeen += input.size;
        if (looksUp && rowsSeen >= ROWS_TO_JUDGE_BY && rowsSeen == known) {
            bypassed = arrival != null && !mayRepeat(arrival);
        }
        return count;
    }

    private boolean mayRepeat(Move move) {
        Arrival hop = move.access.follows;
        return hop != null && move.access.reaches() == anchor
                ? hop.converges()
                : move.filled != Slots.NONE || move.access.fills != Slots.of(anchor);
    }

    private void count(Matches input, int rows) {
        if (totals.length < known) {
            totals = Arrays.copyOf(totals, Math.max(Batch.roomFor(known), 2 * totals.length));
        }
        Arrays.fill(totals, known - rows, known, 0);
        part.open(input, unknown, rows);
        for (Batch found = part.next(Operator.ALL); found != null; found = part.next(Operator.ALL)) {
            for (int i = 0; i < found.size; i++) {
                int total = totalOf[part.origins[found.rows[i]]];
                totals[total] = Math.addExact(totals[total], found.weight(found.rows[i]));
            }
        }
    }

    private void weigh(Matches input) {
        long[] weights = scope.counts ? input.weighted() : null;
        int[] kept = input.selection();
        int count = 0;
        for (int i = 0; i < input.size; i++) {
            int row = input.rows[i];
            long total = totals[totalOf[row]];
            if (weights != null) {
                weights[row] = Math.multiplyExact(weights[row], total);
            }
            kept[count] = row;
            count += total > 0 ? 1 : 0;
        }
        input.select(count);
    }

    private void forget() {
        numbers.clear();
        known = 0;
        memory.resize(0);
    }

    @Override
    void release() {
        forget();
        part.pipeline.close();
        totals = totals.length > Batch.MAX_ROWS ? LongArrays.EMPTY_ARRAY : totals;
        rowsSeen = 0;
        bypassed = false;
    }

    @Override
    public void describeRun(PlanReport report, int depth) {
        if (inputs > 0) {
            describe(report, depth, inputs, results, records);
            super.describeRun(report, depth);
        }
    }

    @Override
    public void describePlan(PlanReport report, int depth, double rows, @Nullable Matches sample) {
        double after = describe(report, depth, rows, PlanReport.NOT_RUN, PlanReport.NOT_RUN);
        super.describePlan(report, depth, after, null);
    }

    private double describe(PlanReport report, int depth, double rows, long rowsOut, long read) {
        Estimate each = scope.estimator().completing(scope.facts.all & ~component);
        double after = rows * Math.min(1, each.rows());
        String detail = scope.execution.text().of(scope.facts.variables(component), ", ")
                + (remembers && anchor != NO_SLOT ? " once for each " + scope.facts.name(anchor) : "");
        report.lines()
                .add(new PlanReport.Line(
                        depth,
                        scope.counts ? "Subtotal" : "SemiJoin",
                        detail,
                        (long) Math.ceil(after),
                        (long) Math.ceil(rows * each.records()),
                        rowsOut,
                        read,
                        rowsOut == PlanReport.NOT_RUN ? PlanReport.NOT_RUN : nanos));
        part.pipeline.describe(report, depth + 1, rows);
        return after;
    }
}
