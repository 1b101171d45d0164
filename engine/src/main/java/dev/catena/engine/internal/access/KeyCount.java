package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.ValueFilter;
import org.jspecify.annotations.Nullable;

/** Stands for all the elements of a label that have a value for a key, by the count that the store keeps. */
final class KeyCount extends RowAccess {
    private final Kind kind;
    private final int label;
    private final Seekable presence;
    private final @Nullable IndexDefinition index;
    private boolean pending;

    KeyCount(PatternFacts facts, int label, Seekable presence) {
        super(facts, Slots.NONE, Slots.of(presence.slot));
        this.kind = facts.kind(presence.slot);
        this.label = label;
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
    public double estimate() {
        return size() == 1 ? 1 : catalog.population(kind, new int[] {label});
    }

    @Override
    public double recordsPerCandidate() {
        return 0;
    }

    @Override
    public boolean settles(Check check) {
        return (check.needs & fills) != Slots.NONE;
    }

    @Override
    public boolean counts() {
        return true;
    }

    @Override
    void openRow(@Nullable ValueFilter filter) {
        pending = true;
    }

    @Override
    int readRow(Candidates out, int from, int to) {
        out.factors()[from] = pending ? catalog.view().countWithKey(kind, label, presence.key) : 0;
        pending = false;
        return out.factors()[from] == 0 ? from : from + 1;
    }

    @Override
    public String operator() {
        return "StoredCount";
    }

    @Override
    public String detail() {
        return catalog.text().of(presence.check.condition);
    }
}
