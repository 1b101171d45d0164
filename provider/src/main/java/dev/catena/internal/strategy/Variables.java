package dev.catena.internal.strategy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;

/** What step labels mean at a point of a walk. */
final class Variables {
    /** The label is not the pattern's, so the incoming traverser is asked. */
    static final int OUTER = -1;

    /** The label cannot be used in the pattern. */
    static final int UNUSABLE = -2;

    private final Map<String, Integer> slots = new HashMap<>();
    private final List<String> outerLabels = new ArrayList<>(0);
    private final TraversalSideEffects sideEffects;
    private final boolean hasOuter;

    Variables(TraversalSideEffects sideEffects, boolean hasOuter) {
        this.sideEffects = sideEffects;
        this.hasOuter = hasOuter;
    }

    void put(String label, int slot) {
        slots.put(label, slot < 0 ? UNUSABLE : slot);
    }

    /** A slot, {@link #OUTER} or {@link #UNUSABLE}. A side effect hides a label of the same name. */
    int find(String label) {
        Integer slot = slots.get(label);
        if (slot == null) {
            outerLabels.add(label);
            return hasOuter ? OUTER : UNUSABLE;
        }
        return sideEffects.exists(label) ? UNUSABLE : slot;
    }

    /** The labels that were asked for and are not the pattern's. */
    List<String> outerLabels() {
        return outerLabels;
    }

    boolean isTaken(String label) {
        return slots.containsKey(label) || sideEffects.exists(label);
    }

    /** After {@code dedup()}, what a label holds depends on which traverser came first. */
    void forgetAll() {
        slots.replaceAll((label, slot) -> UNUSABLE);
    }

    Map<String, Integer> snapshot() {
        return new HashMap<>(slots);
    }

    void restore(Map<String, Integer> snapshot) {
        slots.clear();
        slots.putAll(snapshot);
    }
}
