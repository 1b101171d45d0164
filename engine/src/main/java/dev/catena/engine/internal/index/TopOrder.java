package dev.catena.engine.internal.index;

import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Row;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.run.SliceCounts;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Scalars;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads an index range in the order that the consumer will sort by, and stops when enough matches have come of it.
 * The languages and the index rank kinds of value differently, so this works only where all values are of one kind.
 */
public final class TopOrder {
    /** The least value of each kind that index and languages order alike, in the order of the index. */
    private static final List<Object> LEAST =
            List.of(false, Double.NEGATIVE_INFINITY, "", Instant.MIN, LocalDateTime.MIN, LocalDate.MIN, LocalTime.MIN);

    /** The same for the kinds that they do not. */
    private static final List<Object> LEAST_OF_THE_REST =
            List.of(OffsetTime.MIN, new UUID(Long.MIN_VALUE, Long.MIN_VALUE), List.of());

    private static final int NO_KIND = -1;
    private static final int GUESSED_LIMIT = 10;

    public final int slot;
    public final int key;

    private final Row row;
    private final Catalog catalog;
    private final Goal.Top top;
    private final Kind kind;
    private final boolean nullsFirst;
    private final boolean dropsAbsent;
    private final SliceCounts slice;
    private final boolean readsParameters;

    public TopOrder(PatternFacts facts, Goal.Top top) {
        this.catalog = facts.catalog;
        this.row = facts.row;
        this.top = top;
        this.slot = facts.slotOf(top.element());
        this.kind = facts.kind(slot);
        this.key = catalog.key(top.key());
        this.dropsAbsent = catalog.execution.dialect.storesNull();
        this.nullsFirst = dropsAbsent != top.descending();
        this.slice = new SliceCounts(facts.compiler, top.slice(), new ArrayList<>());
        this.readsParameters = Uses.of(new Node.Limit(top.slice(), false)).readsParameters();
    }

    public boolean dropsAbsent() {
        return dropsAbsent;
    }

    public long limit() {
        return readsParameters && catalog.execution.parameters() == null ? GUESSED_LIMIT : slice.end();
    }

    public String text() {
        return "first " + limit() + " by " + top.key() + (top.descending() ? " descending" : " ascending");
    }

    /** The parts of a range in the consumer's order, or null if index order is not that. */
    @Nullable
    public List<KeyRange> arrange(KeyRange range, Seeker index) {
        if (kind == Kind.VERTEX && catalog.view().isMultiValued(key)) {
            return null;
        }
        Object bound = range.prefix() != null ? range.prefix() : range.lower() != null ? range.lower() : range.upper();
        if (bound != null) {
            return kindOf(bound) == NO_KIND ? null : List.of(range);
        }
        Object lowest = firstValue(index.apply(range, false));
        if (lowest == null) {
            return List.of(range);
        }
        int valueKind = kindOf(lowest);
        if (valueKind == NO_KIND) {
            return null;
        }
        KeyRange values = range.between(LEAST.get(valueKind), null);
        Object highest = firstValue(index.apply(range, true));
        if (highest != null) {
            return kindOf(highest) == valueKind ? List.of(values) : null;
        } else if (holdsLaterKind(range, valueKind, index)) {
            return null;
        }
        List<@Nullable Object> withNull = new ArrayList<>(range.equal());
        withNull.add(null);
        KeyRange nulls = new KeyRange(withNull, null, null, null);
        return nullsFirst ? List.of(nulls, values) : List.of(values, nulls);
    }

    /** Nulls hide the highest value, and there may be very many of them; so ask for each kind instead. */
    private static boolean holdsLaterKind(KeyRange range, int valueKind, Seeker index) {
        List<Object> later = new ArrayList<>(LEAST.subList(valueKind + 1, LEAST.size()));
        later.addAll(LEAST_OF_THE_REST);
        return later.stream()
                .anyMatch(
                        least -> index.apply(range.between(least, null), false).next());
    }

    private @Nullable Object firstValue(IndexCursor cursor) {
        Object value = cursor.next() ? catalog.view().value(kind, cursor.ref(), key) : null;
        return value == GraphView.ABSENT ? null : value;
    }

    private static int kindOf(Object value) {
        Object sample = Scalars.canonical(value);
        if (value instanceof Number) {
            sample = value.getClass().getName().startsWith("java.") ? 0.0 : value;
        } else if (Scalars.instantOf(value) != null) {
            sample = Instant.MIN;
        }
        for (int i = 0; i < LEAST.size(); i++) {
            if (LEAST.get(i).getClass() == sample.getClass()) {
                return i;
            }
        }
        return NO_KIND;
    }

    /** The entries of arranged ranges, up to the point where no later one can be among the first. */
    public RefCursor read(List<KeyRange> ranges, Seeker index) {
        long wanted = limit();
        long deliveredBefore = row.delivered;
        return new RefCursor() {
            private IndexCursor cursor = Cursors.EMPTY;
            private int opened;
            private boolean isFirstOfRange;

            @Override
            public boolean next() {
                while (advance()) {
                    if (row.delivered - deliveredBefore >= wanted && !isUndecidedTie()) {
                        return false;
                    } else if (!dropsAbsent || catalog.view().value(kind, cursor.ref(), key) != GraphView.ABSENT) {
                        return true;
                    }
                    catalog.execution.checkInterrupt();
                }
                return false;
            }

            private boolean isUndecidedTie() {
                // The nulls are sought as a fixed key, so a composite index would judge their ties by its next key.
                boolean amongNulls = ranges.size() > 1 && ranges.get(opened - 1).lower() == null;
                return amongNulls
                        ? top.furtherKeys() && !isFirstOfRange
                        : cursor.tiedWithPrevious() && (top.furtherKeys() || !cursor.exact());
            }

            private boolean advance() {
                isFirstOfRange = false;
                while (!cursor.next()) {
                    isFirstOfRange = true;
                    if (opened == ranges.size()) {
                        return false;
                    }
                    cursor = index.apply(ranges.get(opened++), top.descending());
                }
                return true;
            }

            @Override
            public long ref() {
                return cursor.ref();
            }
        };
    }

    /** Opens a range of one index, descending or not. */
    public interface Seeker extends BiFunction<KeyRange, Boolean, IndexCursor> {}
}
