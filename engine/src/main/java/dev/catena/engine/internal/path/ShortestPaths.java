package dev.catena.engine.internal.path;

import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.memory.MemoryAccount;
import dev.catena.storage.internal.EdgeCursor;
import java.util.ArrayList;
import java.util.List;

/**
 * The paths with the fewest edges between two different vertices. It searches from both ends, always growing the
 * frontier that has fewer edges, until one edge bridges the two.
 */
public final class ShortestPaths implements RouteCursor {
    private static final int EDGES_WORTH_ONE_PROBE = 8;
    private static final int EDGES_WORTH_SKIPPING = 256;
    private static final int EDGES_BETWEEN_CHECKS = 256;
    private static final long BRIDGE_BYTES = 40;

    private final Steps steps;
    private final MemoryAccount memory;
    private int edgesMet;
    private final boolean all;
    private final Frontier head;
    private final Frontier tail;
    private final List<Bridge> bridges = new ArrayList<>();
    private int position = -1;
    private int[] headWay = {};
    private int[] tailWay = {};

    /** @param all whether every shortest path is wanted, and not just one */
    public ShortestPaths(Steps steps, long from, long to, int maxHops, boolean all, MemoryAccount memory) {
        this.memory = memory;
        this.steps = steps;
        this.all = all;
        this.head = new Frontier(from, true);
        this.tail = new Frontier(to, false);
        while (bridges.isEmpty() && length() <= maxHops && head.width() > 0 && tail.width() > 0) {
            advance(length() == maxHops);
        }
    }

    private void advance(boolean lastChance) {
        Frontier narrow = head.width() <= tail.width() ? head : tail;
        Frontier wide = narrow == head ? tail : head;
        long narrowCost = narrow.cost(steps, Long.MAX_VALUE);
        long wideCost = wide.cost(steps, narrowCost);
        // With hubs on both sides, asking each pair whether it is connected may spare reading either hub.
        if ((long) head.width() * tail.width() * EDGES_WORTH_ONE_PROBE < Math.min(narrowCost, wideCost)) {
            probePairs();
            if (!bridges.isEmpty() || (!all && !lastChance && meetBetweenHubs(Math.min(narrowCost, wideCost)))) {
                return;
            }
        }
        grow(narrowCost <= wideCost ? narrow : wide, lastChance);
    }

    private void probePairs() {
        for (int near = head.levelStart(); near < head.levelEnd(); near++) {
            for (int far = tail.levelStart(); far < tail.levelEnd(); far++) {
                long vertex = head.vertex(near);
                step();
                for (EdgeCursor edges = steps.edgesBetween(vertex, true, tail.vertex(far)); edges.next(); ) {
                    step();
                    if (steps.allows(vertex, edges)) {
                        bridges.add(new Bridge(near, edges.ref(), far));
                        if (!all) {
                            return;
                        }
                    }
                }
            }
        }
    }

    /** Two hubs often share a neighbour, which a few seeks find where growing would read one of them whole. */
    private boolean meetBetweenHubs(long edges) {
        int[] nearHubs = edges < EDGES_WORTH_SKIPPING ? new int[0] : head.hubs(steps);
        int[] farHubs = nearHubs.length == 0 ? nearHubs : tail.hubs(steps);
        for (int near : nearHubs) {
            for (int far : farHubs) {
                long seeks = edges / EDGES_WORTH_ONE_PROBE / nearHubs.length / farHubs.length;
                CommonNeighbour common = CommonNeighbour.of(steps, head.vertex(near), tail.vertex(far), seeks);
                if (common != null) {
                    head.arrive(near, common.first(), common.vertex(), false);
                    head.nextLevel();
                    bridges.add(new Bridge(head.numberOf(common.vertex()), common.second(), far));
                    return true;
                }
            }
        }
        return false;
    }

    private void grow(Frontier growing, boolean lastChance) {
        Frontier other = growing == head ? tail : head;
        for (int near = growing.levelStart(); near < growing.levelEnd(); near++) {
            long vertex = growing.vertex(near);
            for (EdgeCursor edges = growing.edges(steps, near); edges.next(); ) {
                step();
                if (!steps.allows(vertex, edges)) {
                    continue;
                }
                int far = other.numberOf(edges.neighbour());
                if (far != Frontier.NONE) {
                    bridges.add(
                            growing == head ? new Bridge(near, edges.ref(), far) : new Bridge(far, edges.ref(), near));
                    if (!all) {
                        return;
                    }
                } else if (bridges.isEmpty() && !lastChance) {
                    growing.arrive(near, edges.ref(), edges.neighbour(), all);
                }
            }
        }
        if (bridges.isEmpty()) {
            growing.nextLevel();
        }
    }

    private void step() {
        if (++edgesMet % EDGES_BETWEEN_CHECKS == 0) {
            steps.checkInterrupt();
            memory.resize(head.bytes() + tail.bytes() + BRIDGE_BYTES * bridges.size());
        }
    }

    public boolean exists() {
        return !bridges.isEmpty();
    }

    /** The number of edges in each path, if there is one. */
    public int length() {
        return head.depth() + 1 + tail.depth();
    }

    @Override
    public boolean next() {
        if (position >= bridges.size()) {
            return false;
        } else if (tail.nextWayBack(tailWay)) {
            return true;
        } else if (!head.nextWayBack(headWay)) {
            if (++position == bridges.size()) {
                return false;
            }
            headWay = head.firstWayBack(bridges.get(position).inHead);
        }
        tailWay = tail.firstWayBack(bridges.get(position).inTail);
        return true;
    }

    @Override
    public Route route() {
        return new Route(edges(), vertices());
    }

    private long[] edges() {
        long[] edges = new long[length()];
        int middle = headWay.length;
        edges[middle] = bridges.get(position).edge;
        for (int i = 0; i < headWay.length; i++) {
            edges[middle - 1 - i] = head.edgeOf(headWay[i]);
        }
        for (int i = 0; i < tailWay.length; i++) {
            edges[middle + 1 + i] = tail.edgeOf(tailWay[i]);
        }
        return edges;
    }

    private long[] vertices() {
        long[] vertices = new long[length() + 1];
        int middle = headWay.length;
        vertices[middle] = head.vertex(bridges.get(position).inHead);
        vertices[middle + 1] = tail.vertex(bridges.get(position).inTail);
        for (int i = 0; i < headWay.length; i++) {
            vertices[middle - 1 - i] = head.parentOf(headWay[i]);
        }
        for (int i = 0; i < tailWay.length; i++) {
            vertices[middle + 2 + i] = tail.parentOf(tailWay[i]);
        }
        return vertices;
    }

    private record Bridge(int inHead, long edge, int inTail) {}
}
