package dev.catena.engine.internal.index;

import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.run.Cutoff;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.RefCursor;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The entries of stretches that may be among the first rows of an order. While all rows so far have come of one stretch,
 * their number says when to stop. After that, each entry's value is held against the last of the rows that are wanted.
 */
final class TopCursor implements RefCursor {
    /** So many ties more than are wanted are read before the index is asked for their order. */
    private static final int SPARE_TIES = 8;

    private final Reader reader;
    private final List<OrderedRange> stretches;
    private final long wanted;
    private final long deliveredBefore;
    private RefCursor entries = Cursors.EMPTY;
    private int opened;
    private boolean byNumber;
    private boolean lastWasEnough;
    private long tieCount;

    /** Reads the present tie by the second key. */
    private @Nullable TopCursor ties;

    /** Whether it has left any entry out. */
    private boolean cut;

    /** What all cursors for one pattern share. */
    static final class Reader {
        final PatternFacts facts;
        final Kind kind;
        final int key;
        final int secondKey;
        final List<Goal.Top> ends;

        /** One for each end; none where each cursor is for one row's extreme. */
        final List<Cutoff> cutoffs;

        Reader(PatternFacts facts, Kind kind, int key, List<Goal.Top> ends) {
            this.facts = facts;
            this.kind = kind;
            this.key = key;
            this.ends = ends;
            Goal.TieBreaker second = ends.get(0).second();
            this.secondKey = second == null ? NameTable.UNKNOWN : facts.catalog.key(second.key());
            this.cutoffs = ends.stream()
                    .map(Goal.Top::watch)
                    .filter(Objects::nonNull)
                    .map(facts.catalog.execution::cutoff)
                    .toList();
        }
    }

    TopCursor(Reader reader, List<OrderedRange> stretches, long wanted) {
        this.reader = reader;
        this.stretches = stretches;
        this.wanted = wanted;
        this.deliveredBefore = reader.facts.row.delivered;
        for (int end = 0; end < reader.cutoffs.size(); end++) {
            reader.cutoffs.get(end).ask(wanted, reader.ends.get(end));
        }
    }

    @Override
    public boolean next() {
        while (opened == 0 || !advance(stretches.get(opened - 1))) {
            if (opened == stretches.size()) {
                entries = Cursors.EMPTY;
                return false;
            }
            OrderedRange stretch = stretches.get(opened++);
            byNumber = reader.cutoffs.isEmpty() || reader.cutoffs.get(0).candidates == 0;
            lastWasEnough = false;
            tieCount = 0;
            entries = isSpent(stretch) ? Cursors.EMPTY : stretch.entries().get();
        }
        if (!reader.cutoffs.isEmpty()) {
            reader.cutoffs.get(0).candidates++;
        }
        return true;
    }

    private boolean advance(OrderedRange stretch) {
        if (ties != null) {
            if (ties.next()) {
                return true;
            }
            // If some of the tie were too late, so is all that follows it.
            boolean spent = ties.cut;
            ties = null;
            if (spent) {
                return false;
            }
        }
        if (isSpent(stretch) || !entries.next()) {
            return false;
        } else if (stretch.order() == OrderedRange.Order.SORTED) {
            return !isBeyond((IndexCursor) entries, stretch.end())
                    && !(entersLongTie(stretch, (IndexCursor) entries) && !advance(stretch));
        }
        boolean beyond =
                stretch.order() == OrderedRange.Order.SORTED_BY_SECOND && isBeyondBySecond((IndexCursor) entries);
        boolean late = beyond
                || (stretch.order() == OrderedRange.Order.NULL_SECONDS
                        && isLateBySecond(placeByBoth((IndexCursor) entries)));
        cut |= late;
        return !late;
    }

    private boolean entersLongTie(OrderedRange stretch, IndexCursor entry) {
        tieCount = stretch.ties() != null && entry.tiedWithPrevious() ? tieCount + 1 : 0;
        Object value = tieCount - SPARE_TIES == wanted && !entry.hashed() ? valueOf(entry, reader.key) : null;
        if (value != null
                && stretch.ties() != null
                && Kinds.standsForItsKey(value, reader.facts.catalog.execution.dialect)) {
            ties = new TopCursor(reader, stretch.ties().apply(value), wanted);
        }
        return ties != null;
    }

    private boolean isBeyondBySecond(IndexCursor entry) {
        if (lastWasEnough && !entry.tiedWithPrevious()) {
            return true;
        }
        int place = placeByBoth(entry);
        lastWasEnough = place >= 0;
        return entry.exact() && isLateBySecond(place);
    }

    private boolean isLateBySecond(int place) {
        return place > 0
                || (place == 0
                        && !Objects.requireNonNull(reader.ends.get(0).second()).furtherKeys());
    }

    /** Negative if the entry says nothing of those after it. */
    private int placeByBoth(IndexCursor entry) {
        Object first = valueOf(entry, reader.key);
        Object second = valueOf(entry, reader.secondKey);
        return first == null
                        || entry.hashed()
                        || !Kinds.standsForItsKey(first, reader.facts.catalog.execution.dialect)
                        || Kinds.isNaN(second)
                ? -1
                : reader.cutoffs
                        .get(0)
                        .place(inDialect(first), inDialect(second == null ? ColumnReader.STORED_NULL : second));
    }

    private @Nullable Object valueOf(RefCursor entry, int key) {
        Object value = reader.facts.catalog.view().value(reader.kind, entry.ref(), key);
        return value == GraphView.ABSENT || value == GraphView.SEVERAL ? null : value;
    }

    private boolean isSpent(OrderedRange stretch) {
        Goal.Top top = reader.ends.get(0);
        if (stretch.order() != OrderedRange.Order.NULLS) {
            return false;
        } else if (byNumber || top.extreme()) {
            return hasEnough(0) && !top.furtherKeys();
        }
        return isBeyond(reader.cutoffs.get(0).place(inDialect(ColumnReader.STORED_NULL)));
    }

    private boolean isBeyond(int place) {
        return place > 0 || (place == 0 && !reader.ends.get(0).furtherKeys());
    }

    private boolean hasEnough(int end) {
        return reader.cutoffs.isEmpty()
                ? reader.facts.row.delivered - deliveredBefore >= wanted
                : reader.cutoffs.get(end).hasEnough();
    }

    private boolean isBeyond(IndexCursor entry, int end) {
        if (byNumber) {
            return hasEnough(end)
                    && !(entry.tiedWithPrevious() && (reader.ends.get(0).furtherKeys() || !entry.exact()));
        } else if (lastWasEnough && !entry.tiedWithPrevious()) {
            return true;
        }
        Object value = valueOf(entry, reader.key);
        // An extreme may pass over NaN, which then says nothing of the entries after it.
        int place = value == null || Kinds.isNaN(value)
                ? -1
                : reader.cutoffs.get(end).place(inDialect(value));
        lastWasEnough = place >= 0;
        return entry.exact() && isBeyond(place);
    }

    private @Nullable Object inDialect(Object stored) {
        return reader.facts.catalog.execution.dialect.fromStored(stored);
    }

    @Override
    public long ref() {
        return ties != null ? ties.ref() : entries.ref();
    }
}
