package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Goal;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The search for one list of constraints: a whole pattern, or the inside of a semi- or anti-join. */
final class Scope {
    private static final long NOT_ON_TRIAL = -1;

    final Catalog catalog;
    final SlotFacts facts;
    final Accesses accesses;
    final Goal goal;

    /** Slots that are filled before it opens. */
    final long given;

    /** Slots that are filled in a match. */
    final long all;

    /** Whether the number of ways to a result matters. */
    final boolean counts;

    /** Checks that need none of its own slots. */
    final Check[] firstChecks;

    long openNumber;

    @Nullable
    Stage firstStage;

    private final Row row;
    private final @Nullable Results results;
    private final Node root;
    private final List<Node> collecting = new ArrayList<>(0);
    private @Nullable Estimator estimator;
    private @Nullable Node running;
    private int flushed;
    private long trialCandidates = NOT_ON_TRIAL;
    private long candidatesMet;

    Scope(Catalog catalog, List<Constraint> constraints, long given, long own, Goal goal, @Nullable SlotFacts outer) {
        this.catalog = catalog;
        this.row = catalog.row;
        this.facts = new SlotFacts(catalog, constraints, outer);
        this.given = given;
        this.goal = goal;
        this.all = own | given;
        this.counts = !(goal instanceof Goal.Distinct || goal instanceof Goal.DistinctCount);
        this.results = counts
                ? null
                : new Results(row, goal.needs(), !(goal instanceof Goal.Distinct distinct) || distinct.once());
        this.accesses = new Accesses(catalog, facts, constraints, all & ~given, goal);
        List<Check> due = new ArrayList<>(0);
        for (Check check : facts.checks) {
            if (Slots.hasAll(given, check.needs)) {
                due.add(check);
            }
        }
        this.firstChecks = due.toArray(new Check[0]);
        this.firstStage = stage(given);
        Node first = towardsGoal(firstStage, Slots.hasAll(given, goal.needs()));
        this.root = goal instanceof Goal.DistinctCount ? new Summed(row, first) : first;
    }

    void open() {
        openWithin(NOT_ON_TRIAL);
    }

    /** Opens a search that gives up, rather than start on more than so many candidates in all. */
    void openWithin(long candidates) {
        trialCandidates = candidates;
        candidatesMet = 0;
        openNumber++;
        flushed = 0;
        running = null;
        if (Move.passesUnlessRemoved(firstChecks)) {
            if (results != null) {
                results.reset();
            }
            root.open(1);
            running = root;
        }
    }

    boolean next() {
        while (running != null) {
            if (running.next()) {
                row.count = goal instanceof Goal.Distinct ? 1 : row.count;
                return true;
            }
            running = nextToFlush();
        }
        return false;
    }

    /** A node is made before those below it, so this order flushes each after everything that feeds it. */
    private @Nullable Node nextToFlush() {
        while (flushed < collecting.size()) {
            if (collecting.get(flushed++) instanceof MergedVisits merged && merged.flush()) {
                return merged;
            }
        }
        return null;
    }

    boolean isOnTrial() {
        return trialCandidates != NOT_ON_TRIAL;
    }

    boolean affords(long candidates) {
        if (candidatesMet <= trialCandidates) {
            candidatesMet += candidates;
        }
        return candidatesMet <= trialCandidates;
    }

    long candidatesMet() {
        return candidatesMet;
    }

    Estimator estimator() {
        if (estimator == null) {
            estimator = new Estimator(facts, accesses, all);
        }
        return estimator;
    }

    Estimator.Estimate estimate() {
        return estimator().completing(given);
    }

    Node nodeAfter(Move move) {
        long filled = move.access.after(move.filled);
        boolean hadGoal = Slots.hasAll(move.filled, goal.needs());
        boolean hasGoal = Slots.hasAll(filled, goal.needs());
        move.nextStage = stage(filled);
        Node node = move.nextStage == null ? null : merging(move, move.nextStage, hasGoal);
        return towardsGoal(node, hasGoal && !hadGoal);
    }

    private @Nullable Stage stage(long filled) {
        return Slots.hasAll(filled, all) ? null : new Stage(this, filled, accesses.applicable(filled));
    }

    private Node towardsGoal(@Nullable Node rest, boolean goalJustFilled) {
        if (goalJustFilled && results != null) {
            return new OncePerResult(results, rest);
        } else if (rest == null) {
            return new Completion(row);
        }
        return goalJustFilled && goal instanceof Goal.Counts ? new Summed(row, rest) : rest;
    }

    /** Where a move leaves its start behind, rows that arrive at the same vertex have the same completions. */
    private Node merging(Move move, Stage stage, boolean hasGoal) {
        int reached = move.access.reaches();
        if (reached < 0 || !catalog.planned || goal instanceof Goal.Rows || goal instanceof Goal.Top) {
            return stage;
        }
        long filled = move.access.after(move.filled);
        long live = filled & (facts.awaited(filled) | goal.needs());
        if ((live & move.access.requires) != Slots.NONE || !Slots.has(live, reached) || !onlyVertices(live & ~given)) {
            return stage;
        }
        Context context = new Context(this, live & ~given & ~Slots.of(reached));
        Node node;
        if (!counts) {
            node = new FirstVisits(row, reached, context, stage);
        } else if (goal instanceof Goal.Counts && hasGoal) {
            node = new RememberedTotals(row.account(), reached, context, stage);
        } else {
            node = new MergedVisits(row, reached, context, stage);
        }
        collecting.add(node);
        return node;
    }

    private boolean onlyVertices(long slots) {
        for (long rest = slots; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            if (row.kind(Slots.first(rest)) != Kind.VERTEX) {
                return false;
            }
        }
        return true;
    }

    void release() {
        running = null;
        accesses.release();
        facts.checks.forEach(Check::release);
        collecting.forEach(Node::release);
        if (results != null) {
            results.release();
        }
    }
}
