package dev.catena.internal.pattern;

import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Collects a pattern. Slots are numbered as they are made, and an unplanned search fills them in that order. */
public final class PatternBuilder {
    private final Dialect dialect;
    private final List<Slot> slots;
    private final List<Constraint> constraints = new ArrayList<>();
    private long own;

    PatternBuilder(Dialect dialect) {
        this(dialect, new ArrayList<>());
    }

    private PatternBuilder(Dialect dialect, List<Slot> slots) {
        this.dialect = dialect;
        this.slots = slots;
    }

    public int vertex(String name) {
        return slot(name, Slot.Holds.VERTEX);
    }

    /** An edge whose ends are of no interest, unless a {@link Constraint.Hop} for it is added later. */
    public int edge(String name) {
        return slot(name, Slot.Holds.EDGE);
    }

    /** Joins two vertex slots, which may be the same one, and returns the new edge slot. */
    public int hop(String name, int from, Side side, List<String> types, int to) {
        int edge = edge(name);
        add(new Constraint.Hop(edge, from, side, List.copyOf(types), to));
        return edge;
    }

    /** Joins two vertex slots by a run of edges, and returns the new path slot. */
    public int path(String name, int from, Side side, List<String> types, int to, Repetition repetition) {
        int path = slot(name, Slot.Holds.PATH);
        add(new Constraint.Path(path, from, side, List.copyOf(types), to, repetition));
        return path;
    }

    public PatternBuilder bound(int slot, Operand element) {
        return add(new Constraint.Bound(slot, element));
    }

    /** Requires one of the labels. Call it again to require another as well. */
    public PatternBuilder labelled(int slot, List<String> anyOf) {
        return add(new Constraint.Labelled(slot, List.copyOf(anyOf)));
    }

    public PatternBuilder property(int slot, String key, Comparison comparison, Operand operand, ValueTest test) {
        return add(new Constraint.Property(slot, key, comparison, operand, test));
    }

    public PatternBuilder id(int slot, Comparison comparison, Operand operand, ValueTest test) {
        return add(new Constraint.Id(slot, comparison, operand, test));
    }

    public PatternBuilder filter(String text, long needs, Predicate<Match> test) {
        return add(new Constraint.Filter(text, needs, test));
    }

    /** Starts an inner pattern for {@link #exists}. It may use this one's slots, and this one none of its. */
    public PatternBuilder inner() {
        return new PatternBuilder(dialect, slots);
    }

    /** Adds a semi-join or, if negated, an anti-join. */
    public PatternBuilder exists(PatternBuilder inner, boolean negated) {
        if (!negated && inner.own == Slots.NONE) {
            constraints.addAll(inner.constraints);
            return this;
        }
        long needs = Slots.NONE;
        for (Constraint constraint : inner.constraints) {
            needs |= constraint.needs();
            if (constraint instanceof Constraint.Path path) {
                needs |= path.repetition().needs();
            }
        }
        return add(new Constraint.Exists(List.copyOf(inner.constraints), inner.own, needs & ~inner.own, negated));
    }

    public PatternBuilder add(Constraint constraint) {
        constraints.add(constraint);
        return this;
    }

    public int slotCount() {
        return slots.size();
    }

    /** Whether an edge slot is this builder's own, and has no hop yet. */
    public boolean isLoneEdge(int edge) {
        return Slots.has(own, edge)
                && constraints.stream().noneMatch(other -> other instanceof Constraint.Hop hop && hop.slot() == edge);
    }

    /** How many more slots there is room for. */
    public int freeSlots() {
        return Slots.LIMIT - slots.size();
    }

    public Slot.Holds holds(int slot) {
        return slots.get(slot).holds();
    }

    /** Gives a slot the name that a query has for it. */
    public void rename(int slot, String name) {
        slots.set(slot, new Slot(name, holds(slot)));
    }

    /** The present state, to go back to with {@link #undo}. */
    public Mark mark() {
        return new Mark(slots.size(), constraints.size(), own);
    }

    public void undo(Mark mark) {
        slots.subList(mark.slots, slots.size()).clear();
        constraints.subList(mark.constraints, constraints.size()).clear();
        own = mark.own;
    }

    public Pattern build(Goal goal) {
        return new Pattern(dialect, List.copyOf(slots), List.copyOf(constraints), goal);
    }

    private int slot(String name, Slot.Holds holds) {
        if (freeSlots() == 0) {
            throw new IllegalArgumentException(
                    "A pattern can have at most " + Slots.LIMIT + " vertices and edges; split it into several");
        }
        slots.add(new Slot(name, holds));
        own |= Slots.of(slots.size() - 1);
        return slots.size() - 1;
    }

    /** A state of a builder. */
    public record Mark(int slots, int constraints, long own) {}
}
