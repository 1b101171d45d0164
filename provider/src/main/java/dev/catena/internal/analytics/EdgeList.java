package dev.catena.internal.analytics;

import dev.catena.storage.LimitException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Transaction;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The ends of some edges, as vertex refs in two arrays. Taken from the edge records in order, which is far faster than
 * following chains.
 *
 * @param vertices the refs of the vertices taking part
 */
public record EdgeList(BitSet vertices, int[] sources, int[] targets, int size) {
    private static final int MAX_SIZE = 1_000_000_000;

    private static final int SLICE_RECORDS = 1 << 16;

    /** The vertices with a label, or {@link GraphView#ANY}. */
    public static BitSet verticesOf(GraphView view, int label) {
        BitSet vertices = new BitSet(within(view.refLimit(Kind.VERTEX), "vertices"));
        for (RefCursor vertex = view.scan(Kind.VERTEX, label); vertex.next(); ) {
            vertices.set((int) vertex.ref());
        }
        return vertices;
    }

    /** The edges of some types, or of all, that join two of the vertices. */
    public static EdgeList read(Transaction transaction, BitSet vertices, int[] types, Workers workers) {
        int[] scanned = types.length == 0 ? new int[] {GraphView.ANY} : types;
        int most = count(transaction, types);
        Collector all = new Collector(vertices, most);
        // Forks do not see the transaction's own writes, and a rare type is found faster through its index.
        if (transaction.hasWrites()
                || most < transaction.refLimit(Kind.EDGE) / workers.count()
                || most < SLICE_RECORDS) {
            for (int type : scanned) {
                all.scan(transaction, type);
            }
        } else {
            all.readInParallel(transaction, types, workers);
        }
        return new EdgeList(vertices, all.sources, all.targets, all.size);
    }

    /** How many edges have one of some types, or any. */
    public static int count(GraphView view, int[] types) {
        return within(
                types.length == 0
                        ? view.count(Kind.EDGE, GraphView.ANY)
                        : IntStream.of(types)
                                .mapToLong(type -> view.count(Kind.EDGE, type))
                                .sum(),
                "edges");
    }

    private static int within(long count, String what) {
        if (count > MAX_SIZE) {
            throw new LimitException("Analytics on one machine take at most " + MAX_SIZE + " " + what);
        }
        return (int) count;
    }

    private static final class Collector {
        final BitSet vertices;
        final int[] sources;
        final int[] targets;
        int size;

        Collector(BitSet vertices, int capacity) {
            this.vertices = vertices;
            this.sources = new int[capacity];
            this.targets = new int[capacity];
        }

        void add(GraphView view, long edge) {
            int source = (int) view.source(edge);
            int target = (int) view.target(edge);
            if (vertices.get(source) && vertices.get(target)) {
                sources[size] = source;
                targets[size++] = target;
            }
        }

        void scan(GraphView view, int type) {
            for (RefCursor edge = view.scan(Kind.EDGE, type); edge.next(); ) {
                add(view, edge.ref());
                if (size % SLICE_RECORDS == 0) {
                    Workers.checkInterrupt();
                }
            }
        }

        void readInParallel(Transaction transaction, int[] types, Workers workers) {
            long limit = transaction.refLimit(Kind.EDGE);
            workers.forEach((int) (limit / SLICE_RECORDS) + 1, slice -> {
                Collector part = new Collector(vertices, SLICE_RECORDS);
                try (Transaction view = fork(transaction)) {
                    long end = Math.min(limit, (slice + 1L) * SLICE_RECORDS);
                    for (long edge = (long) slice * SLICE_RECORDS; edge < end; edge++) {
                        if (view.exists(Kind.EDGE, edge) && (types.length == 0 || has(types, view.type(edge)))) {
                            part.add(view, edge);
                        }
                    }
                }
                append(part);
            });
        }

        private synchronized Transaction fork(Transaction transaction) {
            return transaction.fork();
        }

        private static boolean has(int[] types, int wanted) {
            for (int type : types) {
                if (type == wanted) {
                    return true;
                }
            }
            return false;
        }

        private synchronized void append(Collector part) {
            System.arraycopy(part.sources, 0, sources, size, part.size);
            System.arraycopy(part.targets, 0, targets, size, part.size);
            size += part.size;
        }
    }
}
