package dev.catena.engine.internal.search;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Slot;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Estimate;
import dev.catena.engine.internal.run.Operator;
import dev.catena.engine.internal.run.PlanCompiler;
import dev.catena.engine.internal.run.PlanReport;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The operator of a match. It plans when it is first used, and again when names, indexes or counts have changed. */
public final class Search extends Operator {
    private static final int ROWS_WORTH_SHARING = 64;
    private static final int RUNS_BETWEEN_DRIFT_CHECKS = 64;

    private final PlanCompiler compiler;
    private final Node.Match match;
    private final Layout inputLayout;
    private final List<Variable> found;
    private final ColumnCopy carried;
    private final Batch output = new Batch();
    private final Runnable release = this::release;

    private @Nullable Scope scope;
    private @Nullable ColumnCopy slots;
    private boolean tallies;
    private long checkedVersion;
    private long runNumber;
    private long lastSnapshot;
    private int opens;

    private @Nullable Batch input;
    private boolean started;
    private @Nullable Step running;
    private @Nullable Matches complete;
    private int next;
    private int[] positions = {};
    private int[] origins = {};

    /** @param live which variables are read after it */
    public Search(PlanCompiler compiler, Node.Match match, Layout input, Predicate<Variable> live) {
        super(compiler.execution(), new Layout());
        this.compiler = compiler;
        this.match = match;
        this.inputLayout = input;
        this.carried = new ColumnCopy(execution, input.variables(live), input, layout);
        this.found = match.pattern().slots().stream()
                .filter(slot -> !slot.given())
                .map(Slot::variable)
                .filter(live)
                .toList();
        found.forEach(layout::add);
    }

    private Scope scope() {
        long version = execution.version();
        if (scope != null && checkedVersion == version) {
            return scope;
        }
        checkedVersion = version;
        boolean newRun = runNumber != execution.runNumber();
        if (newRun) {
            runNumber = execution.runNumber();
            execution.onEnd(release);
        }
        long snapshot = execution.transaction().snapshotNumber();
        boolean checksDrift =
                !execution.profiling && (++opens % RUNS_BETWEEN_DRIFT_CHECKS == 0 || snapshot != lastSnapshot);
        lastSnapshot = snapshot;
        if (scope == null
                || scope.catalog.isOutdated()
                || (checksDrift && scope.catalog.hasDrifted())
                || (newRun && scope.catalog.suitsOtherValues())) {
            release();
            scope = new Scope(compiler, match, inputLayout, found::contains);
            slots = new ColumnCopy(execution, found, scope.facts.layout, layout);
            tallies = found.isEmpty() && (scope.stopsAtFirst || match.goal().repeats() == Goal.Repeats.COUNTED);
        }
        return scope;
    }

    private void release() {
        if (scope != null) {
            scope.release();
        }
    }

    @Override
    public void open() {
        input = null;
    }

    @Override
    public void push(Batch rows) {
        input = rows;
        started = false;
    }

    @Override
    public @Nullable Batch pull(int demand) {
        Batch rows = input;
        if (rows == null) {
            return null;
        }
        Scope plan = started ? Objects.requireNonNull(scope) : scope();
        plan.demand = tallies ? 1 : demand;
        plan.eager = plan.stopsAtFirst ? rows.size > Stage.FEW_ROWS : demand == ALL || tallies;
        if (!started) {
            start(plan, rows);
        }
        do {
            int count = tallies ? takeTallies(plan, rows, capacity(demand)) : takeMatches(plan, capacity(demand));
            if (count == 0) {
                input = null;
                return null;
            }
            assemble(plan, rows, count);
        } while (output.size == 0);
        return output;
    }

    @Override
    public boolean isDrained() {
        if (input == null || !started || tallies) {
            return input == null || started;
        }
        return (complete == null || next == complete.size)
                && (running == null || running.isDrained())
                && (Objects.requireNonNull(scope).merging.isEmpty()
                        || scope.merging.stream().allMatch(Step::isDrained));
    }

    private void start(Scope plan, Batch rows) {
        started = true;
        complete = null;
        next = 0;
        plan.openNumber++;
        Matches entered = plan.entry.enter(rows);
        int candidates = entered.size;
        if (tallies) {
            plan.tallies = Batch.withRoom(plan.tallies, rows.extent);
            Arrays.fill(plan.tallies, 0, rows.extent, 0);
        }
        running = candidates == 0 ? null : plan.root();
        if (running != null) {
            running.open(entered);
        }
        if (tallies) {
            tally(plan, candidates);
        }
    }

    private void tally(Scope plan, int candidates) {
        int settled = 0;
        for (Matches matches;
                !(plan.stopsAtFirst && settled == candidates) && (matches = nextMatches(plan)) != null; ) {
            for (int i = 0; i < matches.size; i++) {
                int origin = matches.origins[matches.rows[i]];
                settled += plan.tallies[origin] == 0 ? 1 : 0;
                plan.tallies[origin] =
                        plan.counts ? Math.addExact(plan.tallies[origin], matches.weight(matches.rows[i])) : 1;
            }
        }
    }

