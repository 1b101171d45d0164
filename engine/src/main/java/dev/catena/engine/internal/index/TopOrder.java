package dev.catena.engine.internal.index;

import dev.catena.engine.internal.memory.MemoryAccount;
import dev.catena.engine.internal.pattern.Catalog;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.run.SliceCounts;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads index ranges in the order that the consumer will sort by, each only as far as it can still give one of the first
 * rows. Each kind of value is a stretch of its own, so it need not know how a language ranks them.
 */
public final class TopOrder {
    private static final int GUESSED_LIMIT = 10;

    public final int slot;
    public final int key;

    /** The slots that must be filled first. */
    public final long needs;

    private final Catalog catalog;
    private final List<Goal.Top> ends;
    private final Goal.Top top;
    private final Kind kind;
    private final boolean dropsAbsent;
    private final SliceCounts slice;
    private final boolean readsParameters;
    private final TopCursor.Reader reader;

    /** Opens a range of one index, descending or not. */
    public interface Seeker extends BiFunction<KeyRange, Boolean, IndexCursor> {}

    public TopOrder(PatternFacts facts, List<Goal.Top> ends) {
        this.catalog = facts.catalog;
        this.ends = ends;
        this.top = ends.get(0);
        this.slot = facts.slotOf(top.element());
        this.needs = facts.slotsOf(top.per());
        this.kind = facts.kind(slot);
        this.key = catalog.key(top.key());
        this.dropsAbsent = catalog.execution.dialect.storesNull() || (top.extreme() && top.watch() != null);
        this.slice = new SliceCounts(facts.compiler, top.slice(), new ArrayList<>());
        this.readsParameters = Uses.of(new Node.Limit(top.slice(), false)).readsParameters();
        this.reader = new TopCursor.Reader(facts, kind, key, ends);
    }

    public long limit() {
        return readsParameters && catalog.execution.parameters() == null ? GUESSED_LIMIT : slice.end();
    }

    public boolean isWatched() {
        return top.watch() != null;
    }

    public String text() {
        return "first " + limit() + " by " + top.key()
                + (ends.size() > 1 ? " at both ends" : top.descending() ? " descending" : " ascending");
    }

    /**
     * Adds the stretches of what an index has for the present row, and returns false if it cannot give the order.
     *
     * @param absent opens the elements that lack the index's first key; null if there are none
     */
    public boolean arrange(IndexUse use, Seeker index, @Nullable Supplier<RefCursor> absent, List<OrderedRange> into) {
        List<KeyRange> ranges = kind == Kind.VERTEX && catalog.view().isMultiValued(key) ? null : use.ranges();
        // Without a watch, only one run of entries in order tells when there are enough.
        if (ranges == null || (top.watch() == null && ranges.size() > 1)) {
            return false;
        }
        int position = use.index.keys().indexOf(key);
        int start = into.size();
        boolean breaksTies = hasSecondNext(use.index)
                && !(kind == Kind.VERTEX && catalog.view().isMultiValued(reader.secondKey));
        for (KeyRange range : ranges) {
            if (breaksTies && range.equal().size() == position + 1) {
                into.addAll(bySecond(range, index));
            } else if (range.equal().size() < position
                    || !arrange(range, range.equal().size() > position, breaksTies, index, into)) {
                return false;
            }
        }
        if (absent != null && !dropsAbsent && !use.requiresValue()) {
            into.add(nullsAreFirst() ? start : into.size(), new OrderedRange(absent, OrderedRange.Order.NULLS, 0));
        }
        return true;
    }

    /** Whether an index gives the order of the ranges that some conditions leave. */
    public boolean isGivenBy(IndexUse use) {
        return use.ordersBy(key) || (hasSecondNext(use.index) && use.ordersBy(reader.secondKey));
    }

    private boolean hasSecondNext(IndexDefinition index) {
        return top.second() != null && Collections.indexOfSubList(index.keys(), List.of(key, reader.secondKey)) >= 0;
    }

