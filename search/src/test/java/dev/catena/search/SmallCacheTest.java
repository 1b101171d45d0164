package dev.catena.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.SearchQuery;
import dev.catena.storage.internal.SearchRequest;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VectorSimilarity;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.tools.StoreFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Indexes that are much larger than the cache give the same answers, and stay within it. */
class SmallCacheTest {
    private static final long CACHE_BYTES = 256 << 10;

    @Test
    void whatSearchesKeepCountsAsCache(@TempDir Path directory) {
        IndexDefinition words = Fixture.words(Kind.VERTEX, "whitespace");
        IndexDefinition vectors = Fixture.vectors(Kind.VERTEX, VectorSimilarity.COSINE, 0);
        Supplier<float[]> points = Vectors.clustered(new Random(1), 32, 20, 0.3);
        try (Store store = Fixture.named(StoreFactory.open(directory, new StoreOptions().cacheBytes(CACHE_BYTES)))) {
            Stores.run(store, tx -> {
                for (int i = 0; i < 6000; i++) {
                    long vertex = tx.addVertex(null, new int[] {Fixture.FIRST});
                    tx.set(Kind.VERTEX, vertex, Fixture.TITLE, "all a" + i % 3 + " b" + i % 50 + " c" + i);
                    tx.set(Kind.VERTEX, vertex, Fixture.VECTOR, points.get());
                }
                List.of(words, vectors).forEach(tx::createIndex);
            });
            for (int round = 0; round < 50; round++) {
                try (Transaction tx = store.begin()) {
                    assertThat(Fixture.search(tx, words, "all AND b" + round + " AND a*", 1000))
                            .hasSize(120);
                    assertThat(Fixture.search(tx, words, "all", 10_000)).hasSize(6000 + round);
                    tx.set(Kind.VERTEX, tx.addVertex(null, new int[] {Fixture.FIRST}), Fixture.TITLE, "all");
                    tx.commit();
                }
                assertThat(((Engine) store).pages().cacheBytes()).isLessThanOrEqualTo(CACHE_BYTES);
            }
            float[] query = points.get();
            Stores.run(
                    store,
                    tx -> assertThat(Fixture.nearest(tx, vectors, query, 10, null))
                            .isEqualTo(Fixture.exactlyNearest(tx, vectors, query, 10, null)));
        }
    }

    @Test
    void aSearchIsChargedForThePostingsThatItDecodes() {
        IndexDefinition words = Fixture.words(Kind.VERTEX, "whitespace");
        LongSummaryStatistics heldBytes = new LongSummaryStatistics();
        SearchRequest.Meter meter = new SearchRequest.Meter() {
            @Override
            public void checkInterrupt() {}

            @Override
            public void hold(long bytes) {
                heldBytes.accept(bytes);
            }
        };
        try (Store store = Fixture.inMemory()) {
            Stores.run(store, tx -> {
                for (int i = 0; i < 6000; i++) {
                    tx.set(Kind.VERTEX, tx.addVertex(null, new int[] {Fixture.FIRST}), Fixture.TITLE, "all");
                }
                tx.createIndex(words);
            });
            Stores.run(
                    store,
                    tx -> tx.search(words, new SearchRequest(new SearchQuery.Words("all", null), 1, null, meter)));
        }
        assertThat(heldBytes.getMax()).isBetween(6000L * 8, 6000L * 32);
    }
}
