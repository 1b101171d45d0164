package dev.catena.engine.internal.search;

import dev.catena.engine.internal.access.Access;
import dev.catena.engine.internal.access.Expand;
import dev.catena.engine.internal.access.IndexSource;
import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.engine.internal.run.PlanReport;
import dev.catena.storage.ElementRemovedException;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Completes rows in which a certain set of slots is filled, choosing for each row the move that is cheapest for it. */
final class Stage implements Step {
    /** Up to here each row is looked at by itself. In a longer batch, only those for which the usual move is long. */
    static final int FEW_ROWS = 8;

    /** Up to here the same holds in a transaction that writes, where the shorter side of a hop is also the safer. */
    private static final int MANY_ROWS = 255;

    /** A move further from the written order must be this much cheaper, so that near ties keep the expected order. */
    private static final double MARGIN = 1.25;

    /** With no more candidates than this, it does not pay to try out an access that is costly to size. */
    private static final long FEW_CANDIDATES = 32;

    /** How many more candidates a transaction that writes will test, so as not to depend on all edges of a type. */
    private static final long CANDIDATES_WORTH_A_CONFLICT = 1024;

    private final Scope scope;
    private final Catalog catalog;
    private final Move[] moves;
    private final long[] sizes;
    private long[] usualSizes = {};

    private Matches input = new Matches();

    /** The positions of the rows in the order in which they are taken, and the move for each position. */
    private int[] order = {};

    private int[] grouped = {};
    private int[] choices = {};
    private int common;
    private int count;
    private int next;
    private @Nullable Move move;
    private @Nullable Step below;

    Stage(Scope scope, long filled, List<Access> accesses) {
        if (accesses.isEmpty()) {
            throw new IllegalArgumentException("The pattern's conditions wait for each other");
        }
        this.scope = scope;
        this.catalog = scope.catalog;
        this.moves =
                accesses.stream().map(access -> new Move(scope, access, filled)).toArray(Move[]::new);
        this.sizes = new long[moves.length];
        scope.moves.addAll(List.of(moves));
    }

    @Override
    public void open(Matches rows) {
        input = rows;
        order = rows.rows;
        count = rows.size;
        next = 0;
        move = null;
        below = null;
        common = 0;
        if (moves.length > 1) {
            assign();
        }
    }

    @Override
    public @Nullable Matches next() {
        while (true) {
            Matches complete = below == null ? null : below.next();
            if (complete != null) {
                return complete;
            }
            Matches extended = move == null ? null : move.next();
            below = move == null || extended == null ? null : move.following();
            if (below != null && extended != null) {
                below.open(extended);
            } else if (next < count) {
                startMove();
            } else {
                move = null;
                return null;
            }
        }
    }

    @Override
    public boolean isDrained() {
        return next == count && (move == null || move.isDrained()) && (below == null || below.isDrained());
    }

    /** On the longest run of rows that have chosen alike. */
    private void startMove() {
        int from = next;
        int choice = common >= 0 ? common : choices[order[from]];
        next = common >= 0 ? count : from;
        while (next < count && choices[order[next]] == choice) {
            next++;
        }
        move = moves[choice];
        move.open(input, order, from, next);
    }

    private void assign() {
        choices = Batch.withRoom(choices, input.extent);
        boolean narrow = count > FEW_ROWS && catalog.view().wantsNarrowReads();
        int usual = count > (narrow ? MANY_ROWS : FEW_ROWS) ? usualMove() : -1;
        usual = narrow && usual >= 0 && hasNarrower(moves[usual]) ? -1 : usual;
        common = usual;
        if (usual >= 0 && moves[usual].access.counts()) {
            return;
        }
        usualSizes = Batch.withRoom(usualSizes, input.extent);
        boolean sized = usual >= 0 && !seeksBesideHop(moves[usual]) && moves[usual].access.sizes(input, usualSizes);
        for (int i = 0; i < count; i++) {
            int row = order[i];
            choices[row] = sized && usualSizes[row] <= FEW_CANDIDATES
                    ? usual
                    : choose(row, sized ? usualSizes[row] : Access.UNUSABLE);
            common = i == 0 || choices[row] == common ? choices[row] : -1;
        }
        if (common < 0 && !scope.keepsOrder(input)) {
            group();
        }
    }

    /** A row with an edge or none is then better off without the seek, and must not meet an error in its key. */
    private boolean seeksBesideHop(Move usual) {
        return usual.access.follows == null && Arrays.stream(moves).anyMatch(other -> other.access.follows != null);
    }

    /** Whether {@link #narrowed} is likely to prefer another move for some row. */
    private boolean hasNarrower(Move usual) {
        return usual.scansEdges()
                || Arrays.stream(moves)
                        .anyMatch(other -> other.narrowness().compareTo(usual.narrowness()) > 0
                                && !(other.access.unwrapped() instanceof IndexSource seek && !seek.seeksValues()));
    }

    private void group() {
        grouped = Batch.withRoom(grouped, count);
        int placed = 0;
        for (int choice = 0; placed < count; choice++) {
            for (int i = 0; i < count; i++) {
                if (choices[order[i]] == choice) {
                    grouped[placed++] = order[i];
                }
            }
        }
        order = grouped;
    }

