package dev.catena.engine.internal.path;

import dev.catena.engine.internal.memory.MemoryAccount;
import dev.catena.storage.internal.EdgeCursor;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads, once, the edges that paths of up to some length can use: those from one vertex, or those between two. Between
 * two it grows the side that has fewer edges, and bridges the last gap round hubs.
 */
public final class Corridor {
    private static final int EDGES_WORTH_ONE_PROBE = 8;
    private static final int EDGES_OF_A_HUB = 64;
    private static final int EDGES_BETWEEN_CHECKS = 256;
    private static final long BRIDGE_BYTES = 80;

    final PathAutomaton automaton;
    final Arcs arcs;

    /** Whether the origin is where paths begin. */
    final boolean forward;

    private final MemoryAccount memory;
    private final Ball near;
    private final Set<Arc> bridges = new HashSet<>(0);
    private @Nullable Ball far;
    private @Nullable EdgeCursor spent;
    private boolean treeOnly;
    private boolean bridged;
    private int nextEnd;
    private int edgesMet;

    private record Arc(int source, long edge, int target) {}

    /** The nodes within some number of edges of one end. */
    private static final class Ball {
        final boolean forward;
        final BitSet reached = new BitSet();
        final BitSet expanded = new BitSet();
        IntArrayList frontier = new IntArrayList();
        int depth;

        /** That of expanding each node of the frontier, once that is asked. */
        long @Nullable [] costs;

        Ball(boolean forward) {
            this.forward = forward;
        }
    }

    /** One with its other end open. */
    public Corridor(PathAutomaton automaton, long origin, boolean forward, MemoryAccount memory) {
        this.automaton = automaton;
        this.forward = forward;
        this.memory = memory;
        this.arcs = new Arcs(automaton.states());
        this.near = new Ball(forward);
        reach(near, arcs.node(origin, forward ? 0 : automaton.last));
    }

    /** Gives it its other end, before it has grown, and returns that end's node. */
    public int closeAt(long vertex) {
        far = new Ball(!forward);
        int end = arcs.node(vertex, forward ? automaton.last : 0);
        reach(far, end);
        arcs.measure();
        return end;
    }

    /** Keeps only one shortest way to each node. */
    public void keepTreeOnly() {
        treeOnly = true;
    }

    /** The next node at which a path may end, the nearest first; negative if there is none. */
    public int nextEnd(int maxHops) {
        while (nextEnd < arcs.vertices.size() || covered() < maxHops) {
            if (nextEnd == arcs.vertices.size()) {
                grow(near);
            } else if (arcs.states.getInt(nextEnd++) == (forward ? automaton.last : 0)) {
                return nextEnd - 1;
            }
        }
        return Arcs.NONE;
    }

    public long vertexOf(int node) {
        return arcs.vertices.getLong(node);
    }

    /** The length up to which it holds every path. */
    int covered() {
        if (near.frontier.isEmpty() || (far != null && far.frontier.isEmpty())) {
            return Arcs.FAR;
        }
        return near.depth + (far == null ? 0 : far.depth) + (bridged ? 1 : 0);
    }

    void widen(int hops) {
        Ball other = far;
        boolean grows = covered() < hops;
        while (covered() < hops) {
            if (other == null) {
                grow(near);
            } else if (near.depth + other.depth == hops - 1) {
                bridge(other);
            } else {
                grow(sum(near) <= sum(other) ? near : other);
            }
        }
        if (grows && other != null) {
            arcs.measure();
        }
    }

    private void reach(Ball ball, int node) {
        if (ball.reached.get(node)) {
            return;
        }
        ball.reached.set(node);
        ball.frontier.add(node);
        if (ball == near) {
            arcs.distances.set(node, ball.depth);
        }
        Ball other = ball == near ? far : near;
        for (PathAutomaton.Turn turn : automaton.turns(arcs.states.getInt(node), ball.forward)) {
            if (turn.steps() == null && turn.end().test(vertexOf(node))) {
                int next = arcs.node(vertexOf(node), turn.target(ball.forward));
                if (other == null || !other.reached.get(next)) {
                    add(ball, node, Arcs.END_OF_LEG, next);
                }
                reach(ball, next);
            }
        }
    }

