package dev.catena.engine.internal.search;

import dev.catena.engine.internal.access.Access;
import dev.catena.engine.internal.access.Accesses;
import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.Optimisation;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.engine.internal.run.PlanCompiler;
import dev.catena.storage.internal.Kind;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One plan for a pattern: the tree of its steps, and the state that they share. */
final class Scope {
    final PatternFacts facts;
    final Catalog catalog;
    final Execution execution;
    final Accesses accesses;
    final Goal goal;

    /** The slots of its own that the consumer reads. */
    final long needs;

    /** Whether the number of ways to a result matters. */
    final boolean counts;

    /** Whether the consumer wants to know of each input row only whether it has a match. */
    final boolean stopsAtFirst;

    final boolean factorises;
    final Entry entry;

    /** Every move and step that has been built, each before those below it. */
    final List<Move> moves = new ArrayList<>();

    final List<MergedVisits> merging = new ArrayList<>(0);

    /** How many matches the consumer will read, and whether it reads them all. */
    int demand;

    boolean eager;

    /** Grows with each batch of input. */
    long openNumber;

    /** By input position: the weight of the matches so far, where they are only counted. */
    long[] tallies = {};

    private final List<Runnable> releases = new ArrayList<>(0);
    private @Nullable Estimator estimator;
    private @Nullable Step root;

    /** @param input the layout of the rows that it extends */
    Scope(PlanCompiler compiler, Node.Match match, Layout input, Predicate<Variable> wanted) {
        this.facts = new PatternFacts(compiler, match.pattern(), match.goal().reads());
        this.catalog = facts.catalog;
        this.execution = catalog.execution;
        this.goal = match.goal();
        this.needs = facts.slotsOf(facts.variables(facts.all & ~facts.given).stream()
                .filter(wanted)
                .toList());
        this.counts = goal.repeats() != Goal.Repeats.IGNORED;
        this.stopsAtFirst = !counts && needs == Slots.NONE;
        this.factorises = catalog.uses(Optimisation.FACTORISE) && (!counts || goal.repeats() == Goal.Repeats.COUNTED);
        this.accesses = new Accesses(facts, goal, needs);
        this.entry = new Entry(facts, input);
    }

    Step root() {
        if (root == null) {
            root = stepAt(facts.given, null);
        }
        return root;
    }

    Estimator estimator() {
        if (estimator == null) {
            estimator = new Estimator(this);
        }
        return estimator;
    }

    /** Whether matches must come in the order of their rows. A few always do, since that costs nothing. */
    boolean keepsOrder(Batch rows) {
        return goal.ordered() || rows.size <= Stage.FEW_ROWS;
    }

    boolean isSettled(int origin) {
        return stopsAtFirst && tallies[origin] > 0;
    }

    /** The filled slots whose values something is still going to read. */
    long live(long filled) {
        return filled & (facts.awaited(filled) | needs);
    }

    /** Where a move leaves slots behind, rows that arrive at the same vertex have the same completions. */
    Step stepAfter(Move move) {
        long filled = move.access.after(move.filled);
        long live = live(filled) & ~facts.given;
        Step step = stepAt(filled, move);
        boolean converges = catalog.planned
                && move.access.reaches() >= 0
                && Slots.has(live, move.access.reaches())
                && (live(filled) & move.access.requires) == Slots.NONE
                && Slots.stream(live).allMatch(slot -> facts.kind(slot) == Kind.VERTEX);
        if (!converges
                || step instanceof Completion
                || goal.repeats() == Goal.Repeats.LISTED
                || (counts && accesses.hasOrder())) {
            return step;
        } else if (!counts) {
            return step instanceof Subtotal && needs == Slots.NONE
                    ? step
                    : releasing(new FirstVisits(this, live, step));
        } else if (Slots.hasAll(filled, needs) && factorises) {
            return step;
        }
        MergedVisits merged = releasing(new MergedVisits(this, filled, live, move, step));
        merging.add(merged);
        return merged;
    }

    private <S extends ForwardingStep> S releasing(S step) {
        releases.add(step::release);
        return step;
    }

    /** @param arrival the move that has just filled some slots, if any has */
    Step stepAt(long filled, @Nullable Move arrival) {
        long rest = facts.all & ~filled;
        if (rest == Slots.NONE) {
            return new Completion();
        }
        List<Access> applicable = accesses.applicable(filled, rest);
        if (!factorises || (applicable.size() == 1 && applicable.get(0).isForced())) {
            return new Stage(this, filled, applicable);
        }
        LongList components = facts.components(rest);
        long[] unread = components
                .longStream()
                .filter(component -> (component & needs) == Slots.NONE)
                .toArray();
        if (unread.length == 0) {
            return new Stage(this, filled, applicable);
        }
        for (long component : unread) {
            List<Access> ways = accesses.applicable(filled, component);
            if (ways.stream().anyMatch(way -> way.counts() && way.fills == component && way.size() == 1)) {
                return new Stage(this, filled, ways);
            }
        }
        if (components.size() == 1) {
            boolean pays = arrival != null
                    && (needs != Slots.NONE || Subtotal.isByVertex(this, rest, arrival.access.reaches()));
            return pays ? releasing(new Subtotal(this, filled, rest, arrival)) : new Stage(this, filled, applicable);
        }
        long first = estimator().firstOf(components);
        return (first & needs) == Slots.NONE
                ? releasing(new Subtotal(this, filled, first, arrival))
                : new Stage(this, filled, accesses.applicable(filled, first));
    }

    /** Ends a run. The plan stays. */
    void release() {
        accesses.release();
        for (int i = 0; i < releases.size(); i++) {
            releases.get(i).run();
        }
        for (int i = 0; i < facts.checks.size(); i++) {
            facts.checks.get(i).inside.forEach(Pipeline::close);
        }
    }
}
