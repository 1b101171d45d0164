package dev.catena.internal.computer;

import dev.catena.internal.analytics.Adjacency;
import dev.catena.internal.analytics.EdgeList;
import dev.catena.internal.analytics.PackedView;
import dev.catena.internal.analytics.Workers;
import dev.catena.internal.hub.EdgeSelection;
import dev.catena.internal.metering.GremlinLayout;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.tinkerpop.gremlin.process.computer.MessageCombiner;
import org.apache.tinkerpop.gremlin.process.computer.MessageScope;
import org.apache.tinkerpop.gremlin.process.computer.Messenger;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStepContract;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.MultiIterator;
import org.jspecify.annotations.Nullable;

/** Carries one job's messages from each iteration to the next. */
final class MessageRouter<M> {
    private static final Object NO_EDGE_FUNCTION =
            MessageScope.Local.of(__::outE).getEdgeFunction();
    private static final int MAX_KNOWN_SCOPES = 64;
    private static final int INBOX_BYTES = 48;
    private static final long PACKED_EDGE_BYTES = 16;

    /** For each vertex: its places among the inboxes of two iterations. */
    static final long VERTEX_BYTES = 10;

    private final JobReservation reserved;
    private final Queue<JobReservation.Tally> tallies = new ConcurrentLinkedQueue<>();
    private long arrivingBytes;

    private final ComputedGraph graph;
    private final @Nullable MessageCombiner<M> combiner;
    private final int size;
    private final Map<EdgeSelection, Broadcast<M>> broadcasts = new ConcurrentHashMap<>();
    private List<Broadcast<M>> arrivingBroadcasts = List.of();
    private Inboxes<M> sending;
    private Inboxes<M> arriving;

    MessageRouter(ComputedGraph graph, @Nullable MessageCombiner<M> combiner, JobReservation reserved) {
        this.graph = graph;
        this.reserved = reserved;
        this.combiner = combiner;
        this.size = graph.scope.vertices().length();
        this.sending = new Inboxes<>(size);
        this.arriving = new Inboxes<>(size);
    }

    /** Ends an iteration. */
    void turn(Workers workers) {
        reserved.add(-arrivingBytes);
        arrivingBytes =
                tallies.stream().mapToLong(JobReservation.Tally::counted).sum();
        tallies.clear();
        arriving = sending;
        sending = new Inboxes<>(size);
        arrivingBroadcasts = List.copyOf(broadcasts.values());
        arrivingBroadcasts.forEach(broadcast -> broadcast.turn(arriving, combiner, workers));
    }

    /** The packed way for a scope that is one plain step over unfiltered edges. */
    private Optional<Broadcast<M>> broadcastFor(MessageScope.Local<?> scope) {
        Traversal.Admin<Vertex, Edge> incident =
                scope.getIncidentTraversal().get().asAdmin();
        if (scope.getEdgeFunction() == NO_EDGE_FUNCTION
                && graph.scope.showsEveryEdge()
                && incident.getSteps().size() == 1
                && incident.getStartStep() instanceof VertexStepContract<?> step) {
            return Optional.of(broadcasts.computeIfAbsent(
                    new EdgeSelection(step.getDirection(), List.of(step.getEdgeLabels())), this::pack));
        }
        return Optional.empty();
    }

    private Broadcast<M> pack(EdgeSelection selection) {
        try (Workers helpers = Workers.onAllCores()) {
            Transaction reader = graph.reader();
            BitSet vertices = graph.scope.vertices();
            int[] types = selection.tokens(graph.store().types());
            Side side = selection.side().opposite();
            reserved.add(PACKED_EDGE_BYTES * EdgeList.count(reader, types) + 2 * Column.VERTEX_BYTES * size);
            Adjacency senders = vertices.cardinality() == reader.count(Kind.VERTEX, GraphView.ANY)
                    ? PackedView.of(graph.store(), reader, GraphView.ANY, types, helpers)
                            .adjacency(side, helpers)
                    : Adjacency.of(EdgeList.read(reader, vertices, types, helpers), side, helpers);
            return new Broadcast<>(senders, size);
        }
    }

    /** One worker's way to the post, for whichever vertex it is at. */
    final class Carrier implements Messenger<M> {
        private final Map<MessageScope, Optional<Broadcast<M>>> knownScopes = new IdentityHashMap<>();
        private final JobReservation.Tally sent = reserved.new Tally();
        private @Nullable M lastSent;
        private int vertex;

        Carrier() {
            tallies.add(sent);
        }

        Carrier at(int ref) {
            vertex = ref;
            return this;
        }

        @Override
        public Iterator<M> receiveMessages() {
            Iterator<M> direct = arriving.of(vertex);
            if (arrivingBroadcasts.size() == 1 && !direct.hasNext()) {
                return arrivingBroadcasts.get(0).of(vertex);
            }
            MultiIterator<M> all = new MultiIterator<>();
            all.addIterator(direct);
            arrivingBroadcasts.forEach(broadcast -> all.addIterator(broadcast.of(vertex)));
            return all;
        }

        @Override
        @SuppressWarnings("unchecked") // A program's scopes are for its own messages.
        public void sendMessage(MessageScope scope, M message) {
            if (scope instanceof MessageScope.Global global) {
                boolean alone = global.vertices() instanceof Collection<?> few && few.size() == 1;
                global.vertices().forEach(receiver -> deliver(graph.find(receiver), message, alone));
                return;
            }
            MessageScope.Local<M> local = (MessageScope.Local<M>) scope;
            if (knownScopes.size() > MAX_KNOWN_SCOPES) {
                knownScopes.clear();
            }
            Optional<Broadcast<M>> packed = knownScopes.computeIfAbsent(local, key -> broadcastFor(local));
            if (packed.isEmpty() || !packed.get().send(vertex, message)) {
                sendEdgeByEdge(local, message);
            } else if (!(message instanceof Number)) {
                sent.add(GremlinLayout.sizeOf(message));
            }
        }

        private void sendEdgeByEdge(MessageScope.Local<M> scope, M message) {
            Traversal.Admin<Vertex, Edge> incident =
                    scope.getIncidentTraversal().get().asAdmin();
            incident.addStart(
                    incident.getTraverserGenerator().generate(graph.vertex(vertex), incident.getStartStep(), 1));
            incident.forEachRemaining(edge -> {
                int source = ((ComputedVertex) edge.outVertex()).ref;
                int receiver = source == vertex ? ((ComputedVertex) edge.inVertex()).ref : source;
                deliver(receiver, scope.getEdgeFunction().apply(message, edge), false);
            });
        }

        private void deliver(int receiver, M message, boolean alone) {
            if (receiver >= 0 && graph.scope.vertices().get(receiver)) {
                boolean immutable = Broadcast.isImmutable(message);
                // Measured first: once it is delivered, another worker may combine its own message into it.
                long bytes = immutable ? 0 : bytesOf(message);
                if (sending.deliver(receiver, message, alone || immutable ? combiner : null)) {
                    sent.add(immutable ? bytesOf(message) : bytes);
                    lastSent = message;
                }
            }
        }

        private long bytesOf(M message) {
            return message == lastSent ? INBOX_BYTES / 2 : INBOX_BYTES + GremlinLayout.sizeOf(message);
        }
    }
}
