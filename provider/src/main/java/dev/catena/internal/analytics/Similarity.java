package dev.catena.internal.analytics;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Jaccard's similarity of sets of neighbours. Only vertices that share a neighbour are compared. */
final class Similarity {
    static final int WORKER_VERTEX_BYTES = 8;
    static final int PAIR_BYTES = 32;

    /** Two vertices, with the share of their neighbours that both have. */
    record Pair(int vertex, int other, double similarity) {}

    private static final Comparator<Pair> BEST_FIRST =
            Comparator.comparingDouble(Pair::similarity).reversed().thenComparingInt(Pair::other);

    private final Adjacency forward;
    private final Adjacency backward;
    private final int most;
    private final double cutoff;

    /** Both adjacencies are of the same edges, from opposite ends, with no neighbour twice. */
    Similarity(Adjacency forward, Adjacency backward, int most, double cutoff) {
        this.forward = forward;
        this.backward = backward;
        this.most = most;
        this.cutoff = cutoff;
    }

    /** No fewer than {@link #pairs} gives. */
    long mostPairs() {
        long pairs = 0;
        for (int vertex = 0; vertex < forward.vertexLimit(); vertex++) {
            long candidates = 0;
            for (int place = forward.starts()[vertex]; place < forward.starts()[vertex + 1]; place++) {
                candidates += backward.degree(forward.neighbours()[place]) - 1;
            }
            pairs += Math.min(candidates, Math.min(most, forward.vertexLimit()));
        }
        return pairs;
    }

    /** Each vertex's best pairs together, and its very best first. */
    Stream<Pair> pairs(Workers workers) {
        Pair[][] best = new Pair[forward.vertexLimit()][];
        AtomicInteger next = new AtomicInteger();
        workers.onEach(worker -> {
            int[] shared = new int[best.length];
            int[] others = new int[best.length];
            for (int vertex = next.getAndIncrement(); vertex < best.length; vertex = next.getAndIncrement()) {
                best[vertex] = bestFor(vertex, shared, others);
            }
        });
        return Stream.of(best).flatMap(Stream::of);
    }

    private Pair[] bestFor(int vertex, int[] shared, int[] others) {
        int count = 0;
        for (int place = forward.starts()[vertex]; place < forward.starts()[vertex + 1]; place++) {
            Workers.checkInterrupt();
            int middle = forward.neighbours()[place];
            for (int back = backward.starts()[middle]; back < backward.starts()[middle + 1]; back++) {
                int other = backward.neighbours()[back];
                if (other != vertex && shared[other]++ == 0) {
                    others[count++] = other;
                }
            }
        }
        PriorityQueue<Pair> kept = new PriorityQueue<>(BEST_FIRST.reversed());
        for (int index = 0; index < count; index++) {
            int other = others[index];
            double similarity =
                    (double) shared[other] / (forward.degree(vertex) - shared[other] + forward.degree(other));
            shared[other] = 0;
            if (similarity >= cutoff
                    && (kept.size() < most || similarity >= kept.element().similarity())) {
                kept.add(new Pair(vertex, other, similarity));
                if (kept.size() > most) {
                    kept.remove();
                }
            }
        }
        return kept.stream().sorted(BEST_FIRST).toArray(Pair[]::new);
    }
}
