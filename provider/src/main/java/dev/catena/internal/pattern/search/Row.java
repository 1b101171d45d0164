package dev.catena.internal.pattern.search;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.interrupt.Interrupts;
import dev.catena.internal.pattern.Match;
import dev.catena.internal.pattern.Slot;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** The state that all operators of a search share. */
abstract class Row implements Match {
    private static final int STEPS_BETWEEN_INTERRUPT_CHECKS = 1024;
    private static final String ACTIVITY = "The search for a pattern";

    final GraphAccess graph;
    final Reservation memory;
    final List<Slot> slots;
    final long[] refs;
    final Route[] routes;

    /** How many matches the present one stands for. */
    long count;

    /** Matches handed to the consumer. */
    long delivered;

    /** Grows with each input, so that what depends on the input alone can be kept. */
    long inputNumber;

    /** Grows each time a stage is reached, so that what depends on filled slots is worked out once there. */
    long visitNumber;

    boolean profiling;

    private @Nullable Transaction transaction;
    private @Nullable Object input;
    private int steps;

    Row(GraphAccess graph, List<Slot> slots) {
        this.graph = graph;
        this.memory = graph.queryMemory().newReservation().until(this::hasLostTransaction);
        this.slots = slots;
        this.refs = new long[slots.size()];
        this.routes = new Route[slots.size()];
    }

    final void attach(@Nullable Transaction current, @Nullable Object newInput) {
        transaction = current;
        input = newInput;
        inputNumber++;
    }

    /** For one structure of the search. */
    final Reservation.Account account() {
        return memory.account(ACTIVITY);
    }

    private boolean hasLostTransaction() {
        Transaction current = transaction;
        return current == null || !current.isOpen();
    }

    final boolean isAttached() {
        return transaction != null;
    }

    /** False while a plan is only being described. */
    final boolean hasInput() {
        return input != null;
    }

    /** Called for each candidate, so that a search that finds nothing can still be cancelled. */
    final void step() {
        if (++steps % STEPS_BETWEEN_INTERRUPT_CHECKS == 0) {
            Interrupts.check();
            memory.checkNotRevoked(ACTIVITY);
        }
    }

    /** A number that changes whenever something that reads these slots might. */
    final long stamp(long needs) {
        return needs == 0 ? inputNumber : visitNumber;
    }

    final Kind kind(int slot) {
        return slots.get(slot).holds() == Slot.Holds.VERTEX ? Kind.VERTEX : Kind.EDGE;
    }

    final boolean holdsPath(int slot) {
        return slots.get(slot).holds() == Slot.Holds.PATH;
    }

    @Override
    public final Object input() {
        return Objects.requireNonNull(input, "The search is not open");
    }

    @Override
    public final Transaction view() {
        return Objects.requireNonNull(transaction, "The search is not open");
    }

    @Override
    public final long ref(int slot) {
        return refs[slot];
    }

    @Override
    public final Element element(int slot) {
        return kind(slot) == Kind.VERTEX ? vertex(refs[slot]) : edge(refs[slot]);
    }

    @Override
    public final long[] pathEdges(int slot) {
        return routes[slot].edges();
    }

    @Override
    public final long[] pathVertices(int slot) {
        return routes[slot].vertices();
    }

    @Override
    public final Vertex vertex(long ref) {
        return graph.vertex(view(), ref);
    }

    @Override
    public final Edge edge(long ref) {
        return graph.edge(view(), ref);
    }

    @Override
    public final long count() {
        return count;
    }

    /** Fills a slot, unless the ref is {@link GraphView#NONE}. */
    final boolean fill(int slot, long ref) {
        refs[slot] = ref;
        return ref != GraphView.NONE;
    }
}
