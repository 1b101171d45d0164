package dev.catena.engine.internal.plan;

import dev.catena.storage.internal.VectorSimilarity;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the rest of a plan needs of a pattern's matches. The less it is, the less is read.
 *
 * @param ordered whether matches must come in the order of the rows that they extend
 * @param tops none, one, or one for each end of an order or side of a similarity
 * @param byLabels its slots of which nothing is read afterwards but their labels or their type
 * @param distinctKey a key of its only slot, of whose values each is wanted just once
 */
public record Goal(
        Repeats repeats,
        boolean ordered,
        List<Top> tops,
        Set<Variable> byLabels,
        @Nullable String distinctKey) {
    public static final Goal ROWS = new Goal(Repeats.LISTED, true);

    public Goal(Repeats repeats, boolean ordered) {
        this(repeats, ordered, List.of(), Set.of(), null);
    }

    /** What becomes of rows that are alike in all that is read of them. */
    public enum Repeats {
        /** Each comes by itself. */
        LISTED,
        /** They may come as one, with their number as its weight, but nothing is read ahead for that. */
        WEIGHED,
        /** The same, for a consumer that will read them all. */
        COUNTED,
        /** Any but one may be left out. */
        IGNORED
    }

    /**
     * The rows will be sorted by a property, and the first few kept. Any matches will do that include those.
     *
     * @param furtherKeys whether ties are broken by other keys, so that none may be left out
     * @param extreme whether it is the least or greatest value that is wanted, so that nulls come last either way
     * @param watch the {@link Node.Watch} that counts the rows. Without one, each match counts, and each group needs its own.
     * @param per the variables that decide the group
     */
    public record Top(
            Variable element,
            String key,
            boolean descending,
            Slice slice,
            boolean furtherKeys,
            boolean extreme,
            @Nullable Variable watch,
            Set<Variable> per,
            @Nullable TieBreaker second,
            @Nullable Nearness nearness) {}

    /**
     * In a {@link Top}: it is the property's similarity to a vector that will be sorted by, the greatest first.
     *
     * @param floor a similarity below which rows will be dropped, if there is one
     */
    public record Nearness(
            VectorSimilarity similarity,
            Expression vector,
            @Nullable Expression floor) {}

    /** A sort's second key, where it is a property of the same element as the first. */
    public record TieBreaker(String key, boolean descending, boolean furtherKeys) {}

    /** The variables that a search needs in order to serve it. */
    public Set<Variable> reads() {
        return tops.stream()
                .flatMap(top -> top.nearness() == null
                        ? Stream.empty()
                        : Uses.of(top.nearness().vector()).inputs().stream())
                .collect(Collectors.toSet());
    }

    public Goal with(Repeats other) {
        return new Goal(other, ordered);
    }

    public Goal ordered(boolean inOrder) {
        return new Goal(repeats, inOrder);
    }

    public Goal forTops(List<Top> wanted) {
        return new Goal(repeats, ordered, wanted, byLabels, distinctKey);
    }

    public Goal forDistinct(String key) {
        return new Goal(repeats, ordered, tops, byLabels, key);
    }
}
