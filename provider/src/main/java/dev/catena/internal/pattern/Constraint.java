package dev.catena.internal.pattern;

import dev.catena.storage.internal.Side;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One thing that every match must satisfy. */
public sealed interface Constraint {
    /** The slots that must be filled before it can be tested. */
    long needs();

    /** The slot holds the element that the operand gives. Anything else, null included, matches nothing. */
    record Bound(int slot, Operand element) implements Constraint {
        @Override
        public long needs() {
            return Slots.of(slot) | element.needs();
        }
    }

    /** The slot takes the elements with these ids, in this order, and twice if named twice. */
    record Listed(int slot, List<@Nullable Object> ids) implements Constraint {
        @Override
        public long needs() {
            return Slots.of(slot);
        }
    }

    /** The vertex has one of these labels, or the edge one of these types. */
    record Labelled(int slot, List<String> anyOf) implements Constraint {
        @Override
        public long needs() {
            return Slots.of(slot);
        }
    }

    /** The element has the key, and its value passes the test. */
    record Property(int slot, String key, Comparison comparison, Operand operand, ValueTest test)
            implements Constraint {
        @Override
        public long needs() {
            return Slots.of(slot) | operand.needs();
        }
    }

    /** The element's id passes the test. Equal ids are looked up, also when a number or UUID is given as text. */
    record Id(int slot, Comparison comparison, Operand operand, ValueTest test) implements Constraint {
        @Override
        public long needs() {
            return Slots.of(slot) | operand.needs();
        }
    }

    /** Two slots hold the same element or, if not {@code equal}, different ones. */
    record Same(int slot, int other, boolean equal) implements Constraint {
        @Override
        public long needs() {
            return Slots.of(slot) | Slots.of(other);
        }
    }

    /** A test without side effects that the planner cannot look into. It runs as soon as its slots are filled. */
    record Filter(String text, long needs, Predicate<Match> test) implements Constraint {}

    /** Slots joined by edges. No types means any type. */
    sealed interface Link extends Constraint {
        /** The edge or the path. */
        int slot();

        int from();

        Side side();

        List<String> types();

        int to();

        @Override
        default long needs() {
            return Slots.of(slot()) | Slots.of(from()) | Slots.of(to());
        }
    }

    /** One edge, on a side of {@code from}, that leads to {@code to}. */
    record Hop(int slot, int from, Side side, List<String> types, int to) implements Link {}

    /** A run of edges, none twice, each on the same side of the vertex before it. */
    record Path(int slot, int from, Side side, List<String> types, int to, Repetition repetition) implements Link {}

    /** No edge fills two of these edge and path slots. */
    record DistinctEdges(long needs) implements Constraint {}

    /**
     * An inner pattern has a match or, if {@code negated}, has none.
     *
     * @param own the slots that only the inner pattern sees
     * @param needs the outer slots that it reads
     */
    record Exists(List<Constraint> constraints, long own, long needs, boolean negated) implements Constraint {}
}
