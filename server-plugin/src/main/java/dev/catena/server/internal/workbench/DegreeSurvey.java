package dev.catena.server.internal.workbench;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * The largest hubs and the distribution of degrees. Every dense vertex is counted, since a sample would miss the few
 * that matter. Of many sparse ones, a sample is.
 */
final class DegreeSurvey {
    static final int SAMPLE_VERTICES = 20_000;

    private static final int HUBS = 10;
    private static final int MAX_PROBES = 1_000_000;
    private static final Comparator<Hub> BY_DEGREE =
            Comparator.comparingLong(Hub::degree).thenComparingLong(hub -> -hub.ref);

    private final GraphAccess graph;
    private final Transaction view;
    private final PriorityQueue<Hub> largest = new PriorityQueue<>(BY_DEGREE);

    // Bucket n holds the degrees that have n binary digits.
    private final long[] dense = new long[Long.SIZE];
    private final long[] sparse = new long[Long.SIZE];
    private long sparseSeen;
    private boolean sampling;

    DegreeSurvey(GraphAccess graph) {
        this.graph = graph;
        view = graph.transaction();
    }

    Map<String, @Nullable Object> describe() {
        long sparseTotal = view.count(Kind.VERTEX, GraphView.ANY);
        for (RefCursor hubs = view.denseVertices(); hubs.next(); sparseTotal--) {
            count(hubs.ref(), dense);
        }
        if (sparseTotal > SAMPLE_VERTICES) {
            sample(sparseTotal);
        } else {
            for (RefCursor all = view.scan(Kind.VERTEX, GraphView.ANY); all.next(); ) {
                countIfSparse(all.ref());
            }
        }
        Map<String, @Nullable Object> described = new LinkedHashMap<>();
        described.put(
                "hubs",
                largest.stream()
                        .sorted(BY_DEGREE.reversed())
                        .map(this::describe)
                        .toList());
        described.put("buckets", buckets(sparseTotal));
        described.put("sampled", sparseSeen < sparseTotal ? sparseSeen : null);
        return described;
    }

    /** One record from each of many equal stretches, at random, so that no rhythm in the data can hide from it. */
    private void sample(long sparseTotal) {
        sampling = true;
        long records = view.refLimit(Kind.VERTEX);
        long probes = Math.min(MAX_PROBES, (long) Math.ceil((double) SAMPLE_VERTICES * records / sparseTotal));
        SplittableRandom random = new SplittableRandom(0);
        for (long stretch = 0; stretch < probes; stretch++) {
            long ref = random.nextLong(stretch * records / probes, (stretch + 1) * records / probes);
            if (view.exists(Kind.VERTEX, ref)) {
                countIfSparse(ref);
            }
        }
    }

    private void countIfSparse(long vertex) {
        if (!view.isDense(vertex)) {
            sparseSeen++;
            count(vertex, sparse);
        }
    }

    private void count(long vertex, long[] buckets) {
        if (Thread.interrupted()) {
            throw new TraversalInterruptedException();
        }
        Hub hub = new Hub(
                vertex,
                view.degree(vertex, Side.OUT, GraphView.ALL_TYPES),
                view.degree(vertex, Side.IN, GraphView.ALL_TYPES));
        buckets[Long.SIZE - Long.numberOfLeadingZeros(hub.degree())]++;
        // The largest in a sample are not the largest in the graph.
        if (hub.degree() > 0 && !sampling) {
            largest.add(hub);
        }
        if (largest.size() > HUBS) {
            largest.remove();
        }
    }

    private List<Map<String, Object>> buckets(long sparseTotal) {
        int used = dense.length;
        while (used > 0 && dense[used - 1] + sparse[used - 1] == 0) {
            used--;
        }
        double scale = (double) sparseTotal / Math.max(1, sparseSeen);
        List<Map<String, Object>> buckets = new ArrayList<>();
        for (int digits = 0; digits < used; digits++) {
            buckets.add(Map.of(
                    "from",
                    (1L << digits) / 2,
                    "to",
                    (1L << digits) - 1,
                    "vertices",
                    dense[digits] + Math.round(sparse[digits] * scale),
                    "estimated",
                    sparse[digits] > 0 && sparseSeen < sparseTotal));
        }
        return buckets;
    }

    private Map<String, Object> describe(Hub hub) {
        return Map.of("vertex", graph.vertex(view, hub.ref), "out", hub.out, "in", hub.in);
    }

    private record Hub(long ref, long out, long in) {
        long degree() {
            return out + in;
        }
    }
}
