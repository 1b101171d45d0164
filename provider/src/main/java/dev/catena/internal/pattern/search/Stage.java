package dev.catena.internal.pattern.search;

import dev.catena.storage.ElementRemovedException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Completes rows in which a certain set of slots is filled, choosing for each row the move that is cheapest for it. */
final class Stage implements Node {
    /** A move further from the written order must be this much cheaper, so that near ties keep the expected order. */
    private static final double MARGIN = 1.25;

    /** With no more candidates than this, it does not pay to try out an access that is costly to size. */
    private static final long FEW_CANDIDATES = 32;

    /** How many more candidates a transaction that writes will test, so as not to depend on all edges of a type. */
    private static final long CANDIDATES_WORTH_A_CONFLICT = 1024;

    final Move[] moves;
    private final Scope scope;
    private final Row row;
    private final long[] sizes;
    private @Nullable Move move;
    private @Nullable Node below;
    private long weight;

    Stage(Scope scope, long filled, List<Access> accesses) {
        if (accesses.isEmpty()) {
            throw new IllegalArgumentException("The pattern's operands and filters wait for each other");
        }
        this.scope = scope;
        this.row = scope.catalog.row;
        this.moves = new Move[accesses.size()];
        this.sizes = new long[moves.length];
        for (int i = 0; i < moves.length; i++) {
            moves[i] = new Move(scope, accesses.get(i), filled);
        }
    }

    @Override
    public void open(long rowWeight) {
        weight = rowWeight;
        below = null;
        move = start();
    }

    @Override
    public boolean next() {
        Move current = move;
        if (current == null) {
            return false;
        } else if (below != null && below.next()) {
            return true;
        }
        Node following = current.next();
        below = following;
        while (current.advance()) {
            following.open(Math.multiplyExact(weight, weightOf(current)));
            if (following.next()) {
                return true;
            }
        }
        move = null;
        return false;
    }

    @Override
    public long total(Row unused) {
        Move current = start();
        long total = 0;
        if (current != null) {
            Node following = current.next();
            if (current.access instanceof Expand expand && !row.profiling) {
                return expand.total(current.tests(), following);
            }
            while (current.advance()) {
                total = Math.addExact(total, Math.multiplyExact(weightOf(current), following.total(row)));
            }
        }
        return total;
    }

    private long weightOf(Move current) {
        return scope.counts ? current.access.weight : 1;
    }

    private @Nullable Move start() {
        long before = row.profiling ? row.view().recordsRead() : 0;
        try {
            Move chosen = choose();
            if (scope.isOnTrial() && !scope.affords(chosen.access.size())) {
                return null;
            }
            if (row.profiling) {
                chosen.expectedCandidates += chosen.expectedCandidates();
            }
            chosen.open();
            if (row.profiling) {
                chosen.records += row.view().recordsRead() - before;
            }
            return chosen;
        } catch (ElementRemovedException removed) {
            // The consumer removed a vertex of the row while the search was paused, and its edges went with it.
            return null;
        }
    }

    /** The move for the present row. */
    Move choose() {
        row.visitNumber++;
        if (moves.length == 1) {
            return moves[0];
        }
        long fewest = Access.UNUSABLE;
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < moves.length; i++) {
                Access access = moves[i].access;
                if (access.isCostlyToSize() == (pass == 1)) {
                    sizes[i] = pass == 1 && fewest <= FEW_CANDIDATES ? Access.UNUSABLE : access.size();
                    fewest = Math.min(fewest, sizes[i]);
                    if (fewest <= 1) {
                        // It cannot multiply the rows, so it is never a mistake.
                        return narrowed(moves[i], fewest);
                    }
                }
            }
        }
        Move cheapest = cheapest();
        return row.view().wantsNarrowReads() ? narrowed(cheapest, cheapest.access.size()) : cheapest;
    }

    /**
     * The move, or one that costs little more and depends on less. Reading a hub's few edges is as cheap as finding
     * the one neighbour that is wanted, but conflicts with every other writer to that hub.
     */
    private Move narrowed(Move cheapest, long size) {
        boolean scansEdges = cheapest.scansEdges();
        if (!(scansEdges || cheapest.access instanceof LinkAccess)
                || !row.view().wantsFilters()) {
            return cheapest;
        }
        long allowance = row.view().wantsNarrowReads() ? CANDIDATES_WORTH_A_CONFLICT : FEW_CANDIDATES;
        Move best = cheapest;
        for (Move other : moves) {
            if (other.narrowness().compareTo(best.narrowness()) > 0 && !other.access.isCostlyToSize()) {
                // A value may be a common one, so beside a hop it must single out one candidate.
                long besideHop = other.narrowness() == Move.Narrowness.BY_ID ? FEW_CANDIDATES : 1;
                long most = scansEdges ? 2 * size + allowance : besideHop;
                best = other.access.size() <= most ? other : best;
            }
        }
        return best;
    }

    /** Whether a later move's cost is low enough to take it in place of an earlier one. */
    static boolean beats(double cost, double earlierCost) {
        return cost * MARGIN < earlierCost;
    }

    private Move cheapest() {
        Move cheapest = moves[0];
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < moves.length; i++) {
            if (sizes[i] != Access.UNUSABLE) {
                Access access = moves[i].access;
                double cost = moves[i].cost(sizes[i] * access.shareOfCost(moves[i].filled), access.stopsAfter());
                if (beats(cost, least) || least == Double.POSITIVE_INFINITY) {
                    least = cost;
                    cheapest = moves[i];
                }
            }
        }
        return cheapest;
    }
}
