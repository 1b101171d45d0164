package dev.catena.internal.analytics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Communities by the Louvain method: move each vertex to the neighbouring community that raises modularity most, merge
 * each community into one vertex, and repeat. An object is one level. Vertices go in order, so the answer is repeatable.
 */
final class Louvain {
    static final int EDGE_BYTES = 40;
    static final int VERTEX_BYTES = 32;

    private final int[] starts;
    private final int[] neighbours;

    /** How many edges each place stands for; null where each stands for one. */
    private final int @Nullable [] weights;

    private final int[] community;

    /** For the vertex at hand, its weight towards each community, and the communities that have some. */
    private final int[] towards;

    private final int[] touched;
    private int touchedCount;

    private Louvain(int[] starts, int[] neighbours, int @Nullable [] weights) {
        this.starts = starts;
        this.neighbours = neighbours;
        this.weights = weights;
        this.community = IntStream.range(0, starts.length - 1).toArray();
        this.towards = new int[community.length];
        this.touched = new int[community.length];
    }

    /**
     * For each vertex, the least one of its community.
     *
     * @param graph with each edge at both its ends
     * @param passes the most times that a level goes through its vertices
     */
    static int[] communities(Adjacency graph, int passes) {
        int[] result = IntStream.range(0, graph.vertexLimit()).toArray();
        Louvain level = new Louvain(graph.starts(), graph.neighbours(), null);
        while (level.move(passes)) {
            int count = level.renumber();
            int[] merged = level.community;
            Arrays.setAll(result, vertex -> merged[result[vertex]]);
            if (count == merged.length) {
                break;
            }
            level = level.merge(count);
        }
        int[] least = new int[result.length];
        for (int vertex = result.length - 1; vertex >= 0; vertex--) {
            least[result[vertex]] = vertex;
        }
        Arrays.setAll(result, vertex -> least[result[vertex]]);
        return result;
    }

    /** Whether any vertex moved. */
    private boolean move(int passes) {
        int[] degrees = new int[community.length];
        long ends = 0;
        for (int vertex = 0; vertex < community.length; vertex++) {
            for (int place = starts[vertex]; place < starts[vertex + 1]; place++) {
                degrees[vertex] += weight(place);
            }
            ends += degrees[vertex];
        }
        int[] totals = degrees.clone();
        for (int pass = 0; pass < passes; pass++) {
            boolean moved = false;
            for (int vertex = 0; vertex < community.length; vertex++) {
                moved |= moveToBest(vertex, degrees[vertex], totals, ends);
            }
            if (!moved) {
                return pass > 0;
            }
        }
        return true;
    }

    private boolean moveToBest(int vertex, long degree, int[] totals, long ends) {
        int own = community[vertex];
        gather(vertex, false);
        totals[own] -= (int) degree;
        // Gains are scaled to whole numbers, so that rounding cannot move a vertex to and fro.
        int best = own;
        long bestGain = towards[own] * ends - totals[own] * degree;
        for (; touchedCount > 0; touchedCount--) {
            int other = touched[touchedCount - 1];
            long gain = towards[other] * ends - totals[other] * degree;
            if (gain > bestGain) {
                best = other;
                bestGain = gain;
            }
            towards[other] = 0;
        }
        totals[best] += (int) degree;
        community[vertex] = best;
        return best != own;
    }

    private void gather(int vertex, boolean withLoops) {
        Workers.checkInterrupt();
        for (int place = starts[vertex]; place < starts[vertex + 1]; place++) {
            if (withLoops || neighbours[place] != vertex) {
                int other = community[neighbours[place]];
                if (towards[other] == 0) {
                    touched[touchedCount++] = other;
                }
                towards[other] += weight(place);
            }
        }
    }

    private int weight(int place) {
        return weights == null ? 1 : weights[place];
    }

    /** Numbers the communities from 0, and says how many there are. */
    private int renumber() {
        int[] numbers = new int[community.length];
        int count = 0;
        for (int vertex = 0; vertex < community.length; vertex++) {
            if (numbers[community[vertex]] == 0) {
                numbers[community[vertex]] = ++count;
            }
            community[vertex] = numbers[community[vertex]] - 1;
        }
        return count;
    }

    private Louvain merge(int count) {
        int[] firstMember = new int[count];
        int[] nextMember = new int[community.length];
        Arrays.fill(firstMember, -1);
        for (int vertex = 0; vertex < community.length; vertex++) {
            nextMember[vertex] = firstMember[community[vertex]];
            firstMember[community[vertex]] = vertex;
        }
        int[] mergedStarts = new int[count + 1];
        int[] mergedNeighbours = new int[(int) Math.min(starts[community.length], (long) count * count)];
        int[] mergedWeights = new int[mergedNeighbours.length];
        int end = 0;
        for (int group = 0; group < count; group++) {
            for (int member = firstMember[group]; member >= 0; member = nextMember[member]) {
                gather(member, true);
            }
            for (; touchedCount > 0; touchedCount--) {
                int other = touched[touchedCount - 1];
                mergedNeighbours[end] = other;
                mergedWeights[end++] = towards[other];
                towards[other] = 0;
            }
            mergedStarts[group + 1] = end;
        }
        return new Louvain(mergedStarts, mergedNeighbours, mergedWeights);
    }
}