    /** The stretches of a range whose entries tie in the first key. */
    private List<OrderedRange> bySecond(KeyRange range, Seeker index) {
        boolean descending = Objects.requireNonNull(top.second()).descending();
        List<OrderedRange> stretches = new ArrayList<>(2);
        Object bound = boundOf(range);
        Object lowest = bound != null ? bound : firstValue(index.apply(range, false), reader.secondKey);
        Object highest = bound != null ? bound : firstValue(index.apply(range, true), reader.secondKey);
        int last = lowest == null ? -1 : highest == null ? Kinds.LEAST.size() - 1 : Kinds.of(highest);
        int first = lowest == null ? 0 : bound != null ? last : Kinds.first(lowest);
        for (int each = first; each <= last; each++) {
            KeyRange values = bound != null ? range : range.between(Kinds.LEAST.get(each), null);
            if (first == last || index.apply(values, false).next()) {
                stretches.add(new OrderedRange(
                        () -> index.apply(values, descending),
                        Kinds.isOrdered(each) ? OrderedRange.Order.SORTED_BY_SECOND : OrderedRange.Order.UNSORTED,
                        0));
            }
        }
        if (highest == null) {
            KeyRange nulls = withValue(range, null);
            stretches.add(
                    catalog.execution.dialect.storesNull() != descending ? 0 : stretches.size(),
                    new OrderedRange(() -> index.apply(nulls, false), OrderedRange.Order.NULL_SECONDS, 0));
        }
        return stretches;
    }

    private static @Nullable Object boundOf(KeyRange range) {
        return range.prefix() != null ? range.prefix() : range.lower() != null ? range.lower() : range.upper();
    }

    private static KeyRange withValue(KeyRange range, @Nullable Object next) {
        List<@Nullable Object> values = new ArrayList<>(range.equal());
        values.add(next);
        return KeyRange.of(values);
    }

    private boolean nullsAreFirst() {
        return !top.extreme() && catalog.execution.dialect.storesNull() != top.descending();
    }

    private boolean arrange(KeyRange range, boolean fixed, boolean breaksTies, Seeker index, List<OrderedRange> into) {
        Object bound = boundOf(range);
        if (fixed || bound != null) {
            add(range, !fixed && Kinds.isOrdered(Kinds.of(Objects.requireNonNull(bound))), breaksTies, index, into);
            return true;
        }
        Object lowest = firstValue(index.apply(range, false), key);
        Object highest = lowest == null ? null : firstValue(index.apply(range, true), key);
        int start = into.size();
        if (lowest != null) {
            int first = Kinds.first(lowest);
            int last = highest == null ? Kinds.LEAST.size() - 1 : Kinds.of(highest);
            for (int each = first; each <= last; each++) {
                KeyRange values = range.between(Kinds.LEAST.get(each), null);
                if (first == last || index.apply(values, false).next()) {
                    if (into.size() > start && top.extreme() && !catalog.execution.dialect.hasExtremesAcrossKinds()) {
                        return false;
                    }
                    add(values, Kinds.isOrdered(each), breaksTies, index, into);
                }
            }
        }
        boolean usable = top.watch() != null || (into.size() - start <= 1 && !endsInNaN(range, highest, index));
        if (highest == null) {
            KeyRange nulls = withValue(range, null);
            into.add(
                    nullsAreFirst() ? start : into.size(),
                    new OrderedRange(() -> index.apply(nulls, false), OrderedRange.Order.NULLS, 0));
        }
        return usable;
    }

    private boolean endsInNaN(KeyRange range, @Nullable Object highest, Seeker index) {
        return highest != null
                ? Kinds.isNaN(highest)
                : index.apply(range.between(Double.NaN, null), false).next();
    }

    private void add(KeyRange range, boolean sorted, boolean breaksTies, Seeker index, List<OrderedRange> into) {
        for (int end = 0; end < (sorted ? ends.size() : 1); end++) {
            boolean descending = ends.get(end).descending();
            into.add(new OrderedRange(
                    () -> index.apply(range, descending),
                    sorted ? OrderedRange.Order.SORTED : OrderedRange.Order.UNSORTED,
                    end,
                    breaksTies ? value -> bySecond(withValue(range, value), index) : null));
        }
    }

    private @Nullable Object firstValue(IndexCursor cursor, int ofKey) {
        Object value = cursor.next() ? catalog.view().value(kind, cursor.ref(), ofKey) : null;
        return value == GraphView.ABSENT ? null : value;
    }

    /** The entries of some stretches, each once, up to where no later one can be among the first. */
    public RefCursor read(List<OrderedRange> stretches, MemoryAccount memory) {
        RefCursor entries = new TopCursor(reader, stretches, limit());
        return stretches.size() > 1 || top.second() != null
                ? Cursors.distinct(entries, catalog.view().refLimit(kind), memory)
                : entries;
    }
}
