package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.RefCursor;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.Collection;

/** Fills a slot with the element, or with each element of the list, that the row or a parameter dictates. */
final class GivenElements extends Source {
    private static final int GUESSED_MEMBERS = 10;
    private static final long MEMBER_BYTES = 56;

    private final Seekable equality;
    private final boolean single;
    private final long[] one = new long[1];

    GivenElements(PatternFacts facts, Seekable equality) {
        super(facts, equality.operand.needs, equality.slot);
        this.equality = equality;
        this.single = equality.comparison == Comparison.EQUAL;
    }

    @Override
    public boolean isForced() {
        return single;
    }

    @Override
    public long size() {
        return single ? 1 : equality.operand.get() instanceof Collection<?> members ? members.size() : UNUSABLE;
    }

    @Override
    public double estimate() {
        return single ? 1 : GUESSED_MEMBERS;
    }

    @Override
    public double recordsToOpen() {
        return 0;
    }

    @Override
    public boolean settles(Check check) {
        return check == equality.check;
    }

    @Override
    RefCursor candidates() {
        if (single) {
            one[0] = equality.operand.ref(kind);
            return Cursors.over(one, one[0] < 0 ? 0 : 1);
        }
        LongLinkedOpenHashSet refs = new LongLinkedOpenHashSet(2);
        if (equality.operand.get() instanceof Collection<?> members) {
            memory.resize(MEMBER_BYTES * members.size());
            members.forEach(member -> refs.add(catalog.execution.refOf(kind, member)));
        }
        refs.remove(GraphView.NONE);
        return Cursors.over(refs.toLongArray(), refs.size());
    }

    @Override
    public String operator() {
        return "Given";
    }

    @Override
    public String detail() {
        return catalog.text().of(equality.check.condition);
    }
}