    /** The move that is cheapest for an average row. */
    private int usualMove() {
        scope.facts.row.moveTo(input, order[0]);
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < moves.length; i++) {
            Access access = moves[i].access;
            if (access.counts() && access.size() == 1) {
                return i;
            } else if (!access.counts() && (best < 0 || beats(moves[i].averageCost(), least))) {
                least = moves[i].averageCost();
                best = i;
            }
        }
        return refines(least * count) ? usualMove() : best;
    }

    private boolean refines(double records) {
        return records > Estimator.RECORDS_WORTH_A_SAMPLE
                && (scope.eager || catalog.view().recordsRead() > Estimator.RECORDS_WORTH_A_SAMPLE)
                && scope.estimator().refine();
    }

    /**
     * The number of the move for one row.
     *
     * @param usualSize that of the batch's usual move, if it has one. Its rows share what lies beyond, which estimates
     *     leave out, so one row does not start again from a longer scan.
     */
    private int choose(int position, long usualSize) {
        scope.facts.row.moveTo(input, position);
        try {
            long fewest = Access.UNUSABLE;
            for (int pass = 0; pass < 2; pass++) {
                for (int i = 0; i < moves.length; i++) {
                    Access access = moves[i].access;
                    if (access.isCostlyToSize() == (pass == 1)) {
                        sizes[i] = pass == 1 && fewest <= FEW_CANDIDATES ? Access.UNUSABLE : access.size();
                        sizes[i] = access.follows == null && sizes[i] > usualSize ? Access.UNUSABLE : sizes[i];
                        fewest = Math.min(fewest, sizes[i]);
                        if (fewest <= 1) {
                            // It cannot multiply the rows, so it is never a mistake.
                            return narrowed(i, fewest);
                        }
                    }
                }
            }
            int cheapest = cheapest();
            return catalog.view().wantsNarrowReads() ? narrowed(cheapest, sizes[cheapest]) : cheapest;
        } catch (ElementRemovedException removed) {
            // The consumer removed a vertex of the row while the search was paused, and no move will find anything.
            return IntStream.range(0, moves.length)
                    .filter(i -> moves[i].access instanceof Expand)
                    .findFirst()
                    .orElseThrow(() -> removed);
        }
    }

    /**
     * The move, or one that costs little more and depends on less. Reading a hub's few edges is as cheap as finding
     * the one neighbour that is wanted, but conflicts with every other writer to that hub.
     */
    private int narrowed(int cheapest, long size) {
        boolean scansEdges = moves[cheapest].scansEdges();
        if (!(scansEdges || moves[cheapest].access.follows != null)
                || !catalog.view().wantsFilters()) {
            return cheapest;
        }
        long allowance = catalog.view().wantsNarrowReads() ? CANDIDATES_WORTH_A_CONFLICT : FEW_CANDIDATES;
        int best = cheapest;
        for (int i = 0; i < moves.length; i++) {
            Move other = moves[i];
            if (other.narrowness().compareTo(moves[best].narrowness()) > 0 && !other.access.isCostlyToSize()) {
                // A value may be a common one, so beside a hop it must single out one candidate.
                long besideHop = other.narrowness() == Move.Narrowness.BY_ID ? FEW_CANDIDATES : 1;
                best = other.access.size() <= (scansEdges ? 2 * size + allowance : besideHop) ? i : best;
            }
        }
        return best;
    }

    /** Whether a later move's cost is low enough to take it in place of an earlier one. */
    private static boolean beats(double cost, double earlierCost) {
        return cost * MARGIN < earlierCost;
    }

    private int cheapest() {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < moves.length; i++) {
            double cost = sizes[i] == Access.UNUSABLE ? least : moves[i].cost(sizes[i]);
            if (sizes[i] != Access.UNUSABLE && (best < 0 || beats(cost, least))) {
                least = cost;
                best = i;
            }
        }
        return refines(least) ? cheapest() : Math.max(0, best);
    }

    @Override
    public void describeRun(PlanReport report, int depth) {
        for (Move each : moves) {
            each.describeRun(report, depth);
        }
    }

    @Override
    public void describePlan(PlanReport report, int depth, double rows, @Nullable Matches sample) {
        Move chosen = moves[0];
        if (sample != null) {
            open(sample);
            chosen = moves[common];
        } else {
            refines(Arrays.stream(moves).mapToDouble(Move::averageCost).min().orElse(0) * rows);
            for (Move other : moves) {
                chosen = beats(other.averageCost(), chosen.averageCost()) ? other : chosen;
            }
        }
        chosen.describePlan(report, depth, rows, sample, sample == null ? alternatives(chosen) : "");
    }

    /** The other ways to the same slots, which a row takes when its degrees make them cheaper. */
    private String alternatives(Move chosen) {
        StringJoiner text = new StringJoiner(" or ", " (or, by the row's degrees, ", ")").setEmptyValue("");
        for (Move other : moves) {
            if (other != chosen && chosen.access.follows != null && (other.access.fills & chosen.access.fills) != 0) {
                text.add(other.access.operator() + " " + other.access.detail());
            }
        }
        return text.toString();
    }
}
