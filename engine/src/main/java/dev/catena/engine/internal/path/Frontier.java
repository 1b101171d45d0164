package dev.catena.engine.internal.path;

import dev.catena.storage.internal.EdgeCursor;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One half of a breadth-first search: the vertices visited, numbered in order, and for each the edges by which it was
 * reached from the level before. The vertices of the last level are the frontier.
 */
final class Frontier {
    static final int NONE = -1;

    /** With the spare room of the table and the lists, and the copies made as they grow. */
    private static final long VERTEX_BYTES = 56;

    private static final long ARRIVAL_BYTES = 24;

    final boolean forward;
    private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
    private final LongArrayList vertices = new LongArrayList();
    private final IntArrayList lastArrival = new IntArrayList();
    private final LongArrayList arrivalEdge = new LongArrayList();
    private final IntArrayList arrivalParent = new IntArrayList();
    private final IntArrayList earlierArrival = new IntArrayList();
    private @Nullable EdgeCursor cursor;
    private int levelStart;
    private int levelEnd = 1;
    private int depth;
    private long cost = -1;

    Frontier(long origin, boolean forward) {
        this.forward = forward;
        numbers.defaultReturnValue(NONE);
        visit(origin);
    }

    private int visit(long vertex) {
        numbers.put(vertex, vertices.size());
        vertices.add(vertex);
        lastArrival.add(NONE);
        return vertices.size() - 1;
    }

    /** Notes an edge from a frontier vertex, if it leads to the next level. */
    void arrive(int parent, long edge, long vertex, boolean keepAlternatives) {
        int number = numbers.get(vertex);
        if (number == NONE) {
            number = visit(vertex);
        } else if (number < levelEnd || !keepAlternatives) {
            return;
        }
        earlierArrival.add(lastArrival.getInt(number));
        lastArrival.set(number, arrivalEdge.size());
        arrivalEdge.add(edge);
        arrivalParent.add(parent);
    }

    long bytes() {
        return VERTEX_BYTES * vertices.size() + ARRIVAL_BYTES * arrivalEdge.size();
    }

    void nextLevel() {
        levelStart = levelEnd;
        levelEnd = vertices.size();
        depth++;
        cost = -1;
    }

    /** How many edges growing by a level would read. It stops adding up at a ceiling, which it then exceeds. */
    long cost(Steps steps, long ceiling) {
        if (cost >= 0) {
            return cost;
        }
        long sum = 0;
        for (int number = levelStart; number < levelEnd; number++) {
            sum += 1 + steps.cost(vertex(number), forward);
            if (sum > ceiling) {
                return sum;
            }
        }
        cost = sum;
        return sum;
    }

    /** The frontier's dense vertices. */
    int[] hubs(Steps steps) {
        return IntStream.range(levelStart, levelEnd)
                .filter(number -> !steps.groups(vertex(number), forward).isEmpty())
                .toArray();
    }

    /** The edges of a frontier vertex. They are asked for in order. */
    EdgeCursor edges(Steps steps, int number) {
        steps.prefetch(vertices, number, levelStart, levelEnd, forward);
        cursor = steps.edges(vertex(number), forward, cursor);
        return cursor;
    }

    int levelStart() {
        return levelStart;
    }

    int levelEnd() {
        return levelEnd;
    }

    int width() {
        return levelEnd - levelStart;
    }

    int depth() {
        return depth;
    }

    long vertex(int number) {
        return vertices.getLong(number);
    }

    int numberOf(long vertex) {
        return numbers.get(vertex);
    }

    /** One way back from a frontier vertex to the origin, as an arrival for each level. */
    int[] firstWayBack(int number) {
        int[] way = new int[depth];
        descend(way, 0, number);
        return way;
    }

    /** Changes a way back into the next one, if there is another. */
    boolean nextWayBack(int[] way) {
        for (int level = way.length - 1; level >= 0; level--) {
            int other = earlierArrival.getInt(way[level]);
            if (other != NONE) {
                way[level] = other;
                descend(way, level + 1, arrivalParent.getInt(other));
                return true;
            }
        }
        return false;
    }

    private void descend(int[] way, int firstLevel, int number) {
        int at = number;
        for (int level = firstLevel; level < way.length; level++) {
            way[level] = lastArrival.getInt(at);
            at = arrivalParent.getInt(way[level]);
        }
    }

    long edgeOf(int arrival) {
        return arrivalEdge.getLong(arrival);
    }

    long parentOf(int arrival) {
        return vertex(arrivalParent.getInt(arrival));
    }
}
