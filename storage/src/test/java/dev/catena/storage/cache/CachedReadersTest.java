package dev.catena.storage.cache;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.AdjacencyReader;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.cache.ReadCaches;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.tools.StoreFactory;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The readers give what the records give, whatever was committed since a snapshot and whatever it has written itself. */
class CachedReadersTest {
    private static final long FIRST_SEED = Long.getLong("catena.test.firstSeed", 0);
    private static final int SEEDS = Integer.getInteger("catena.test.seeds", 3);
    private static final int STEPS = 600;
    private static final int OPEN_READERS = 4;
    private static final long ROOMY_BYTES = 64 << 20;
    private static final long TIGHT_BYTES = 128 << 10;

    private final Set<ColumnReader.Form> forms = EnumSet.noneOf(ColumnReader.Form.class);
    private long mostCachedBytes;
    private int evictions;
    private int reusedRefs;

    @ParameterizedTest(name = "dense from {0} edges")
    @ValueSource(ints = {6, 30, 2000})
    void inARoomyCache(int denseThreshold) {
        runSeeds(denseThreshold, ROOMY_BYTES);
        assertThat(mostCachedBytes).isGreaterThan(TIGHT_BYTES);
        assertThat(forms).containsExactlyInAnyOrder(ColumnReader.Form.values());
        assertThat(reusedRefs).isPositive();
    }

    @Test
    void inACacheThatMustEvict() {
        runSeeds(8, TIGHT_BYTES);
        assertThat(evictions).isGreaterThan(5 * SEEDS);
        // Half is theirs, and a few dozen bytes for each run that was asked about come on top.
        assertThat(mostCachedBytes).isLessThan(TIGHT_BYTES / 2 + TIGHT_BYTES / 16);
    }

    @Test
    void besideAWriterOnAnotherThread() {
        Random random = new Random(FIRST_SEED);
        RandomChanges changes = new RandomChanges(random);
        try (Store store = filled(changes, 8, ROOMY_BYTES)) {
            RandomChanges rival = new RandomChanges(new Random(FIRST_SEED + 1));
            for (int round = 0; round < 40; round++) {
                CompletableFuture<Void> writer = CompletableFuture.runAsync(
                        () -> IntStream.range(0, 20).forEach(i -> Stores.run(store, rival::write)));
                try (RandomReader reader = new RandomReader(store.begin(), random, changes, false)) {
                    IntStream.range(0, 10).forEach(i -> reader.step());
                } finally {
                    writer.join();
                }
            }
            assertThat(caches(store).bytes()).isGreaterThan(TIGHT_BYTES);
        }
    }

    @Test
    void inTheSameOrderAfterEdgesOnTheOtherSideHaveMadeAVertexDense() {
        try (Store store = StoreFactory.inMemory(new StoreOptions().denseThreshold(6))) {
            RandomWrites.internNames(store);
            long vertex = Stores.vertex(store);
            Stores.run(
                    store,
                    tx -> IntStream.of(2, 0, 1)
                            .forEach(type -> tx.addEdge(null, vertex, type, tx.addVertex(null, Stores.NO_LABELS))));
            for (int incoming : new int[] {0, 5}) {
                Stores.addSpokes(store, vertex, 0, incoming);
                try (Transaction tx = store.begin()) {
                    assertThat(tx.isDense(vertex)).isEqualTo(incoming > 0);
                    AdjacencyReader reader = tx.adjacency(Side.OUT, ALL_TYPES, false);
                    for (int repeat = 0; repeat < 50; repeat++) {
                        assertThat(Stores.refs(reader.edges(vertex, null)))
                                .isEqualTo(Stores.refs(tx.edges(vertex, Side.OUT, ALL_TYPES)));
                    }
                }
            }
        }
    }

    private void runSeeds(int denseThreshold, long cacheBytes) {
        for (long seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
            Random random = new Random(new SplittableRandom(31 * seed + denseThreshold).nextLong());
            RandomChanges changes = new RandomChanges(random);
            try (Store store = filled(changes, denseThreshold, cacheBytes)) {
                interleave(store, random, changes);
                Stores.assertClean(store);
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("With seed " + seed, failure);
            }
        }
    }

    private static Store filled(RandomChanges changes, int denseThreshold, long cacheBytes) {
        Store store = StoreFactory.inMemory(new StoreOptions()
                .pageBytes(1024)
                .denseThreshold(denseThreshold)
                .removalThreshold(8)
                .cacheBytes(cacheBytes));
        RandomWrites.internNames(store);
        Stores.run(store, changes::fill);
        return store;
    }

    private static ReadCaches caches(Store store) {
        return ((Engine) store).core().committer().caches();
    }

    private void interleave(Store store, Random random, RandomChanges changes) {
        List<RandomReader> open = new ArrayList<>();
        Set<Long> handles = new HashSet<>();
        Set<Long> refs = new HashSet<>();
        for (int step = 0; step < STEPS; step++) {
            if (open.size() == OPEN_READERS && random.nextInt(12) == 0) {
                open.remove(random.nextInt(OPEN_READERS)).close();
            }
            if (open.size() < OPEN_READERS) {
                Transaction tx = random.nextInt(6) == 0 ? store.beginShared() : store.begin();
                Stores.refs(tx.scan(VERTEX, ANY)).stream()
                        .filter(ref -> handles.add(tx.handle(VERTEX, ref)))
                        .forEach(ref -> reusedRefs += refs.add(ref) ? 0 : 1);
                open.add(new RandomReader(tx, random, changes, random.nextBoolean()));
            }
            if (random.nextInt(3) == 0) {
                Stores.run(
                        store, tx -> IntStream.rangeClosed(0, random.nextInt(4)).forEach(i -> changes.write(tx)));
            }
            if (step % 20 == 0) {
                // Only a table that has not been asked for lately is dropped, so another query must crowd in.
                IntStream.range(0, 100).forEach(i -> caches(store).column(VERTEX, 0, Long.MAX_VALUE));
            }
            long before = caches(store).bytes();
            RandomReader reader = open.get(random.nextInt(open.size()));
            reader.step();
            forms.addAll(reader.forms);
            long after = caches(store).bytes();
            // Filling a segment again may also shrink it, but by little.
            evictions += after < before - 4096 ? 1 : 0;
            mostCachedBytes = Math.max(mostCachedBytes, after);
        }
        open.forEach(RandomReader::close);
    }
}
