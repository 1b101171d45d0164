package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.index.IndexCover;
import dev.catena.engine.internal.index.IndexUse;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.ValueFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The elements in some ranges of some indexes. A short answer is kept, so that asking again for each row is free. */
public final class IndexSource extends Source {
    private static final int KEPT_REFS = 8;
    private static final int ROWS_WORTH_A_WINDOW = 8;
    private static final int RANGES_SAMPLED = 16;
    private static final int GUESSED_EQUAL_ENTRIES = 2;
    private static final double GUESSED_RANGE_SHARE = 0.2;

    private final IndexCover cover;
    private final int[] labels;
    private final boolean readsRow;

    /** Null unless each row seeks values of its own in one index. */
    private final @Nullable SeekWindow window;

    private final long[] kept = new long[KEPT_REFS];

    /** Null when the indexes cannot answer for the present row, which is then a scan. */
    private @Nullable List<Part> stretches;

    private int keptCount;
    private boolean keptAll;
    /** Whether the first entries have been read, and whether the transaction has recorded that. */
    private boolean peeked;

    private boolean peekRecorded;
    private long size;
    private long preparedAt = -1;
    private double estimate = -1;

    IndexSource(PatternFacts facts, int slot, IndexCover cover) {
        super(facts, cover.needs(), slot);
        this.cover = cover;
        this.readsRow = cover.uses().stream().anyMatch(IndexUse::readsRow);
        this.labels = facts.labels(slot);
        boolean seeksByRow = readsRow && seeksValues() && cover.uses().size() == 1 && cover.scanned().length == 0;
        this.window = seeksByRow ? new SeekWindow(cover.uses().get(0), row, catalog.execution) : null;
    }

    /** Whether it needs no other slot and scans nothing, so that a scan of the slot could only be worse. */
    boolean replacesScan() {
        return requires == 0 && narrows() && cover.scanned().length == 0 && cover.holds(catalog.view());
    }

    /** False if it reads whole indexes, for the elements that have their key at all. */
    public boolean narrows() {
        return cover.uses().get(0).strength() > 0;
    }

    /** False if it has only bounds, which seldom single out an element. */
    public boolean seeksValues() {
        return !cover.uses().get(0).equalities.isEmpty();
    }

    @Override
    public double recordsPerCandidate() {
        return narrows() ? 1 : DESCENT_RECORDS;
    }

    private long stamp() {
        return row.stamp(readsRow);
    }

    private void prepare() {
        if (preparedAt == stamp()) {
            return;
        }
        stretches = findStretches();
        size = -1;
        keptAll = false;
        peeked = false;
        peekRecorded = false;
        preparedAt = stamp();
    }

    /** Keeps the first entries. A look that only chooses a plan is no read for a transaction that is going to write. */
    private void peek(boolean recorded) {
        prepare();
        if (stretches == null || peekRecorded || (peeked && !(recorded && keptAll))) {
            return;
        }
        keptAll = false;
        keptCount = 0;
        RefCursor cursor = entries(recorded ? catalog.view() : catalog.view().unrecorded());
        boolean more = cursor.next();
        while (more && keptCount < KEPT_REFS) {
            kept[keptCount++] = cursor.ref();
            more = cursor.next();
        }
        keptAll = !more;
        peeked = true;
        peekRecorded = recorded;
    }

    private @Nullable List<Part> findStretches() {
        if (!cover.holds(catalog.view())) {
            return null;
        }
        List<Part> found = new ArrayList<>(1);
        for (IndexUse use : cover.uses()) {
            List<KeyRange> ranges = use.ranges();
            if (ranges == null) {
                return null;
            }
            for (KeyRange range : ranges) {
                found.add(new Part(use.index, range));
            }
        }
        return found;
    }

    private RefCursor entries(GraphView view) {
        List<Part> parts = stretches;
        if (parts == null) {
            return ScanSource.scan(view, kind, labels, memory);
        }
        int[] scanned = cover.scanned();
        return Cursors.union(
                parts.size() + scanned.length,
                part -> part < parts.size()
                        ? view.seek(parts.get(part).index, parts.get(part).range, false)
                        : view.scan(kind, scanned[part - parts.size()]),
                view.refLimit(kind),
                memory);
    }

    @Override
    public void open(Input rows) {
        super.open(rows);
        if (window != null) {
            window.clear();
        }
    }

    @Override
    RefCursor candidatesOfInput() {
        Input rows = input();
        boolean together = rows.wholly() && rows.to() - rows.from() >= ROWS_WORTH_A_WINDOW;
        RefCursor entries = window != null && together && !fallsBackToScan()
                ? window.entries(catalog.view(), rows.batch(), rows.rows(), rowNumber(), rows.to())
                : null;
        return entries != null ? entries : candidates();
    }

    @Override
    RefCursor candidates() {
        peek(true);
        return keptAll ? Cursors.over(kept, keptCount) : entries(catalog.view());
    }

