package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Slots;

/** The values of some slots, as they were when a node last looked. What the node keeps holds only while they stay. */
final class Context {
    private final Scope scope;
    private final long[] refs;
    private final int[] slots;
    private final long[] values;
    private long openNumber = -1;

    Context(Scope scope, long slotSet) {
        this.scope = scope;
        this.refs = scope.catalog.row.refs;
        this.slots = new int[Long.bitCount(slotSet)];
        this.values = new long[slots.length];
        long rest = slotSet;
        for (int i = 0; i < slots.length; i++) {
            slots[i] = Slots.first(rest);
            rest = Slots.withoutFirst(rest);
        }
    }

    boolean isSameSearch() {
        return openNumber == scope.openNumber;
    }

    boolean isUnchanged() {
        for (int i = 0; i < slots.length; i++) {
            if (values[i] != refs[slots[i]]) {
                return false;
            }
        }
        return isSameSearch();
    }

    void capture() {
        openNumber = scope.openNumber;
        for (int i = 0; i < slots.length; i++) {
            values[i] = refs[slots[i]];
        }
    }

    /** Exchanges the kept values with the row's. */
    void swap() {
        for (int i = 0; i < slots.length; i++) {
            long kept = values[i];
            values[i] = refs[slots[i]];
            refs[slots[i]] = kept;
        }
    }
}
