package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.Operand;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.RefCursor;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** The elements that a list of ids names. Their order and repeats count, so nothing else may fill the slot. */
final class ListedSource extends Source {
    private final Operand ids;

    ListedSource(PatternFacts facts, int slot, Expression ids) {
        super(facts, Slots.NONE, slot);
        this.ids = new Operand(facts, ids);
    }

    private List<?> ids() {
        return (List<?>) Objects.requireNonNull(ids.get());
    }

    @Override
    RefCursor candidates() {
        Iterator<?> each = ids().iterator();
        return new RefCursor() {
            private long ref;

            @Override
            public boolean next() {
                while (each.hasNext()) {
                    ref = catalog.execution.host.find(catalog.view(), kind, each.next());
                    if (ref != GraphView.NONE) {
                        return true;
                    }
                }
                return false;
            }

            @Override
            public long ref() {
                return ref;
            }
        };
    }

    @Override
    public boolean isForced() {
        return true;
    }

    @Override
    public long size() {
        return ids().size();
    }

    @Override
    public double estimate() {
        return size();
    }

    @Override
    public double recordsToOpen() {
        return 0;
    }

    @Override
    public String operator() {
        return "IdSeek";
    }

    @Override
    public String detail() {
        return slotName() + " has id " + ids.text();
    }
}
