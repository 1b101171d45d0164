package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Dialect;
import dev.catena.internal.pattern.Repetition;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hop or a path, with its types as tokens. Type conditions on its slot are folded into those. */
final class Link {
    final Constraint.Link constraint;
    final int slot;
    final int from;
    final int to;
    final int[] types;
    final @Nullable Repetition repetition;

    /** Its own slot and its ends. */
    final long slots;

    /** The other slots that its filters read. */
    final long filterNeeds;

    private final boolean meetsLoopsOnce;

    Link(Catalog catalog, Constraint.Link constraint, List<Constraint> others) {
        this.constraint = constraint;
        this.slot = constraint.slot();
        this.from = constraint.from();
        this.to = constraint.to();
        this.slots = constraint.needs();
        this.repetition = constraint instanceof Constraint.Path path ? path.repetition() : null;
        this.filterNeeds = repetition == null ? 0 : filterNeeds(repetition, slots);
        this.meetsLoopsOnce = constraint.side() == Side.BOTH && catalog.dialect == Dialect.CYPHER;
        int[] allowed = catalog.labels(Kind.EDGE, constraint.types());
        for (Constraint other : others) {
            if (other instanceof Constraint.Labelled labelled && labelled.slot() == slot) {
                allowed = common(allowed, catalog.labels(Kind.EDGE, labelled.anyOf()));
            }
        }
        this.types = allowed;
    }

    private static long filterNeeds(Repetition repetition, long own) {
        Repetition.StepFilter step = repetition.stepFilter();
        return (repetition.needs() & ~own) | (step == null ? 0 : step.needs());
    }

    private static int[] common(int[] allowed, int[] required) {
        int[] common =
                Arrays.stream(required).filter(type -> allows(allowed, type)).toArray();
        return common.length == 0 ? new int[] {NameTable.UNKNOWN} : common;
    }

    /** Whether a type is among some types, where none means all. */
    static boolean allows(int[] types, int type) {
        for (int allowed : types) {
            if (allowed == type) {
                return true;
            }
        }
        return types.length == 0;
    }

    /** The side on which the link leaves its first vertex or, if not forward, its second. */
    Side side(boolean forward) {
        return forward ? constraint.side() : constraint.side().opposite();
    }

    int start(boolean forward) {
        return forward ? from : to;
    }

    int end(boolean forward) {
        return forward ? to : from;
    }

    boolean meetsLoopsOnce() {
        return meetsLoopsOnce;
    }

    /** Whether the cursor is at the second meeting with a loop that counts once. */
    boolean repeatsLoop(EdgeCursor cursor, long vertex) {
        return meetsLoopsOnce && cursor.neighbour() == vertex && !cursor.outgoing();
    }

    boolean mayShareEdgeWith(Link other) {
        for (int type : types) {
            if (allows(other.types, type)) {
                return true;
            }
        }
        return types.length == 0;
    }

    String text(Catalog catalog, boolean forward) {
        return catalog.text().of(constraint, start(forward));
    }
}
