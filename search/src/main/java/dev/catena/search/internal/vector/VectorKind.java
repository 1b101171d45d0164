package dev.catena.search.internal.vector;

import dev.catena.search.internal.Config;
import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.SearchQuery;
import dev.catena.storage.internal.SearchRequest;
import dev.catena.storage.internal.VectorSimilarity;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.kind.IndexKind;
import dev.catena.storage.internal.kind.IndexTree;
import dev.catena.storage.internal.kind.IndexTreeWriter;
import dev.catena.storage.internal.kind.IndexView;
import dev.catena.storage.internal.kind.IndexedElements;
import dev.catena.storage.internal.tree.KeyCursor;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;

/**
 * Vector indexes. An element with a vector that the index takes has one entry: the vector's length (2), the element (5)
 * and {@code Arrays.hashCode} of the vector (4), by which a change shows. {@link Clusters} has the cells.
 */
public final class VectorKind implements IndexKind {
    /** Tests give it to an index that they define, to get many levels from few vectors. */
    public static final String CLUSTER_SIZE = "cluster size";

    /** Measuring a vector costs about as much as reading so many codes. */
    private static final int CODES_PER_VECTOR = 32;

    private static final int BYTES_PER_NEIGHBOUR = 64;

    @Override
    public IndexType type() {
        return IndexType.VECTOR;
    }

    /** Neo4j's settings for its graph are kept, and decide nothing. */
    @Override
    public Map<String, Object> configure(Map<?, ?> given) {
        return new Config("vector", given)
                .whole(VectorSimilarity.DIMENSIONS, VectorSimilarity.MAX_DIMENSIONS, null)
                .oneOf(VectorSimilarity.FUNCTION, List.of("COSINE", "EUCLIDEAN"), "COSINE")
                .flag("vector.quantization.enabled", true)
                .whole("vector.hnsw.m", 512, 16L)
                .whole("vector.hnsw.ef_construction", 3200, 100L)
                .complete();
    }

    @Override
    public int elementsPerCommit() {
        return 128;
    }

    @Override
    public List<byte[]> entries(IndexedElements elements, long ref) {
        float[] vector = elements.vector(ref);
        return vector == null || VectorSimilarity.fault(elements.index, vector) != null
                ? List.of()
                : List.of(Clusters.prefix(vector.length)
                        .writeRef(ref)
                        .writeInt(Arrays.hashCode(vector))
                        .toArray());
    }

    private static byte[] start(int dimensions) {
        return Clusters.prefix(dimensions).toArray();
    }

    @Override
    public long refOf(byte[] entry) {
        return Bytes.getRef(entry, Short.BYTES);
    }

    @Override
    public void changed(IndexTreeWriter tree, byte[] entry, int sign) {
        ClusterWriter clusters = new ClusterWriter(tree, Clusters.dimensionsOf(entry));
        if (sign > 0) {
            clusters.add(refOf(entry));
        } else {
            clusters.remove(refOf(entry));
        }
    }

    @Override
    public void check(IndexTree tree, Consumer<String> problems) {
        Set<Integer> lengths = new TreeSet<>();
        for (KeyCursor entry = tree.entries(Bytes.EMPTY, IndexTree.END_OF_ENTRIES); entry.next(); ) {
            lengths.add(Clusters.dimensionsOf(entry.copy()));
        }
        for (IndexTree.Cells cell = tree.cells(Bytes.EMPTY, false); cell.next(); ) {
            lengths.add(Clusters.dimensionsOf(cell.key()));
        }
        for (int length : lengths) {
            new ClusterCheck(new Clusters(tree, length), problems)
                    .run(tree.entries(start(length), start(length + 1)), this::refOf);
        }
    }

    @Override
    public long countVectors(IndexView view, int dimensions) {
        return new Clusters(view.stored, dimensions).head().vectors()
                + changes(view, dimensions).values().stream()
                        .mapToLong(sign -> sign)
                        .sum();
    }

    private static Map<byte[], Integer> changes(IndexView view, int dimensions) {
        return view.changes(start(dimensions), start(dimensions + 1));
    }

    @Override
    public List<Hit> search(IndexView view, SearchRequest request) {
        float[] query = vectorOf(view, request.query());
        Clusters clusters = new Clusters(view.stored, query.length);
        Clusters.Head head = clusters.head();
        LongSet among = request.among();
        LongToDoubleFunction distance = ref -> clusters.similarity.distance(query, clusters.vector(ref));
        // The clusters have the stored vectors. Those that the transaction has written are measured one by one.
        LongSet outdated = new LongOpenHashSet();
        LongSet measured = new LongOpenHashSet();
        changes(view, query.length).forEach((entry, sign) -> (sign > 0 ? measured : outdated).add(refOf(entry)));
        List<Neighbour> found = new ArrayList<>();
        if (among != null && areFew(among.size(), head.vectors(), request.count(), clusters)) {
            measured.addAll(among);
        } else if (head.vectors() > 0) {
            float[] point = clusters.rotation.pointOf(query, clusters.similarity);
            found.addAll(new Probe(clusters, head, point, 0, request.count(), request.meter())
                    .nearest(
                            ref -> (among == null || among.contains(ref))
                                    && !outdated.contains(ref)
                                    && view.isLive(ref),
                            distance));
        }
        request.meter().hold((long) BYTES_PER_NEIGHBOUR * (found.size() + measured.size()));
        for (long ref : measured) {
            request.meter().checkInterrupt();
            float[] vector = (among == null || among.contains(ref)) && view.stored.elements.covers(ref)
                    ? view.stored.elements.vector(ref)
                    : null;
            double apart = vector == null || vector.length != query.length
                    ? Double.NaN
                    : clusters.similarity.distance(query, vector);
            if (Double.isFinite(apart)) {
                found.add(new Neighbour(ref, apart));
            }
        }
        return found.stream()
                .sorted(Neighbour.NEAREST_FIRST)
                .limit(request.count())
                .map(near -> new Hit(near.member(), clusters.similarity.score(near.distance())))
                .toList();
    }

    /** Whether measuring some candidates is cheaper than reading codes until enough of them have turned up. */
    private static boolean areFew(double candidates, double vectors, int count, Clusters clusters) {
        return candidates * CODES_PER_VECTOR
                <= Math.min(vectors, Math.max(count, 16) * vectors / candidates * clusters.maxMembers);
    }

    private static float[] vectorOf(IndexView view, SearchQuery query) {
        IndexDefinition index = view.stored.index;
        if (!(query instanceof SearchQuery.Near near)) {
            throw new IllegalArgumentException("The index " + index.name() + " is searched by a vector");
        }
        String fault = VectorSimilarity.fault(index, near.vector());
        int length = near.vector().length;
        if (fault == null && !view.entries(start(length), start(length + 1)).next()) {
            KeyCursor any = view.entries(Bytes.EMPTY, IndexTree.END_OF_ENTRIES);
            fault = any.next()
                    ? "has " + length + " dimensions, and those in the index " + index.name() + " have "
                            + Clusters.dimensionsOf(any.copy())
                    : null;
        }
        if (fault != null) {
            throw new IllegalArgumentException("The vector to search for " + fault);
        }
        return near.vector();
    }
}
