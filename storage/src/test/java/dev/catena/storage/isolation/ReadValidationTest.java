package dev.catena.storage.isolation;

import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.Isolation;
import dev.catena.storage.LoneReplica;
import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import dev.catena.storage.internal.tx.Coarsening;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A random program runs, another commits, and the first is run again. If its answers differ, its first run must not
 * commit. That is all that serializability asks of the store.
 */
class ReadValidationTest {
    private static final long FIRST_SEED = Long.getLong("catena.test.firstSeed", 0);

    enum Mode {
        ALONE,
        REPLICA,
        /** Each program's record of reads is made as coarse as it can be. */
        COARSE,
        COARSE_REPLICA
    }

    @TempDir
    Path root;

    private int stale;
    private int missed;
    private int committed;
    private long firstMissed;

    @ParameterizedTest
    @CsvSource({"ALONE, 12000", "REPLICA, 4000", "COARSE, 1500", "COARSE_REPLICA, 500"})
    void noStaleReadCommits(Mode mode, int rounds) {
        run(mode, Isolation.SERIALIZABLE, FIRST_SEED, rounds);
        assertThat(missed)
                .as("stale reads that committed, first with seed %d", firstMissed)
                .isZero();
        assertThat(stale).isGreaterThan(rounds / 20);
        assertThat(committed).isGreaterThan(mode.name().startsWith("COARSE") ? 0 : rounds / 2);
    }

    @ParameterizedTest
    @Tag("soak")
    @CsvSource({"ALONE, 1000000", "REPLICA, 200000", "COARSE, 50000", "COARSE_REPLICA, 10000"})
    void norInALongRun(Mode mode, int rounds) {
        noStaleReadCommits(mode, rounds);
    }

    /** In each of these stores, a vertex gains a label that was unknown to a scan. */
    @ParameterizedTest
    @ValueSource(longs = {6300, 13_500, 16_100, 16_500})
    void norAScanOfALabelThatComesIntoUse(long firstSeed) {
        run(Mode.COARSE, Isolation.SERIALIZABLE, firstSeed, 100);
        assertThat(missed).isZero();
        assertThat(stale).isPositive();
    }

    @Test
    void underSnapshotIsolationTheyDo() {
        run(Mode.ALONE, Isolation.SNAPSHOT, FIRST_SEED, 1000);
        assertThat(missed).isGreaterThan(20);
    }

    private void run(Mode mode, Isolation isolation, long firstSeed, int rounds) {
        for (long first = firstSeed; first < firstSeed + rounds; first += 100) {
            StoreOptions options = new StoreOptions()
                    .pageBytes(512)
                    .denseThreshold(6)
                    .removalThreshold(mode.name().endsWith("REPLICA") ? 2000 : 4)
                    .isolation(isolation)
                    .transactionBytes(1 << 20);
            try (Store store = mode.name().endsWith("REPLICA")
                    ? LoneReplica.start(root.resolve("store " + first), options)
                    : StoreFactory.inMemory(options)) {
                RandomWrites.internNames(store);
                Stores.run(store, tx -> RandomProgram.INDEXES.forEach(tx::createIndex));
                long setUp = -1 - first;
                Stores.run(store, tx -> new RandomProgram(setUp, store, tx, "early").run(250, 0));
                for (long seed = first; seed < first + 100; seed++) {
                    round(store, seed, mode.name().startsWith("COARSE"));
                }
            }
        }
    }

    private void round(Store store, long seed, boolean coarse) {
        String newName = "new " + seed;
        int writes = (int) (seed % 3);
        try (Transaction tx = store.begin()) {
            List<Object> answers = new RandomProgram(2 * seed, store, tx, newName).run(writes, 2);
            if (coarse) {
                Coarsening.force(tx);
            }
            Stores.run(store, rival -> new RandomProgram(2 * seed + 1, store, rival, newName).run(2, 0));
            boolean differs;
            try (Transaction again = store.begin()) {
                differs = !new RandomProgram(2 * seed, store, again, newName)
                        .run(writes, 2)
                        .equals(answers);
            }
            stale += differs ? 1 : 0;
            tx.addVertex("own " + seed, Stores.NO_LABELS);
            tx.remove(VERTEX, tx.find(VERTEX, "own " + seed));
            tx.commit();
            committed++;
            if (differs && missed++ == 0) {
                firstMissed = seed;
            }
        } catch (ConflictException conflict) {
            assertThat(conflict.reliedOn()).isNotNull();
        }
    }
}
