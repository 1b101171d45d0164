package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Comparison;
import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Operand;
import dev.catena.internal.structure.Ids;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.RefCursor;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.Collection;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** The elements that might pass a condition of equality on their id. */
final class IdSource extends Source {
    private static final int GUESSED_MEMBERS = 5;
    private static final long FOUND_BYTES = 56;

    private final Constraint.Id id;
    private final OperandValue operand;
    private long[] found = {};
    private long foundAt = -1;

    IdSource(Catalog catalog, Constraint.Id id) {
        super(catalog, id.operand().needs(), id.slot());
        this.id = id;
        this.operand = new OperandValue(row, id.operand());
    }

    static boolean serves(Constraint.Id id) {
        return id.comparison() == Comparison.EQUAL || id.comparison() == Comparison.WITHIN;
    }

    private Collection<?> wanted(@Nullable Object value) {
        return id.comparison() == Comparison.WITHIN && value instanceof Collection<?> several
                ? several
                : Collections.singleton(value);
    }

    @Override
    RefCursor candidates() {
        if (foundAt != row.stamp(requires)) {
            LongLinkedOpenHashSet refs = new LongLinkedOpenHashSet(2);
            for (Object value : wanted(operand.get())) {
                lookUp(value, refs);
                row.step();
                memory.resize(FOUND_BYTES * refs.size());
            }
            refs.remove(GraphView.NONE);
            found = refs.toLongArray();
            foundAt = row.stamp(requires);
        }
        return Cursors.over(found, found.length);
    }

    /** Text is compared with the id's own text, so it may mean several ids. */
    private void lookUp(@Nullable Object value, LongLinkedOpenHashSet refs) {
        if (value == null) {
            return;
        }
        GraphView view = row.view();
        refs.add(view.find(kind, value));
        if (value instanceof String text) {
            refs.add(Ids.printedAs(view, kind, text));
        }
    }

    @Override
    long size() {
        return wanted(operand.get()).size();
    }

    @Override
    double estimate() {
        if (id.operand() instanceof Operand.Constant constant) {
            return wanted(constant.value()).size();
        }
        return id.comparison() == Comparison.EQUAL ? 1 : GUESSED_MEMBERS;
    }

    @Override
    boolean accountsFor(Check check) {
        return check.constraint == id;
    }

    @Override
    void release() {
        super.release();
        operand.release();
    }

    @Override
    String operator() {
        return "IdSeek";
    }

    @Override
    String detail() {
        return slotName();
    }
}
