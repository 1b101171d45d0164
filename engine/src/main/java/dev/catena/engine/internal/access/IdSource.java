package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.RefCursor;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.Collection;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** The elements that might pass a condition of equality on their id. */
public final class IdSource extends Source {
    private static final int GUESSED_MEMBERS = 5;
    private static final long FOUND_BYTES = 56;

    private final Seekable id;
    private long[] found = {};
    private long foundAt = -1;

    IdSource(PatternFacts facts, Seekable id) {
        super(facts, id.operand.needs, id.slot);
        this.id = id;
    }

    private Collection<?> wanted() {
        Object value = id.operand.get();
        return id.comparison == Comparison.WITHIN && value instanceof Collection<?> several
                ? several
                : Collections.singleton(value);
    }

    @Override
    RefCursor candidates() {
        if (foundAt != row.stamp(id.operand.readsRow)) {
            LongLinkedOpenHashSet refs = new LongLinkedOpenHashSet(2);
            for (Object value : wanted()) {
                lookUp(value, refs);
                catalog.execution.checkInterrupt();
                memory.resize(FOUND_BYTES * refs.size());
            }
            refs.remove(GraphView.NONE);
            found = refs.toLongArray();
            foundAt = row.stamp(id.operand.readsRow);
        }
        return Cursors.over(found, found.length);
    }

    /** Text may be compared with the id's own text, so it may mean several ids. */
    private void lookUp(@Nullable Object value, LongLinkedOpenHashSet refs) {
        if (value != null && value != ColumnReader.STORED_NULL) {
            refs.add(catalog.view().find(kind, value));
        }
        if (value instanceof String text) {
            refs.add(catalog.execution.host.findPrintedAs(catalog.view(), kind, text));
        }
    }

    @Override
    public long size() {
        return wanted().size();
    }

    @Override
    public double estimate() {
        return id.comparison == Comparison.EQUAL ? 1 : id.operand.isKnown() ? size() : GUESSED_MEMBERS;
    }

    @Override
    public boolean accountsFor(Check check) {
        return check == id.check;
    }

    @Override
    public void release() {
        super.release();
        found = LongArrays.EMPTY_ARRAY;
    }

    @Override
    public String operator() {
        return "IdSeek";
    }

    @Override
    public String detail() {
        return slotName();
    }
}
