package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.RefCursor;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The elements of {@code V(ids)} or {@code E(ids)}. Their order and repeats count, so nothing else may fill the slot. */
final class ListedSource extends Source {
    private final Constraint.Listed listed;

    ListedSource(Catalog catalog, Constraint.Listed listed) {
        super(catalog, Slots.NONE, listed.slot());
        this.listed = listed;
    }

    @Override
    RefCursor candidates() {
        Iterator<@Nullable Object> ids = listed.ids().iterator();
        return new RefCursor() {
            private long ref;

            @Override
            public boolean next() {
                while (ids.hasNext()) {
                    ref = row.graph.find(row.view(), kind, ids.next());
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
    boolean isForced() {
        return true;
    }

    @Override
    long size() {
        return listed.ids().size();
    }

    @Override
    double estimate() {
        return catalog.relyingOn(this::size);
    }

    @Override
    double recordsToOpen() {
        return 0;
    }

    @Override
    String operator() {
        return "IdSeek";
    }

    @Override
    String detail() {
        return catalog.text().of(listed);
    }
}
