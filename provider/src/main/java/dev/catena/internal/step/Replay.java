package dev.catena.internal.step;

import dev.catena.engine.internal.Cursor;
import dev.catena.internal.dialect.Nulls;
import dev.catena.storage.internal.Kind;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.jspecify.annotations.Nullable;

/**
 * Turns a row into the traverser that the replaced steps would have made, with as much of its history as the rest of
 * the traversal can see.
 *
 * @param kind that of the last object, if it is certain to be a vertex or an edge
 */
public record Replay(List<Visit> visits, @Nullable Kind kind) {
    public static final Replay FOR_COUNTING = new Replay(List.of(new Visit(Move.ANYWHERE, 0, Set.of(), null)), null);

    /** Where a traverser goes. */
    public enum Move {
        NONE,
        ONE,
        /** To each member of a list. */
        SEVERAL,
        /** It will only be counted. */
        ANYWHERE
    }

    /**
     * A move to an output of the plan, and the labels that the traverser got there.
     *
     * @param mover the labelled step that went there. Labels that are only added afterwards make no new place in a path
     *     that ends at an equal object, which {@code select(all)} would show.
     */
    public record Visit(
            Move move,
            int output,
            Set<String> labels,
            @Nullable Step<?, ?> mover) {
        @SuppressWarnings("unchecked") // A traverser asks the step only for its labels.
        private Step<Object, Object> moverOr(Step<Object, Object> planned) {
            return mover == null ? planned : (Step<Object, Object>) mover;
        }
    }

    boolean hasLabels() {
        for (Visit visit : visits) {
            if (!visit.labels.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** @param input null to make a new traverser */
    Traverser.Admin<Object> traverser(Cursor row, Traverser.@Nullable Admin<Object> input, Step<Object, Object> step) {
        Traverser.Admin<Object> traverser = input;
        for (int i = 0; i < visits.size(); i++) {
            Visit visit = visits.get(i);
            Object object = visit.move == Move.NONE || visit.move == Move.ANYWHERE
                    ? Boolean.TRUE
                    : Nulls.unmark(row.get(visit.output));
            if (traverser == null) {
                traverser = step.getTraversal().getTraverserGenerator().generate(object, step, 1);
            } else if (visit.move == Move.SEVERAL) {
                for (Object place : (List<?>) Objects.requireNonNull(object)) {
                    traverser = traverser.split(place, step);
                }
            } else {
                traverser = visit.move == Move.NONE ? traverser.split() : traverser.split(object, visit.moverOr(step));
            }
            traverser.addLabels(visit.labels);
        }
        return Objects.requireNonNull(traverser);
    }
}
