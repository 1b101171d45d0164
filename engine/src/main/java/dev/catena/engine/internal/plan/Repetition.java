package dev.catena.engine.internal.plan;

import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a link's paths are made of, and which of them count.
 *
 * @param legs the parts of a path, one after another
 * @param bounds further limits on the number of its edges
 * @param pathCondition what a whole path must meet; the shortest paths are the shortest among those that do
 */
public record Repetition(
        List<Leg> legs,
        Selection selection,
        List<Bound> bounds,
        @Nullable Expression pathCondition) {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    /**
     * Which paths between two given ends are matches: the shortest so many.
     *
     * @param count a long that no row decides; null for all
     * @param groups whether it is lengths that are counted, and not paths
     */
    public record Selection(@Nullable Expression count, boolean groups) {
        public static final Selection ALL = new Selection(null, false);
        public static final Selection ONE = new Selection(new Expression.Constant(1L), false);
    }

    /**
     * Some hops, so many times over.
     *
     * @param end what the vertex after them must meet, where another leg follows
     */
    public record Leg(List<Hop> hops, int min, int max, Variable end, Expression endCondition) {
        Leg map(UnaryOperator<Expression> change) {
            return new Leg(
                    hops.stream().map(hop -> hop.map(change)).toList(), min, max, end, change.apply(endCondition));
        }
    }

    /**
     * One edge, and what it must meet. Its ends are named in the link's direction, whichever way the search runs.
     *
     * @param types none for any type
     */
    public record Hop(Side side, List<String> types, Variable from, Variable edge, Variable to, Expression condition) {
        Hop map(UnaryOperator<Expression> change) {
            return new Hop(side, types, from, edge, to, change.apply(condition));
        }
    }

    /** The number of edges, with so many more, stands in a relation to a value. No path does if that is no number. */
    public record Bound(long more, Comparison comparison, Expression value) {
        public boolean isUpper() {
            return comparison == Comparison.LESS || comparison == Comparison.LESS_OR_EQUAL;
        }
    }

    /** Whether it is one hop, repeated. */
    public boolean isSimple() {
        return legs.size() == 1 && legs.get(0).hops.size() == 1;
    }

    public int minHops() {
        return hops(Leg::min);
    }

    public int maxHops() {
        return hops(Leg::max);
    }

    private int hops(ToIntFunction<Leg> rounds) {
        return (int) Math.min(
                UNBOUNDED,
                legs.stream()
                        .mapToLong(leg -> (long) rounds.applyAsInt(leg) * leg.hops.size())
                        .sum());
    }

    /** What is tested on the way. */
    public List<Expression> steps() {
        List<Expression> steps = new ArrayList<>();
        bounds.forEach(bound -> steps.add(bound.value));
        for (Leg leg : legs) {
            leg.hops.forEach(hop -> steps.add(hop.condition));
            steps.add(leg.endCondition);
        }
        return steps;
    }

    /** The variables that it defines for those tests. */
    public List<Variable> places() {
        List<Variable> places = new ArrayList<>();
        for (Leg leg : legs) {
            leg.hops.forEach(hop -> places.addAll(List.of(hop.from, hop.edge, hop.to)));
            places.add(leg.end);
        }
        return places;
    }

    Repetition map(UnaryOperator<Expression> change) {
        return new Repetition(
                legs.stream().map(leg -> leg.map(change)).toList(),
                selection,
                bounds.stream()
                        .map(bound -> new Bound(bound.more, bound.comparison, change.apply(bound.value)))
                        .toList(),
                pathCondition == null ? null : change.apply(pathCondition));
    }
}
