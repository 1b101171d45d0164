package dev.catena.internal.computer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.computer.MessageCombiner;
import org.jspecify.annotations.Nullable;

/** The messages addressed to each vertex in one iteration. Any thread may deliver. */
final class Inboxes<M> {
    private static final int STRIPES = 256;

    private final List<@Nullable List<M>> byVertex;
    private final Object[] locks = new Object[STRIPES];

    private final boolean[] shared;

    Inboxes(int size) {
        shared = new boolean[size];
        byVertex = new ArrayList<>(Collections.nCopies(size, null));
        Arrays.setAll(locks, stripe -> new Object());
    }

    /** @param combiner null if the message may be shared with other vertices, since a combiner may change it */
    void deliver(int vertex, M message, @Nullable MessageCombiner<M> combiner) {
        synchronized (locks[vertex % STRIPES]) {
            List<M> inbox = byVertex.get(vertex);
            if (inbox == null) {
                inbox = new ArrayList<>(1);
                byVertex.set(vertex, inbox);
            }
            if (combiner != null && !inbox.isEmpty() && !shared[vertex]) {
                inbox.set(0, combiner.combine(inbox.get(0), message));
            } else {
                inbox.add(message);
                shared[vertex] |= combiner == null;
            }
        }
    }

    Iterator<M> of(int vertex) {
        List<M> inbox = byVertex.get(vertex);
        return inbox == null ? Collections.emptyIterator() : inbox.iterator();
    }
}
