package dev.catena.internal.pattern.search;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.ValueFilter;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Every element with one of some labels, or every element. */
final class ScanSource extends Source {
    private final int[] labels;
    private final @Nullable LabelCheck settled;
    private final boolean singlesOut;
    private long size;
    private long sizedAt = -1;

    ScanSource(Catalog catalog, SlotFacts facts, int slot) {
        super(catalog, Slots.NONE, slot);
        this.labels = facts.labels(slot);
        this.settled = facts.labelCheck(slot);
        this.singlesOut = catalog.planned && facts.conditions(slot).stream().anyMatch(PropertyCheck::singlesOut);
    }

    static RefCursor scan(GraphView view, Kind kind, int[] labels, Reservation.Account memory) {
        return union(view, kind, labels, label -> view.scan(kind, label), memory);
    }

    static RefCursor scan(GraphView view, Kind kind, int[] labels, ValueFilter filter, Reservation.Account memory) {
        return union(view, kind, labels, label -> view.scan(kind, label, filter), memory);
    }

    private static RefCursor union(
            GraphView view, Kind kind, int[] labels, IntFunction<RefCursor> scan, Reservation.Account memory) {
        if (labels.length == 0) {
            return scan.apply(GraphView.ANY);
        }
        return Cursors.union(labels.length, part -> scan.apply(labels[part]), view.refLimit(kind), memory);
    }

    /** Whether it can be better than following edges from the slots that are filled. */
    boolean mayAnchor() {
        return isLabelled() || singlesOut;
    }

    boolean isLabelled() {
        return labels.length > 0;
    }

    @Override
    boolean takesFilters() {
        return true;
    }

    @Override
    void open(long filled, ValueFilter filter) {
        read(scan(row.view(), kind, labels, filter, memory));
    }

    @Override
    RefCursor candidates() {
        return scan(row.view(), kind, labels, memory);
    }

    @Override
    long size() {
        if (sizedAt != row.inputNumber) {
            size = catalog.count(kind, labels);
            sizedAt = row.inputNumber;
        }
        return size;
    }

    @Override
    double estimate() {
        return catalog.population(kind, labels);
    }

    @Override
    boolean settles(Check check) {
        return check == settled;
    }

    @Override
    String operator() {
        return isLabelled() ? "LabelScan" : "FullScan";
    }

    @Override
    String detail() {
        if (settled != null) {
            return catalog.text().of(settled.constraint);
        }
        StringJoiner names = new StringJoiner("|", ":", "").setEmptyValue("");
        for (int label : labels) {
            names.add(label < 0 ? "?" : catalog.owners(kind).name(label));
        }
        return slotName() + names;
    }
}
