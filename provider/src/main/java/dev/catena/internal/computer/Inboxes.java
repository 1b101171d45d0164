package dev.catena.internal.computer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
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

    /**
     * Returns false if the message was absorbed by an earlier one, and takes no room.
     *
     * @param combiner null if the message may be shared with other vertices, since a combiner may change it
     */
    boolean deliver(int vertex, M message, @Nullable MessageCombiner<M> combiner) {
        synchronized (locks[vertex % STRIPES]) {
            List<M> inbox = byVertex.get(vertex);
            if (inbox == null) {
                inbox = new ArrayList<>(1);
                byVertex.set(vertex, inbox);
            }
            if (combiner != null && !inbox.isEmpty() && !shared[vertex]) {
                int before = members(inbox.get(0));
                inbox.set(0, combiner.combine(inbox.get(0), message));
                return members(inbox.get(0)) > before;
            }
            inbox.add(message);
            shared[vertex] |= combiner == null;
            return true;
        }
    }

    private static int members(@Nullable Object message) {
        return message instanceof Collection<?> members
                ? members.size()
                : message instanceof Map<?, ?> map ? map.size() : 0;
    }

    Iterator<M> of(int vertex) {
        List<M> inbox = byVertex.get(vertex);
        return inbox == null ? Collections.emptyIterator() : inbox.iterator();
    }
}