    @Override
    public boolean takesFilters() {
        return true;
    }

    @Override
    public boolean usuallyUsesFilter() {
        return fallsBackToScan();
    }

    @Override
    public boolean usesFilterNow() {
        prepare();
        return stretches == null;
    }

    @Override
    RefCursor candidates(ValueFilter filter) {
        return ScanSource.scan(catalog.view(), kind, labels, filter, memory);
    }

    @Override
    public long size() {
        if (!narrows()) {
            return cover.scanned().length > 0 || fallsBackToScan()
                    ? UNUSABLE
                    : Math.max(
                            2,
                            cover.uses().stream()
                                    .mapToLong(use -> catalog.view()
                                            .unrecorded()
                                            .countWithKey(
                                                    kind,
                                                    use.index.owner(),
                                                    use.index.keys().get(0)))
                                    .sum());
        }
        peek(!catalog.view().wantsNarrowReads());
        if (size < 0) {
            size = keptAll ? keptCount : measure();
        }
        return size;
    }

    /** It tells only which rows have at most one candidate, as in a load that looks up each row's ends. */
    @Override
    public boolean sizes(Batch batch, long[] sizes) {
        if (window == null || fallsBackToScan()) {
            return false;
        }
        IndexUse use = cover.uses().get(0);
        // A list may stand for a key's several values, which takes a scan.
        boolean unique = use.findsAtMostOne()
                && use.index.keys().stream().noneMatch(catalog.view().unrecorded()::isMultiValued);
        long[] two = new long[2];
        window.clear();
        for (int i = 0; i < batch.size; i++) {
            RefCursor entries =
                    unique ? null : window.entries(catalog.view().unrecorded(), batch, batch.rows, i, batch.size);
            sizes[batch.rows[i]] =
                    unique || (entries != null && entries.read(two, 0, two.length) < two.length) ? 1 : UNUSABLE;
        }
        return true;
    }

    private long measure() {
        if (stretches == null) {
            return catalog.count(kind, labels);
        }
        int sampled = Math.min(RANGES_SAMPLED, stretches.size());
        long entries = 0;
        for (Part stretch : stretches.subList(0, sampled)) {
            entries += catalog.view().estimate(stretch.index, stretch.range);
        }
        long scanned = cover.scanned().length == 0 ? 0 : catalog.count(kind, cover.scanned());
        return Math.max(KEPT_REFS + 1, entries * stretches.size() / Math.max(1, sampled) + scanned);
    }

    @Override
    public double estimate() {
        boolean measures = isConstant() && !cover.uses().stream().allMatch(IndexUse::findsAtMostOne);
        if (measures && estimate < 0) {
            estimate = catalog.relyingOn(() -> Math.min(size(), Integer.MAX_VALUE));
        }
        return measures ? estimate : guess();
    }

    private boolean isConstant() {
        return cover.uses().stream().allMatch(IndexUse::isConstant);
    }

    private double guess() {
        if (!cover.holds(catalog.view())) {
            return catalog.population(kind, labels);
        }
        double entries = cover.scanned().length == 0 ? 0 : catalog.population(kind, cover.scanned());
        for (IndexUse use : cover.uses()) {
            if (use.equalities.isEmpty()) {
                entries += GUESSED_RANGE_SHARE * catalog.population(kind, new int[] {use.index.owner()});
            } else {
                entries +=
                        use.findsAtMostOne() ? 1 : use.equalities.get(0).check.matchesPerValue(GUESSED_EQUAL_ENTRIES);
            }
        }
        return entries;
    }

    @Override
    public double recordsToOpen() {
        return !readsRow ? 1 : DESCENT_RECORDS;
    }

    @Override
    public boolean settles(Check check) {
        return check instanceof LabelCheck label
                && label.labels == labels
                && labels.length == 1
                && cover.uses().size() == 1
                && cover.scanned().length == 0
                && labels[0] == cover.uses().get(0).index.owner();
    }

    @Override
    public boolean accountsFor(Check check) {
        return (check instanceof LabelCheck label && label.slot == slot)
                || cover.uses().get(0).uses(check);
    }

    @Override
    public void release() {
        super.release();
        if (window != null) {
            window.clear();
        }
        stretches = null;
        preparedAt = -1;
    }

    public boolean fallsBackToScan() {
        return !cover.holds(catalog.view());
    }

    @Override
    public String operator() {
        return fallsBackToScan() ? "Scan" : "IndexSeek";
    }

    @Override
    public String detail() {
        if (fallsBackToScan()) {
            return slotName();
        }
        StringJoiner names = new StringJoiner(" and ", slotName() + " by index ", "");
        cover.uses().forEach(use -> names.add(use.index.name()));
        return names.toString();
    }

    private record Part(IndexDefinition index, KeyRange range) {}
}
