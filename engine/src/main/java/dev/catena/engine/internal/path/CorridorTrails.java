package dev.catena.engine.internal.path;

import dev.catena.engine.internal.batch.Route;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The paths in a corridor between its origin and one node that use no edge twice, the shortest first. It walks back from
 * that node, and never where the origin is too far. An edge that it has used may cut it off from the origin all the same,
 * so now and then it looks, and gives up the part of its way that is of no use.
 */
public final class CorridorTrails implements RouteCursor {
    private static final int STEPS_BETWEEN_CHECKS = 1 << 10;
    private static final int LOOKS_WORTH_ONE_WALK = 8;
    private static final Arcs NO_ARCS = new Arcs(0);

    private final Runnable interruptCheck;
    private final LongOpenHashSet used = new LongOpenHashSet();

    /** For each level of the walk: its node, the arc that is being tried there, and the edges so far. */
    private int[] nodes = new int[8];

    private int[] tried = new int[8];
    private int[] lengths = new int[8];

    /** The least length at which what has been tried from a level might give more. */
    private int[] beyond = new int[8];

    private @Nullable Corridor corridor;
    private Arcs arcs = NO_ARCS;
    private int maxHops;
    private int shortest;
    private int longest;
    private int level = -1;
    private boolean everyLength;
    private boolean begun;
    private boolean fresh;
    private long steps;
    private long nextLook;

    public CorridorTrails(Runnable interruptCheck) {
        this.interruptCheck = interruptCheck;
    }

    /** @param inAnyOrder whether they are all going to be read, so that one walk may find every length */
    public void aim(Corridor within, int end, int minHops, int most, boolean inAnyOrder) {
        release();
        corridor = within;
        arcs = within.arcs;
        maxHops = most;
        nodes[0] = end;
        nextLook = steps + STEPS_BETWEEN_CHECKS + (long) LOOKS_WORTH_ONE_WALK * arcs.edges.size();
        int distance = arcs.distances.getInt(end);
        longest = minHops - 1;
        beyond[0] = inAnyOrder && minHops <= most
                ? most
                : Math.max(minHops, distance <= within.covered() && distance != Arcs.FAR ? distance : 0);
        everyLength = inAnyOrder;
        begun = false;
    }

    public void release() {
        while (level >= 0) {
            retreat(false);
        }
        corridor = null;
        arcs = NO_ARCS;
    }

    @Override
    public boolean next() {
        while (!nextOfThisLength()) {
            if (!lengthen()) {
                return false;
            }
        }
        return true;
    }

    private boolean lengthen() {
        Corridor within = Objects.requireNonNull(corridor);
        int covered = within.covered();
        int next = !begun || covered == Arcs.FAR ? beyond[0] : Math.min(beyond[0], covered + 1);
        if (next > maxHops || (begun && (everyLength || next == Arcs.FAR))) {
            return false;
        }
        begun = true;
        shortest = longest + 1;
        longest = next;
        if (covered < next) {
            // In steps that grow, or a long path would cost the square of its length.
            within.widen((int) Math.min(maxHops, Math.max(next, covered * 5L / 4)));
        }
        level = 0;
        enter(nodes[0], 0);
        return true;
    }

    public boolean nextOfThisLength() {
        while (level >= 0) {
            if (fresh) {
                fresh = false;
                if (nodes[level] == 0
                        && lengths[level] >= shortest
                        && Objects.requireNonNull(corridor).automaton.allows(legEnds())) {
                    return true;
                }
            }
            if (++steps % STEPS_BETWEEN_CHECKS == 0) {
                interruptCheck.run();
                lookIfDue();
            }
            advance();
        }
        return false;
    }

    private void enter(int node, int length) {
        if (level == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * level);
            tried = Arrays.copyOf(tried, 2 * level);
            lengths = Arrays.copyOf(lengths, 2 * level);
            beyond = Arrays.copyOf(beyond, 2 * level);
        }
        nodes[level] = node;
        tried[level] = Arcs.NONE;
        lengths[level] = length;
        beyond[level] = Arcs.FAR;
        fresh = true;
    }

    private void advance() {
        int arc = tried[level] == Arcs.NONE ? arcs.firstIn.getInt(nodes[level]) : arcs.nextIn.getInt(tried[level]);
        if (arc == Arcs.NONE) {
            retreat(true);
            return;
        }
        tried[level] = arc;
        long edge = arcs.edges.getLong(arc);
        int node = arcs.sources.getInt(arc);
        int length = lengths[level] + arcs.lengthOf(arc);
        int distance = arcs.distances.getInt(node);
        if (distance == Arcs.FAR || used.contains(edge)) {
            return;
        } else if (length + distance > longest) {
            beyond[level] = Math.min(beyond[level], length + distance);
            return;
        } else if (edge != Arcs.END_OF_LEG) {
            used.add(edge);
        }
        level++;
        enter(node, length);
    }

    private void retreat(boolean mayGiveMore) {
        if (level-- > 0) {
            used.remove(arcs.edges.getLong(tried[level]));
            beyond[level] = mayGiveMore ? Math.min(beyond[level], beyond[level + 1]) : beyond[level];
        }
    }

    /** The further the walk has gone, the longer its best path, so the first level that is of no use is found by halving. */
    private void lookIfDue() {
        if (steps < nextLook) {
            return;
        }
        nextLook = steps + (long) LOOKS_WORTH_ONE_WALK * arcs.edges.size();
        long best = bestLength(level);
        if (best <= longest) {
            return;
        }
        int useful = 0;
        int useless = level;
        while (useless - useful > 1) {
            int middle = (useful + useless) >>> 1;
            long length = bestLength(middle);
            useful = length <= longest ? middle : useful;
            useless = length <= longest ? useless : middle;
            best = length <= longest ? best : length;
        }
        while (level >= Math.max(1, useless)) {
            retreat(false);
        }
        beyond[level] = (int) Math.min(beyond[level], best);
    }

    private long bestLength(int upTo) {
        LongSet taken = new LongOpenHashSet();
        for (int i = 0; i < upTo; i++) {
            taken.add(arcs.edges.getLong(tried[i]));
        }
        taken.remove(Arcs.END_OF_LEG);
        return (long) lengths[upTo] + arcs.distanceWithout(nodes[upTo], taken);
    }

    public int length() {
        return lengths[level];
    }

    /** The walk runs against a path that starts at the origin. */
    private int placeOf(int length) {
        return Objects.requireNonNull(corridor).forward ? length() - length : length;
    }

    private int[] legEnds() {
        int[] ends = new int[level - length()];
        for (int i = 0, count = 0; count < ends.length; i++) {
            if (arcs.lengthOf(tried[i]) == 0) {
                ends[count++] = placeOf(lengths[i]);
            }
        }
        Arrays.sort(ends);
        return ends;
    }

    @Override
    public Route route() {
        long[] edges = new long[length()];
        long[] vertices = new long[length() + 1];
        for (int i = 0; i <= level; i++) {
            vertices[placeOf(lengths[i])] = arcs.vertices.getLong(nodes[i]);
            if (i < level && arcs.lengthOf(tried[i]) == 1) {
                edges[Math.min(placeOf(lengths[i]), placeOf(lengths[i + 1]))] = arcs.edges.getLong(tried[i]);
            }
        }
        return new Route(edges, vertices, legEnds());
    }
}
