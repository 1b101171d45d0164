package dev.catena.storage.internal.check;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.record.Blobs;
import dev.catena.storage.internal.record.GroupRecord;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Slot;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Proves that each group, tree page and blob slot has exactly one owner, or else is on its free list. */
final class SlotLedger {
    private record Space(String noun, Slot slots, Marks free, Marks used) {}

    private final Map<Integer, Space> spaces = new TreeMap<>();
    private final Problems problems;

    SlotLedger(StoredGraph graph, Problems problems) {
        this.problems = problems;
        open("group", new GroupRecord(graph.pages));
        open("tree page", new Slot(graph.pages, Layout.TREES, graph.pages.pageBytes()));
        Blobs blobs = new Blobs(graph.pages);
        for (int bytes : blobs.classBytes()) {
            open(bytes + "-byte blob slot", blobs.slotsFor(bytes));
        }
    }

    private void open(String noun, Slot slots) {
        Space space = new Space(noun, slots, new Marks(), new Marks());
        spaces.put(slots.space(), space);
        problems.attempt(() -> "The list of free " + noun + "s", () -> walkFreeList(space));
    }

    private void walkFreeList(Space space) {
        Slot slots = space.slots();
        for (long number = slots.firstFree(); number != NONE; number = slots.nextFree()) {
            boolean outside = number < 0 || number >= slots.limit();
            if (outside || !space.free().add(number)) {
                problems.addBlocking("The list of free " + space.noun() + "s leads to " + number
                        + (outside ? ", which does not exist" : " twice"));
                return;
            }
            slots.read(number);
            if (!slots.isBlankFrom(Long.BYTES)) {
                problems.add(space.noun() + " " + number + " is free but not blank");
            }
        }
    }

    /** False, with the problem named, if the owner cannot have this slot and so must not follow it. */
    boolean claim(int spaceNumber, long number, Supplier<String> owner) {
        Space space = Objects.requireNonNull(spaces.get(spaceNumber));
        String fault;
        if (number < 0 || number >= space.slots().limit()) {
            fault = "does not exist";
        } else if (space.free().contains(number)) {
            fault = "is also free";
        } else if (!space.used().add(number)) {
            fault = "is already in use";
        } else {
            return true;
        }
        problems.addBlocking(owner.get() + " uses " + space.noun() + " " + number + ", which " + fault);
        return false;
    }

    boolean isUsed(int spaceNumber, long number) {
        return Objects.requireNonNull(spaces.get(spaceNumber)).used().contains(number);
    }

    void reportLeaks() {
        if (!problems.sawEverything()) {
            return;
        }
        for (Space space : spaces.values()) {
            for (long number = 0; number < space.slots().limit(); number++) {
                if (!space.used().contains(number) && !space.free().contains(number)) {
                    problems.add(space.noun() + " " + number + " is neither used nor free");
                }
            }
        }
    }
}
