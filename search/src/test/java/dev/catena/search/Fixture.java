package dev.catena.search;

import dev.catena.search.internal.vector.VectorKind;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.PropertyRule;
import dev.catena.storage.internal.Ranking;
import dev.catena.storage.internal.SearchQuery;
import dev.catena.storage.internal.SearchRequest;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.VectorSimilarity;
import dev.catena.storage.internal.kind.IndexKinds;
import dev.catena.storage.internal.tools.StoreFactory;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Names and definitions for a store with ranked indexes. */
final class Fixture {
    static final int FIRST = 0;
    static final int SECOND = 1;
    static final int OTHER = 2;
    static final int TITLE = 0;
    static final int BODY = 1;
    static final int VECTOR = 2;

    /** Both kinds of index, of vertices and of edges. */
    static final List<IndexDefinition> INDEXES = Stream.of(Kind.values())
            .flatMap(kind -> Stream.of(words(kind, "english"), vectors(kind, VectorSimilarity.COSINE, 4)))
            .toList();

    static final float[] QUERY = {1, 2, 3, 4, 5};

    private Fixture() {}

    static <S extends Store> S named(S store) {
        for (String owner : List.of("First", "Second", "Other")) {
            store.labels().intern(owner);
            store.types().intern(owner);
        }
        List.of("title", "body", "vector").forEach(store.keys()::intern);
        return store;
    }

    static Store inMemory() {
        return named(StoreFactory.inMemory(new StoreOptions()));
    }

    static IndexDefinition words(Kind kind, String analyser) {
        Map<String, Object> config = IndexKinds.of(IndexType.FULLTEXT).configure(Map.of("fulltext.analyzer", analyser));
        return new IndexDefinition(
                "words" + kind,
                kind,
                FIRST,
                List.of(TITLE, BODY),
                false,
                false,
                IndexType.FULLTEXT,
                PropertyRule.NONE,
                new Ranking(List.of(SECOND), config));
    }

    /** @param clusterSize zero for the usual one */
    static IndexDefinition vectors(Kind kind, VectorSimilarity similarity, long clusterSize) {
        Map<String, Object> config = new HashMap<>(
                IndexKinds.of(IndexType.VECTOR).configure(Map.of(VectorSimilarity.FUNCTION, similarity.name())));
        if (clusterSize > 0) {
            config.put(VectorKind.CLUSTER_SIZE, clusterSize);
        }
        return new IndexDefinition(
                "vectors" + kind,
                kind,
                FIRST,
                List.of(VECTOR),
                false,
                false,
                IndexType.VECTOR,
                PropertyRule.NONE,
                new Ranking(List.of(), config));
    }

    static List<Hit> search(GraphView view, IndexDefinition index, String words, int count) {
        return view.search(
                index, new SearchRequest(new SearchQuery.Words(words, null), count, null, SearchRequest.Meter.NONE));
    }

    static List<Hit> nearest(GraphView view, IndexDefinition index, float[] vector, int count, LongSet among) {
        return view.search(
                index, new SearchRequest(new SearchQuery.Near(vector), count, among, SearchRequest.Meter.NONE));
    }

    /** By measuring every vector. */
    static List<Hit> exactlyNearest(GraphView view, IndexDefinition index, float[] vector, int count, LongSet among) {
        VectorSimilarity similarity = VectorSimilarity.of(index);
        List<Hit> all = new ArrayList<>();
        for (long ref : Stores.refs(view.scan(index.kind(), index.owner()))) {
            float[] stored = among == null || among.contains(ref) ? view.vector(index.kind(), ref, VECTOR) : null;
            if (stored != null && stored.length == vector.length && similarity.fault(stored) == null) {
                all.add(new Hit(ref, similarity.distance(vector, stored)));
            }
        }
        return all.stream()
                .sorted(Comparator.comparingDouble(Hit::score))
                .limit(count)
                .map(hit -> new Hit(hit.ref(), similarity.score(hit.score())))
                .toList();
    }

    /** What one of {@link #INDEXES} finds for a fixed question. */
    static List<Hit> answer(GraphView view, IndexDefinition index) {
        if (index.type() == IndexType.FULLTEXT) {
            return search(view, index, "graph hub edge~1", 1000);
        }
        return view.countVectors(index, QUERY.length) == 0 ? List.of() : nearest(view, index, QUERY, 1000, null);
    }
}