    private void grow(Ball ball) {
        IntArrayList level = ball.frontier;
        Ball other = ball == near ? far : near;
        ball.frontier = new IntArrayList();
        ball.costs = null;
        ball.depth++;
        bridged = false;
        for (int i = 0; i < level.size(); i++) {
            int node = level.getInt(i);
            ball.expanded.set(node);
            follow(ball, node, Arcs.NONE, (edge, vertex, state) -> {
                int next = arcs.node(vertex, state);
                boolean known = other == null
                        ? treeOnly && ball.reached.get(next)
                        : other.expanded.get(next)
                                || (!bridges.isEmpty() && bridges.contains(arc(ball, node, edge, next)));
                if (!known) {
                    add(ball, node, edge, next);
                }
                reach(ball, next);
            });
        }
    }

    private interface Arrival {
        void at(long edge, long vertex, int state);
    }

    /** @param only the one node that is wanted, if there is one */
    private void follow(Ball ball, int node, int only, Arrival arrival) {
        long vertex = vertexOf(node);
        for (PathAutomaton.Turn turn : automaton.turns(arcs.states.getInt(node), ball.forward)) {
            Steps steps = turn.steps();
            int state = turn.target(ball.forward);
            if (steps == null || (only != Arcs.NONE && arcs.states.getInt(only) != state)) {
                continue;
            }
            EdgeCursor edges = only == Arcs.NONE
                    ? steps.edges(vertex, ball.forward, spent)
                    : steps.edgesBetween(vertex, ball.forward, vertexOf(only));
            spent = only == Arcs.NONE ? edges : spent;
            while (edges.next()) {
                if (++edgesMet % EDGES_BETWEEN_CHECKS == 0) {
                    steps.checkInterrupt();
                    memory.resize(arcs.bytes() + BRIDGE_BYTES * bridges.size());
                }
                if (steps.allows(vertex, edges)) {
                    arrival.at(edges.ref(), edges.neighbour(), state);
                }
            }
        }
    }

    private Arc arc(Ball ball, int node, long edge, int next) {
        return ball == near ? new Arc(node, edge, next) : new Arc(next, edge, node);
    }

    private void add(Ball ball, int node, long edge, int next) {
        arcs.add(ball == near ? node : next, edge, ball == near ? next : node);
    }

    private long[] costs(Ball ball) {
        if (ball.costs == null) {
            ball.costs = ball.frontier
                    .intStream()
                    .mapToLong(node -> automaton.turns(arcs.states.getInt(node), ball.forward).stream()
                            .map(PathAutomaton.Turn::steps)
                            .filter(Objects::nonNull)
                            .mapToLong(steps -> 1 + steps.cost(vertexOf(node), ball.forward))
                            .sum())
                    .toArray();
        }
        return ball.costs;
    }

    private long sum(Ball ball) {
        return LongStream.of(costs(ball)).sum();
    }

    /** Adds the edges between the two frontiers. */
    private void bridge(Ball other) {
        long fromNear = Math.min(sum(near), roundHubs(near, other));
        Ball first = fromNear <= Math.min(sum(other), roundHubs(other, near)) ? near : other;
        Ball second = first == near ? other : near;
        boolean sparesHubs = roundHubs(first, second) < sum(first);
        IntArrayList hubs = new IntArrayList();
        for (int i = 0; i < first.frontier.size(); i++) {
            if (sparesHubs && costs(first)[i] > EDGES_OF_A_HUB) {
                hubs.add(first.frontier.getInt(i));
            } else {
                bridge(first, first.frontier.getInt(i), second, Arcs.NONE);
            }
        }
        for (int i = 0; i < second.frontier.size() && !hubs.isEmpty(); i++) {
            int node = second.frontier.getInt(i);
            if (costs(second)[i] <= (long) EDGES_WORTH_ONE_PROBE * hubs.size()) {
                bridge(second, node, first, Arcs.NONE);
            } else {
                hubs.forEach(hub -> bridge(second, node, first, hub));
            }
        }
        bridged = true;
    }

    /** What bridging costs if one side's hubs are only reached from the other. */
    private long roundHubs(Ball first, Ball second) {
        long probes = EDGES_WORTH_ONE_PROBE
                * LongStream.of(costs(first))
                        .filter(cost -> cost > EDGES_OF_A_HUB)
                        .count();
        return LongStream.of(costs(first))
                        .filter(cost -> cost <= EDGES_OF_A_HUB)
                        .sum()
                + LongStream.of(costs(second))
                        .map(cost -> Math.min(cost, probes))
                        .sum();
    }

    private void bridge(Ball ball, int node, Ball other, int only) {
        follow(ball, node, only, (edge, vertex, state) -> {
            int next = arcs.find(vertex, state);
            if (next != Arcs.NONE
                    && other.reached.get(next)
                    && !other.expanded.get(next)
                    && bridges.add(arc(ball, node, edge, next))) {
                add(ball, node, edge, next);
            }
        });
    }
}
