package dev.catena.engine.internal.path;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.longs.LongSets;
import java.util.Arrays;

/**
 * A small graph in memory. A node is a vertex in one state of a {@link PathAutomaton}, and node zero is the origin. An arc leads
 * away from that, and stands for an edge or for the end of a leg.
 */
final class Arcs {
    static final int NONE = -1;
    static final long END_OF_LEG = -1;
    static final int FAR = Integer.MAX_VALUE;

    /** With the spare room of the table and the lists, and the copies made as they grow. */
    private static final long NODE_BYTES = 96;

    private static final long ARC_BYTES = 48;

    final LongArrayList vertices = new LongArrayList();
    final IntArrayList states = new IntArrayList();

    /** The fewest edges from the origin, as far as that has been worked out. */
    final IntArrayList distances = new IntArrayList();

    /** The first arc that enters each node, and the next after each arc. They come in the order in which they were added. */
    final IntArrayList firstIn = new IntArrayList();

    final IntArrayList nextIn = new IntArrayList();
    final LongArrayList edges = new LongArrayList();
    final IntArrayList sources = new IntArrayList();

    private final IntArrayList targets = new IntArrayList();
    private final IntArrayList lastIn = new IntArrayList();
    private final IntArrayList firstOut = new IntArrayList();
    private final IntArrayList nextOut = new IntArrayList();
    private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
    private final int stateCount;

    Arcs(int stateCount) {
        this.stateCount = stateCount;
        numbers.defaultReturnValue(NONE);
    }

    int find(long vertex, int state) {
        return numbers.get(vertex * stateCount + state);
    }

    int node(long vertex, int state) {
        int known = numbers.putIfAbsent(vertex * stateCount + state, vertices.size());
        if (known != NONE) {
            return known;
        }
        vertices.add(vertex);
        states.add(state);
        distances.add(FAR);
        firstIn.add(NONE);
        lastIn.add(NONE);
        firstOut.add(NONE);
        return vertices.size() - 1;
    }

    void add(int source, long edge, int target) {
        int arc = edges.size();
        edges.add(edge);
        sources.add(source);
        targets.add(target);
        nextOut.add(firstOut.set(source, arc));
        nextIn.add(NONE);
        int before = lastIn.set(target, arc);
        if (before == NONE) {
            firstIn.set(target, arc);
        } else {
            nextIn.set(before, arc);
        }
    }

    int lengthOf(int arc) {
        return edges.getLong(arc) == END_OF_LEG ? 0 : 1;
    }

    /** Works out every distance afresh. */
    void measure() {
        search(0, true, LongSets.EMPTY_SET, distances.elements());
    }

    /** The fewest edges from the origin to a node, if some may not be used. */
    int distanceWithout(int node, LongSet used) {
        int[] reached = new int[vertices.size()];
        search(node, false, used, reached);
        return reached[0];
    }

    private void search(int start, boolean outwards, LongSet used, int[] reached) {
        Arrays.fill(reached, 0, vertices.size(), FAR);
        reached[start] = 0;
        IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
        queue.enqueue(start);
        while (!queue.isEmpty()) {
            int node = queue.dequeueInt();
            for (int arc = (outwards ? firstOut : firstIn).getInt(node);
                    arc != NONE;
                    arc = (outwards ? nextOut : nextIn).getInt(arc)) {
                int other = (outwards ? targets : sources).getInt(arc);
                if (reached[node] + lengthOf(arc) < reached[other] && !used.contains(edges.getLong(arc))) {
                    reached[other] = reached[node] + lengthOf(arc);
                    if (lengthOf(arc) == 0) {
                        queue.enqueueFirst(other);
                    } else {
                        queue.enqueue(other);
                    }
                }
            }
        }
    }

    long bytes() {
        return NODE_BYTES * vertices.size() + ARC_BYTES * edges.size();
    }
}
