package dev.catena.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VectorSimilarity;
import dev.catena.storage.internal.tools.StoreFactory;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorTest {
    private static final int QUERIES = 30;

    private static void add(Transaction tx, float[] vector) {
        tx.set(Kind.VERTEX, tx.addVertex(null, new int[] {Fixture.FIRST}), Fixture.VECTOR, vector);
    }

    private static Store loaded(IndexDefinition index, Supplier<float[]> vectors, int count) {
        Store store = Fixture.inMemory();
        Stores.run(store, tx -> {
            Stream.generate(vectors).limit(count).forEach(vector -> add(tx, vector));
            tx.createIndex(index);
        });
        return store;
    }

    private static double recall(Store store, IndexDefinition index, Supplier<float[]> queries, LongSet among) {
        int found = 0;
        try (Transaction tx = store.begin()) {
            for (int i = 0; i < QUERIES; i++) {
                float[] query = queries.get();
                List<Hit> hits = Fixture.nearest(tx, index, query, 10, among);
                assertThat(hits).hasSize(10);
                found += (int) hits.stream()
                        .filter(Fixture.exactlyNearest(tx, index, query, 10, among)::contains)
                        .count();
            }
        }
        return found / (10.0 * QUERIES);
    }

    @ParameterizedTest
    @CsvSource({"COSINE, 96, 60", "EUCLIDEAN, 96, 1500", "COSINE, 40, 0", "EUCLIDEAN, 2, 0", "EUCLIDEAN, 64, -1"})
    void recallHoldsOnAnyShapeUnderFiltersAndAfterHalfIsReplaced(
            VectorSimilarity similarity, int dimensions, int clusters) {
        Random random = new Random(clusters);
        Supplier<float[]> vectors = clusters > 0
                ? Vectors.clustered(random, dimensions, clusters, 0.7)
                : Vectors.tapering(random, dimensions, clusters < 0 ? 0.7 : 0);
        IndexDefinition index = Fixture.vectors(Kind.VERTEX, similarity, 64);
        int count = 12_000;
        try (Store store = loaded(index, vectors, count)) {
            assertThat(recall(store, index, vectors, null)).isGreaterThanOrEqualTo(0.95);
            for (int oneIn : new int[] {10, 100, 1000}) {
                LongSet among = new LongOpenHashSet(
                        LongStream.range(0, count / oneIn).map(i -> i * oneIn).toArray());
                assertThat(recall(store, index, vectors, among))
                        .as("one in " + oneIn)
                        .isGreaterThanOrEqualTo(0.95);
            }
            Stores.run(
                    store,
                    tx -> LongStream.range(0, count / 2)
                            .forEach(i -> tx.set(Kind.VERTEX, 2 * i, Fixture.VECTOR, vectors.get())));
            assertThat(recall(store, index, vectors, null)).isGreaterThanOrEqualTo(0.95);
            Stores.assertClean(store);
        }
    }

    @Test
    void aSearchOfClusteredVectorsDoesNotGrowWithTheirNumber() {
        IndexDefinition index = Fixture.vectors(Kind.VERTEX, VectorSimilarity.COSINE, 64);
        for (int count : new int[] {5000, 30_000}) {
            Supplier<float[]> vectors = Vectors.clustered(new Random(1), 64, count / 100, 0.3);
            try (Store store = loaded(index, vectors, count);
                    Transaction tx = store.begin()) {
                IntStream.range(0, QUERIES).forEach(i -> Fixture.nearest(tx, index, vectors.get(), 10, null));
                assertThat(tx.recordsRead() / QUERIES).isLessThan(1000);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, COSINE", "2, EUCLIDEAN"})
    void eachTransactionFindsWhatItSees(long seed, VectorSimilarity similarity) {
        Random random = new Random(seed);
        RandomContent content = new RandomContent(random);
        List<IndexDefinition> indexes =
                List.of(Fixture.vectors(Kind.VERTEX, similarity, 4), Fixture.vectors(Kind.EDGE, similarity, 4));
        try (Store store = Fixture.named(
                StoreFactory.inMemory(new StoreOptions().pageBytes(512).denseThreshold(6)))) {
            Stores.run(store, tx -> IntStream.range(0, 100).forEach(i -> content.write(tx)));
            Stores.run(store, tx -> indexes.forEach(tx::createIndex));
            for (int round = 0; round < 60; round++) {
                try (Transaction old = store.begin();
                        Transaction tx = store.begin()) {
                    for (int part = 0; part < 2; part++) {
                        IntStream.range(0, 8).forEach(i -> content.write(tx));
                        if (round % 20 == 19 && part == 1) {
                            tx.remove(
                                    Kind.VERTEX,
                                    Stores.refs(tx.scan(Kind.VERTEX, GraphView.ANY))
                                            .get(0));
                        }
                        indexes.forEach(index -> assertFindsAll(tx, index, content.vector()));
                    }
                    if (random.nextInt(4) > 0) {
                        tx.commit();
                    }
                    indexes.forEach(index -> assertFindsAll(old, index, content.vector()));
                }
                Stores.assertClean(store);
            }
            for (long vertex : Stores.call(store, tx -> Stores.refs(tx.scan(Kind.VERTEX, GraphView.ANY)))) {
                Stores.run(store, tx -> tx.remove(Kind.VERTEX, vertex));
            }
            Stores.assertClean(store);
        }
    }

    static void assertFindsAll(GraphView view, IndexDefinition index, float[] query) {
        List<Hit> all = Fixture.exactlyNearest(view, index, query, Integer.MAX_VALUE, null);
        if (!all.isEmpty()) {
            assertThat(Fixture.nearest(view, index, query, Integer.MAX_VALUE, null))
                    .isEqualTo(all);
            assertThat(view.countVectors(index, query.length)).isIn(-1L, (long) all.size());
        }
    }

    @Test
    void equalHugeAndTinyVectorsAreAllKept() {
        IndexDefinition index = Fixture.vectors(Kind.VERTEX, VectorSimilarity.EUCLIDEAN, 8);
        Random random = new Random(1);
        List<float[]> odd = List.of(
                new float[] {1, 2, 3}, new float[3], new float[] {Float.MAX_VALUE, -Float.MAX_VALUE, 0}, new float[] {
                    Float.MIN_VALUE, 0, 0
                });
        try (Store store = loaded(index, () -> odd.get(random.nextInt(odd.size())), 1000);
                Transaction tx = store.begin()) {
            Stores.assertClean(store);
            for (float[] vector : odd) {
                assertFindsAll(tx, index, vector);
                assertThat(Fixture.nearest(tx, index, vector, 5, null))
                        .hasSize(5)
                        .allMatch(hit -> hit.score() == 1);
            }
        }
    }

    @Test
    void theLongestVectorsAreFoundAndOthersRefused() {
        IndexDefinition index = Fixture.vectors(Kind.VERTEX, VectorSimilarity.COSINE, 0);
        Supplier<float[]> vectors = Vectors.clustered(new Random(1), 4096, 5, 1);
        try (Store store = loaded(index, vectors, 300);
                Transaction tx = store.begin()) {
            float[] query = vectors.get();
            assertThat(Fixture.nearest(tx, index, query, 10, null))
                    .isEqualTo(Fixture.exactlyNearest(tx, index, query, 10, null));
            Map.of(
                            new float[] {1},
                            "has 1 dimensions, and those in the index vectorsVERTEX have 4096",
                            new float[4097],
                            "at most 4096",
                            new float[4096],
                            "all zeros",
                            new float[] {1, Float.NaN},
                            "NaN at position 1")
                    .forEach((vector, cause) -> assertThatThrownBy(() -> Fixture.nearest(tx, index, vector, 1, null))
                            .hasMessageContaining(cause));
        }
    }
}
