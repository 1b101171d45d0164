package dev.catena.internal.pattern.search;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.pattern.Slots;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashSet;
import java.util.Set;

/** The combinations of some slots that a search has yielded. */
final class Results {
    /** An entry of the set and its list, without the values. */
    private static final int COMBINATION_BYTES = 96;

    /** Where repeats may pass, it starts afresh after so many bytes. */
    private static final int MAX_CACHED_BYTES = 4 << 20;

    private final Row row;
    private final boolean exact;
    private final Reservation.Account memory;
    private final long slots;

    /** The slot, if there is just one and it holds an element; otherwise -1. */
    private final int only;

    private final RefSet refs;
    private Set<LongArrayList> combinations = Set.of();

    /** @param exact false if it may forget, and so let a combination through again */
    Results(Row row, long slots, boolean exact) {
        this.exact = exact;
        this.memory = row.account();
        this.refs = new RefSet(memory);
        this.row = row;
        this.slots = slots;
        this.only = Long.bitCount(slots) == 1 && !row.holdsPath(Slots.first(slots)) ? Slots.first(slots) : -1;
    }

    void reset() {
        if (only >= 0) {
            refs.reset(row.view().refLimit(row.kind(only)));
        } else if (slots != Slots.NONE) {
            combinations = new HashSet<>();
            memory.resize(0);
        }
    }

    boolean contains() {
        return only >= 0 ? refs.contains(row.refs[only]) : slots != Slots.NONE && combinations.contains(combination());
    }

    boolean add() {
        return only >= 0 ? refs.add(row.refs[only]) : slots == Slots.NONE || remember(combination());
    }

    private boolean remember(LongArrayList combination) {
        if (!combinations.add(combination)) {
            return false;
        }
        long bytes = memory.bytes() + COMBINATION_BYTES + (long) Long.BYTES * combination.elements().length;
        if (exact) {
            memory.resize(bytes);
        } else if (bytes > MAX_CACHED_BYTES || !memory.resizeIfSpare(bytes)) {
            reset();
        }
        return true;
    }

    private LongArrayList combination() {
        LongArrayList values = new LongArrayList(Long.bitCount(slots));
        for (long rest = slots; rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            int slot = Slots.first(rest);
            if (row.holdsPath(slot)) {
                long[] edges = row.pathEdges(slot);
                values.add(edges.length);
                values.add(row.pathVertices(slot)[0]);
                values.addElements(values.size(), edges);
            } else {
                values.add(row.refs[slot]);
            }
        }
        return values;
    }

    void release() {
        refs.reset(0);
        combinations = Set.of();
    }
}
