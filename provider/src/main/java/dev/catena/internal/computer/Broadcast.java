package dev.catena.internal.computer;

import dev.catena.internal.analytics.Adjacency;
import dev.catena.internal.analytics.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.BinaryOperator;
import org.apache.tinkerpop.gremlin.process.computer.MessageCombiner;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * Messages to all neighbours over some edges. A sender stores its message once, whatever its degree, and receivers
 * fetch theirs through a packed list of neighbours. A hub's are combined beforehand, in slices, by all workers.
 */
final class Broadcast<M> {
    private static final int SLICE_EDGES = 4096;

    private record Slice(int vertex, int from, int to) {}

    private final Adjacency senders;
    private final int size;
    private final List<Slice> hubSlices = new ArrayList<>();
    private Column sending;
    private @Nullable Column arriving;
    private volatile boolean used;
    private volatile boolean combinable = true;
    private boolean hubsServed;

    Broadcast(Adjacency senders, int size) {
        this.senders = senders;
        this.size = size;
        this.sending = new Column(size);
        for (int vertex = 0; vertex < senders.vertexLimit(); vertex++) {
            int end = senders.starts()[vertex + 1];
            for (int from = senders.starts()[vertex]; isHub(vertex) && from < end; from += SLICE_EDGES) {
                hubSlices.add(new Slice(vertex, from, Math.min(end, from + SLICE_EDGES)));
            }
        }
    }

    /** Whether a combiner cannot change this message, which many receivers share. */
    static boolean isImmutable(@Nullable Object message) {
        return message instanceof String || (message instanceof Number && message instanceof Comparable<?>);
    }

    private boolean isHub(int vertex) {
        return senders.degree(vertex) > SLICE_EDGES;
    }

    /** False if the vertex has already sent one this way in this iteration. */
    boolean send(int vertex, M message) {
        if (sending.has(vertex)) {
            return false;
        }
        sending.set(vertex, message);
        if (!used) {
            used = true;
        }
        if (combinable && !isImmutable(message)) {
            combinable = false;
        }
        return true;
    }

    /** Ends an iteration. */
    void turn(Inboxes<M> inboxes, @Nullable MessageCombiner<M> combiner, Workers workers) {
        arriving = used ? sending : null;
        sending = used ? new Column(size) : sending;
        hubsServed = used && combinable && combiner != null;
        used = false;
        if (hubsServed && combiner != null) {
            workers.forEach(hubSlices.size(), number -> {
                Slice slice = hubSlices.get(number);
                Iterator<M> messages = between(slice.from(), slice.to());
                if (messages.hasNext()) {
                    inboxes.deliver(
                            slice.vertex(),
                            IteratorUtils.reduce(messages, messages.next(), (BinaryOperator<M>) combiner::combine),
                            null);
                }
            });
        }
    }

    Iterator<M> of(int vertex) {
        return hubsServed && isHub(vertex)
                ? Collections.emptyIterator()
                : between(senders.starts()[vertex], senders.starts()[vertex + 1]);
    }

    private Iterator<M> between(int from, int to) {
        Column messages = arriving;
        if (messages == null) {
            return Collections.emptyIterator();
        }
        int[] neighbours = senders.neighbours();
        return new Iterator<>() {
            private int place = from;

            @Override
            public boolean hasNext() {
                while (place < to && !messages.has(neighbours[place])) {
                    place++;
                }
                return place < to;
            }

            @Override
            @SuppressWarnings({"unchecked", "NullAway"}) // Only send() fills the column.
            public M next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return (M) messages.get(neighbours[place++]);
            }
        };
    }
}
