package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import org.jspecify.annotations.Nullable;

/** Stands for all the elements of a label that have a value for a key, by the count that the store keeps. */
final class KeyCount extends CounterAccess {

    private final Seekable presence;
    private final @Nullable IndexDefinition index;

    KeyCount(PatternFacts facts, int label, Seekable presence) {
        super(facts, Slots.of(presence.slot), facts.kind(presence.slot), new int[] {label});
        this.presence = presence;
        this.index = catalog.indexes.stream()
                .filter(each -> each.kind() == kind
                        && !each.perVertex()
                        && each.owner() == label
                        && each.keys().get(0) == presence.key)
                .findFirst()
                .orElse(null);
    }

    /** Stored nulls are in the count. Where they are no values, only an index can show that there are none. */
    @Override
    public long size() {
        return catalog.execution.dialect.storesNull()
                        || (index != null
                                && !catalog.view()
                                        .seek(index, KeyRange.equalTo((Object) null), false)
                                        .next())
                ? 1
                : UNUSABLE;
    }

    @Override
    long count() {
        return catalog.view().countWithKey(kind, labels[0], presence.key);
    }

    @Override
    public String detail() {
        return catalog.text().of(presence.check.condition);
    }
}
