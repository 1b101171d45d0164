package dev.catena.storage.internal.tx;

import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.cache.ColumnTable;
import dev.catena.storage.internal.cache.ColumnValues;
import dev.catena.storage.internal.cache.Segment;
import dev.catena.storage.internal.cache.SegmentFinder;
import dev.catena.storage.internal.isolation.ReadSet;
import org.jspecify.annotations.Nullable;

/** Takes each value from the column's cache if that is good for it, and else from the record. */
final class CachingColumnReader implements ColumnReader {
    private final CacheUse use;
    private final StoreTransaction transaction;
    private final Kind kind;
    private final int key;

    private @Nullable SegmentFinder<ColumnValues> table;
    private long asked;
    private boolean records;

    CachingColumnReader(CacheUse use, Kind kind, int key) {
        this.use = use;
        this.transaction = use.transaction;
        this.kind = kind;
        this.key = key;
        // An edge's type and ends never change.
        this.records = key >= LABELS;
    }

    @Override
    public Form read(long[] refs, int[] rows, int count, long[] numbers, @Nullable Object[] objects, boolean recorded) {
        SegmentFinder<ColumnValues> cached = prepare(count);
        if (recorded && records) {
            record(refs, rows, count);
        }
        Pending pending = transaction.view.pending;
        ChangeTable own = pending == null ? null : pending.writes.table(kind);
        RefFilter touched = own == null ? null : own.touched;

        Form form = Form.NOTHING;
        boolean boxed = false;
        int hits = 0;
        for (int i = 0; i < count; i++) {
            if (cached != null) {
                int first = i;
                i = boxed
                        ? copyObjects(cached, touched, form, refs, rows, i, count, objects)
                        : copyNumbers(cached, touched, form, refs, rows, i, count, numbers);
                hits += i - first;
                if (i == count) {
                    break;
                }
            }
            int row = rows[i];
            long ref = refs[row];
            int entry = (int) ref & Segment.MASK;
            ColumnValues segment = null;
            if (cached != null && ref >= 0 && (own == null || own.get(ref) == null)) {
                segment = cached.find(ref);
                segment = segment == null || segment.omits(entry) ? null : segment;
            }
            hits += segment == null ? 0 : 1;
            if (segment != null && segment.form == form && form != Form.NOTHING) {
                if (boxed) {
                    objects[row] = segment.objects[entry];
                } else {
                    numbers[row] = segment.numbers[entry];
                }
                continue;
            }
            Object value = segment != null ? segment.get(entry) : ref < 0 ? null : stored(ref);
            Form wider = value == null ? form : ColumnValues.common(form, ColumnValues.formOf(value));
            if (!boxed && (wider == Form.TEXTS || wider == Form.OBJECTS)) {
                boxed = true;
                for (int done = 0; done < i; done++) {
                    objects[rows[done]] = ColumnValues.box(form, numbers[rows[done]]);
                }
            }
            form = wider;
            if (boxed) {
                objects[row] = value;
            } else {
                numbers[row] = ColumnValues.bitsOf(value);
            }
        }
        transaction.stored.pages.countRecords(hits);
        return form;
    }

    /** The usual case in a long read, as a short loop. It returns the first place that it cannot answer for. */
    private static int copyNumbers(
            SegmentFinder<ColumnValues> cached,
            @Nullable RefFilter touched,
            Form form,
            long[] refs,
            int[] rows,
            int from,
            int count,
            long[] numbers) {
        for (int i = from; i < count; i++) {
            int row = rows[i];
            int entry = (int) refs[row] & Segment.MASK;
            ColumnValues segment = cached.remembered(refs[row]);
            if (segment == null || !answers(segment, entry, form) || (touched != null && touched.mayHave(refs[row]))) {
                return i;
            }
            numbers[row] = entry < segment.numbers.length ? segment.numbers[entry] : NO_NUMBER;
        }
        return count;
    }

    /** As {@link #copyNumbers}. */
    private static int copyObjects(
            SegmentFinder<ColumnValues> cached,
            @Nullable RefFilter touched,
            Form form,
            long[] refs,
            int[] rows,
            int from,
            int count,
            @Nullable Object[] objects) {
        for (int i = from; i < count; i++) {
            int row = rows[i];
            int entry = (int) refs[row] & Segment.MASK;
            ColumnValues segment = cached.remembered(refs[row]);
            if (segment == null || !answers(segment, entry, form) || (touched != null && touched.mayHave(refs[row]))) {
                return i;
            }
            objects[row] = entry < segment.objects.length ? segment.objects[entry] : null;
        }
        return count;
    }

    private static boolean answers(ColumnValues segment, int entry, Form form) {
        return (segment.form == form || segment.form == Form.NOTHING) && !segment.omits(entry);
    }

    private @Nullable SegmentFinder<ColumnValues> prepare(int count) {
        transaction.view.checkOpen();
        asked += count;
        if (asked < CacheUse.READS_BEFORE_CACHING || key == NameTable.UNKNOWN || !use.isPossible()) {
            return null;
        } else if (table == null && asked - count < CacheUse.READS_BEFORE_CACHING) {
            ColumnTable column = use.caches.column(kind, key, use.commit);
            table = column == null ? null : new SegmentFinder<>(column, use.commit, use, transaction.refLimit(kind));
        }
        transaction.stored.pages.checkNotExpired();
        return table;
    }

    private void record(long[] refs, int[] rows, int count) {
        ReadSet reads = transaction.reads;
        if (reads != null && asked > CacheUse.READS_RECORDED_SINGLY && !transaction.expectsWrites()) {
            records = false;
            if (key == LABELS) {
                reads.allLabels();
            } else {
                reads.allValues(kind, key);
            }
        }
        for (int i = 0; i < count && records && reads != null; i++) {
            long ref = refs[rows[i]];
            if (ref >= 0 && key == LABELS) {
                reads.label(ref, GraphView.ANY);
            } else if (ref >= 0) {
                reads.value(kind, ref, key);
            }
        }
    }

    private @Nullable Object stored(long ref) {
        GraphView view = transaction.unrecorded();
        try {
            Object value =
                    switch (key) {
                        case LABELS -> view.labels(ref);
                        case TYPE -> (Object) (long) view.type(ref);
                        case SOURCE -> (Object) view.source(ref);
                        case TARGET -> (Object) view.target(ref);
                        default -> view.value(kind, ref, key);
                    };
            return value == GraphView.ABSENT ? null : value == null ? STORED_NULL : value;
        } catch (ElementRemovedException removed) {
            return null;
        }
    }
}
