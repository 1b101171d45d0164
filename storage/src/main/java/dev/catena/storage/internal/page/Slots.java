package dev.catena.storage.internal.page;

import dev.catena.storage.LimitException;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Which slots of the page file may be written. A slot is taken while a live page version has it, and while a
 * checkpoint that recovery might use has it. Free slots are derived on opening, so no free list can go wrong.
 */
final class Slots {
    private final BitSet live = new BitSet();
    private BitSet checkpointed = new BitSet();
    private BitSet taken = new BitSet();
    private int lowestFree = 1;
    private @Nullable Borrowed borrowed;

    /** Slots that somebody else still reads. */
    private record Borrowed(BitSet slots, BooleanSupplier stillRead) {}

    synchronized int allocate() {
        int slot = taken.nextClearBit(lowestFree);
        if (slot == Integer.MAX_VALUE) {
            throw new LimitException("The page file is full: it holds at most 2^31 pages");
        }
        lowestFree = slot + 1;
        claim(slot);
        return slot;
    }

    synchronized void claim(int slot) {
        taken.set(slot);
        live.set(slot);
    }

    synchronized boolean isLive(int slot) {
        return live.get(slot) && taken.get(slot);
    }

    synchronized void release(int slot) {
        live.clear(slot);
        if (!checkpointed.get(slot)) {
            taken.clear(slot);
            lowestFree = Math.min(lowestFree, slot);
        }
    }

    synchronized int takenCount() {
        return taken.cardinality();
    }

    /** What is taken, and room to write the checkpoint's own pages, which are not live, a second time. */
    synchronized int neededForNextCheckpoint() {
        return 2 * taken.cardinality() - live.cardinality();
    }

    /** Every slot that is taken is below this. */
    synchronized int limit() {
        return Math.max(1, taken.length());
    }

    /** Keeps a checkpoint's slots as well as the last one's, while either may be the one on disk. */
    synchronized void protectAlso(BitSet slots) {
        checkpointed.or(slots);
        taken.or(slots);
    }

    synchronized void protectOnly(BitSet slots) {
        if (borrowed != null && borrowed.stillRead().getAsBoolean()) {
            slots.or(borrowed.slots());
        } else {
            borrowed = null;
        }
        BitSet all = (BitSet) slots.clone();
        all.or(live);
        checkpointed = slots;
        taken = all;
        lowestFree = 1;
    }

    /** Keeps the slots of the same file's earlier opening, until a checkpoint finds that its readers have gone. */
    synchronized void protectReaders(Slots earlier, BooleanSupplier hasReaders) {
        Borrowed stillEarlier = earlier.borrowed;
        BitSet slots = (BitSet) earlier.taken.clone();
        protectAlso(slots);
        borrowed = new Borrowed(
                slots,
                () -> hasReaders.getAsBoolean()
                        || (stillEarlier != null && stillEarlier.stillRead().getAsBoolean()));
    }
}