    private @Nullable Matches nextMatches(Scope plan) {
        while (running != null) {
            Matches matches = running.next();
            if (matches != null) {
                plan.facts.row.delivered += matches.size;
                return matches;
            }
            running = nextToFlush(plan);
        }
        return null;
    }

    /** A step is listed before those below it, so each is flushed after everything that feeds it. */
    private static @Nullable Step nextToFlush(Scope plan) {
        for (int i = 0; i < plan.merging.size(); i++) {
            if (plan.merging.get(i).flush()) {
                return plan.merging.get(i);
            }
        }
        return null;
    }

    private int takeTallies(Scope plan, Batch rows, int capacity) {
        origins = Batch.withRoom(origins, Math.min(capacity, rows.size));
        int count = 0;
        for (; next < rows.size && count < capacity; next++) {
            origins[count] = rows.rows[next];
            count += plan.tallies[rows.rows[next]] > 0 ? 1 : 0;
        }
        return count;
    }

    private int takeMatches(Scope plan, int capacity) {
        if (complete == null || next == complete.size) {
            complete = nextMatches(plan);
            next = 0;
        }
        if (complete == null) {
            return 0;
        }
        int count = Math.min(capacity, complete.size - next);
        positions = Batch.withRoom(positions, count);
        origins = Batch.withRoom(origins, count);
        for (int i = 0; i < count; i++) {
            positions[i] = complete.rows[next++];
            origins[i] = complete.origins[positions[i]];
        }
        return count;
    }

    private void assemble(Scope plan, Batch rows, int count) {
        output.reset(count);
        carried.gather(rows, origins, output);
        if (tallies) {
            output.multiplyBy(plan.counts ? plan.tallies : null, origins);
        } else {
            Matches matches = Objects.requireNonNull(complete);
            ColumnCopy copy = Objects.requireNonNull(slots);
            copy.gather(matches, positions, output);
            output.multiplyBy(matches.weights, positions);
            if (execution.transaction().writeCount() > 0) {
                dropRemoved();
            }
            if (execution.writes) {
                copy.boxElements(output);
            }
        }
        output.multiplyBy(rows.weights, origins);
    }

    /** The consumer may have removed some since they were found. */
    private void dropRemoved() {
        for (Variable variable : found) {
            Vector elements = output.column(layout.columnOf(variable));
            int[] kept = output.selection();
            int count = 0;
            for (int i = 0; i < output.size; i++) {
                int row = output.rows[i];
                kept[count] = row;
                count += elements.type.isElement()
                                && execution.transaction().hasRemoved(elements.type.kind(), elements.longs[row])
                        ? 0
                        : 1;
            }
            output.select(count);
        }
    }

    @Override
    public @Nullable Variable shareableVariable() {
        Scope plan = Objects.requireNonNull(scope);
        if (plan.entry.input().size >= ROWS_WORTH_SHARING && plan.facts.given != Slots.NONE) {
            return plan.facts.variable(Slots.first(plan.facts.given));
        }
        List<Move> filling = plan.moves.stream()
                .filter(move -> !move.access.counts() && move.produced() > 1 && slotToShare(plan, move) >= 0)
                .toList();
        return filling.stream()
                .filter(move -> move.produced() >= ROWS_WORTH_SHARING)
                .findFirst()
                .or(() -> filling.stream().max(Comparator.comparingLong(Move::produced)))
                .map(move -> plan.facts.variable(slotToShare(plan, move)))
                .orElse(null);
    }

    private static int slotToShare(Scope plan, Move move) {
        int slot = move.access.reaches() >= 0 ? move.access.reaches() : Slots.first(move.access.fills);
        return plan.facts.holdsPath(slot) ? -1 : slot;
    }

    @Override
    protected String name() {
        return "Match";
    }

    @Override
    public Estimate estimate(double inputs) {
        Scope plan = scope();
        Estimate each = plan.estimator().completing(plan.facts.given);
        return tallies
                ? new Estimate(each.records() / (plan.counts ? 1 : Math.max(1, each.rows())), Math.min(1, each.rows()))
                : each;
    }

    @Override
    public void describe(PlanReport report, int depth, double inputs, double openings) {
        Scope plan = execution.profiling && scope != null ? scope : scope();
        for (Check check : plan.entry.checks) {
            check.evaluator();
            check.inside.forEach(pipeline -> pipeline.describe(report, depth + 1, inputs * openings));
        }
        if (execution.profiling) {
            plan.root().describeRun(report, depth);
            return;
        }
        Uses uses = Uses.of(match);
        Matches sample = null;
        plan.eager = true;
        if (uses.inputs().isEmpty()) {
            Batch nothing = new Batch();
            nothing.reset(1);
            plan.tallies = new long[1];
            sample = uses.readsParameters() && execution.parameters() == null ? null : plan.entry.enter(nothing);
        }
        plan.root().describePlan(report, depth, inputs * openings, sample != null && sample.size == 1 ? sample : null);
    }
}
