package dev.catena.internal.step;

import dev.catena.internal.pattern.Match;
import dev.catena.internal.pattern.Slots;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.jspecify.annotations.Nullable;

/**
 * Turns a match into the traverser that the steps it replaces would have made, with as much of its history as the
 * rest of the traversal can see.
 *
 * @param bindings the variables of a {@code match()}, for the visit that yields them
 */
public record Replay(List<Visit> visits, Map<String, Integer> bindings) {
    /** Stands for the incoming traverser's own object. */
    public static final int INPUT = -1;

    /** Stands for the map of the bindings. */
    public static final int BINDINGS = -2;

    /** Stands for an object that will only be counted. */
    public static final int COUNTED = -3;

    public static final Replay FOR_COUNTING = new Replay(List.of(new Visit(COUNTED, Set.of())), Map.of());

    /** One object that the traverser was at, and the labels that it got there. */
    public record Visit(int slot, Set<String> labels) {}

    /** The slots that it reads. */
    public long needs() {
        long needs = Slots.NONE;
        for (Visit visit : visits) {
            needs |= visit.slot >= 0 ? Slots.of(visit.slot) : Slots.NONE;
        }
        for (int slot : bindings.values()) {
            needs |= Slots.of(slot);
        }
        return needs;
    }

    public boolean hasLabels() {
        for (Visit visit : visits) {
            if (!visit.labels.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** @param input null at the start of a traversal */
    Traverser.Admin<Object> traverser(Match match, Traverser.@Nullable Admin<Object> input, Step<Object, Object> step) {
        Traverser.Admin<Object> traverser = input;
        for (Visit visit : visits) {
            if (traverser == null) {
                traverser = step.getTraversal().getTraverserGenerator().generate(objectAt(visit, match), step, 1);
            } else {
                traverser = visit.slot == INPUT ? traverser.split() : traverser.split(objectAt(visit, match), step);
            }
            traverser.addLabels(visit.labels);
        }
        if (traverser == null) {
            throw new IllegalStateException("A traversal cannot start with a filter");
        }
        return traverser;
    }

    private Object objectAt(Visit visit, Match match) {
        if (visit.slot == COUNTED) {
            return Boolean.TRUE;
        } else if (visit.slot != BINDINGS) {
            return match.element(visit.slot);
        }
        Map<String, Object> elements = new HashMap<>();
        bindings.forEach((name, slot) -> elements.put(name, match.element(slot)));
        return elements;
    }
}
