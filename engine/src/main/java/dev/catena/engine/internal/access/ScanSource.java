package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.memory.MemoryAccount;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.ValueFilter;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Every element with one of some labels, or every element. */
public final class ScanSource extends Source {
    private final int[] labels;
    private final @Nullable LabelCheck settled;
    private final boolean singlesOut;
    private long size;
    private long sizedAt = -1;

    ScanSource(PatternFacts facts, int slot) {
        super(facts, Slots.NONE, slot);
        this.labels = facts.labels(slot);
        this.settled = facts.labelCheck(slot);
        this.singlesOut = catalog.planned && facts.conditions(slot).stream().anyMatch(Seekable::singlesOut);
    }

    static RefCursor scan(GraphView view, Kind kind, int[] labels, MemoryAccount memory) {
        return union(view, kind, labels, label -> view.scan(kind, label), memory);
    }

    static RefCursor scan(GraphView view, Kind kind, int[] labels, ValueFilter filter, MemoryAccount memory) {
        return union(view, kind, labels, label -> view.scan(kind, label, filter), memory);
    }

    private static RefCursor union(
            GraphView view, Kind kind, int[] labels, IntFunction<RefCursor> scan, MemoryAccount memory) {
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
    public boolean takesFilters() {
        return true;
    }

    @Override
    RefCursor candidates(ValueFilter filter) {
        return scan(catalog.view(), kind, labels, filter, memory);
    }

    @Override
    RefCursor candidates() {
        return scan(catalog.view(), kind, labels, memory);
    }

    @Override
    public long size() {
        if (sizedAt != row.stamp(false)) {
            size = catalog.count(kind, labels);
            sizedAt = row.stamp(false);
        }
        return size;
    }

    @Override
    public double estimate() {
        return catalog.population(kind, labels);
    }

    @Override
    public boolean settles(Check check) {
        return check == settled;
    }

    @Override
    public String operator() {
        return isLabelled() ? "LabelScan" : "FullScan";
    }

    @Override
    public String detail() {
        if (settled != null) {
            return catalog.text().of(settled.condition);
        }
        StringJoiner names = new StringJoiner("|", ":", "").setEmptyValue("");
        for (int label : labels) {
            names.add(label < 0 ? "?" : catalog.owners(kind).name(label));
        }
        return slotName() + names;
    }
}
