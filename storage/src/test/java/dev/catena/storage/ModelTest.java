package dev.catena.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The store and a model get the same random writes, with tiny pages and a tiny cache, and must always agree. */
class ModelTest {
    @TempDir
    Path directory;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("catena.test.seeds", 12));
    }

    private static StoreOptions options(Random random) {
        return new StoreOptions()
                .pageBytes(512)
                .cacheBytes(8192L << random.nextInt(6))
                .checkpointBytes(2000L << random.nextInt(6))
                .denseThreshold(1 + random.nextInt(24))
                .removalThreshold(1 + random.nextInt(16))
                .syncCommits(false);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void agreesWithTheModelAcrossReopenings(long seed) {
        Random random = new Random(seed);
        RandomWrites writes = new RandomWrites(random);
        ModelGraph committed = new ModelGraph();
        Set<Long> everyVertex = new HashSet<>();
        for (int opening = 0; opening < 4; opening++) {
            try (Store store = StoreFactory.open(directory, options(random))) {
                RandomWrites.internNames(store);
                Transaction old = store.begin();
                ModelGraph oldModel = committed;
                for (int round = 0; round < 15; round++) {
                    ModelGraph before = committed;
                    committed = transact(store, writes, committed, random);
                    for (long handle : committed.vertices.keySet()) {
                        assertThat(everyVertex.add(handle) || before.vertices.containsKey(handle))
                                .as("handle %d came back", handle)
                                .isTrue();
                    }
                    if (round % 6 == 5) {
                        ModelComparison.assertAgree(old, oldModel, random);
                        old.close();
                        old = store.begin();
                        oldModel = committed;
                    }
                }
                try (Transaction tx = store.begin()) {
                    ModelComparison.assertAgree(tx, committed, random);
                    assertThat(tx.indexes()).containsExactlyInAnyOrderElementsOf(committed.indexes.values());
                }
                Stores.assertClean(store);
            }
        }
        assertThat(StoreTools.check(directory, options(random), Assertions::fail)
                        .edges())
                .isEqualTo(committed.edges.size());
    }

    private static ModelGraph transact(Store store, RandomWrites writes, ModelGraph committed, Random random) {
        ModelGraph model = committed.copy();
        try (Transaction tx = store.begin()) {
            for (int left = random.nextInt(80); left > 0; left--) {
                writes.write(tx, model);
                if (random.nextInt(40) == 0) {
                    ModelComparison.assertAgree(tx, model, random);
                }
            }
            if (random.nextInt(6) == 0) {
                return committed;
            }
            tx.commit();
            return model;
        }
    }
}
