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
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import java.util.ArrayList;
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
    public boolean arrange(IndexUse use, Seeker index, @Nullable Supplier<RefCursor> absent, List<Stretch> into) {
        List<KeyRange> ranges = kind == Kind.VERTEX && catalog.view().isMultiValued(key) ? null : use.ranges();
        // Without a watch, only one run of entries in order tells when there are enough.
        if (ranges == null || (top.watch() == null && ranges.size() > 1)) {
            return false;
        }
        int position = use.index.keys().indexOf(key);
        int start = into.size();
        for (KeyRange range : ranges) {
            if (range.equal().size() < position || !arrange(range, range.equal().size() > position, index, into)) {
                return false;
            }
        }
        if (absent != null && !dropsAbsent && !use.requiresValue()) {
            into.add(nullsAreFirst() ? start : into.size(), new Stretch(absent, Stretch.Order.NULLS, 0));
        }
        return true;
    }

    private boolean nullsAreFirst() {
        return !top.extreme() && catalog.execution.dialect.storesNull() != top.descending();
    }

    private boolean arrange(KeyRange range, boolean fixed, Seeker index, List<Stretch> into) {
        Object bound = range.prefix() != null ? range.prefix() : range.lower() != null ? range.lower() : range.upper();
        if (fixed || bound != null) {
            add(range, !fixed && Kinds.isOrdered(Kinds.of(Objects.requireNonNull(bound))), index, into);
            return true;
        }
        Object lowest = firstValue(index.apply(range, false));
        Object highest = lowest == null ? null : firstValue(index.apply(range, true));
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
                    add(values, Kinds.isOrdered(each), index, into);
                }
            }
        }
        boolean usable = top.watch() != null || (into.size() - start <= 1 && !endsInNaN(range, highest, index));
        if (highest == null) {
            List<@Nullable Object> withNull = new ArrayList<>(range.equal());
            withNull.add(null);
            KeyRange nulls = new KeyRange(withNull, null, null, null);
            into.add(
                    nullsAreFirst() ? start : into.size(),
                    new Stretch(() -> index.apply(nulls, false), Stretch.Order.NULLS, 0));
        }
        return usable;
    }

    private boolean endsInNaN(KeyRange range, @Nullable Object highest, Seeker index) {
        return highest != null
                ? Kinds.isNaN(highest)
                : index.apply(range.between(Double.NaN, null), false).next();
    }

    private void add(KeyRange range, boolean sorted, Seeker index, List<Stretch> into) {
        for (int end = 0; end < (sorted ? ends.size() : 1); end++) {
            boolean descending = ends.get(end).descending();
            into.add(new Stretch(
                    () -> index.apply(range, descending), sorted ? Stretch.Order.SORTED : Stretch.Order.UNSORTED, end));
        }
    }

    private @Nullable Object firstValue(IndexCursor cursor) {
        Object value = cursor.next() ? catalog.view().value(kind, cursor.ref(), key) : null;
        return value == GraphView.ABSENT ? null : value;
    }

    /** The entries of some stretches, each once, up to where no later one can be among the first. */
    public RefCursor read(List<Stretch> stretches, MemoryAccount memory) {
        RefCursor entries = new TopCursor(reader, stretches, limit());
        return stretches.size() > 1 ? Cursors.distinct(entries, catalog.view().refLimit(kind), memory) : entries;
    }
}
