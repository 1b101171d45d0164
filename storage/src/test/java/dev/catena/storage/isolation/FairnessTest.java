package dev.catena.storage.isolation;

import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.LoneReplica;
import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.Threads;
import dev.catena.storage.internal.Backoff;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Attempts are counted, so nothing here depends on how fast the machine is. */
class FairnessTest {
    private static final int KEY = 0;
    private static final int OTHER = 1;

    @TempDir
    Path root;

    private Store open(boolean replica) {
        Store store = replica ? LoneReplica.start(root, new StoreOptions()) : StoreFactory.inMemory(new StoreOptions());
        RandomWrites.internNames(store);
        Stores.run(
                store,
                tx -> IntStream.range(0, 50).forEach(i -> tx.set(VERTEX, tx.addVertex(i, new int[] {0}), KEY, 0)));
        return store;
    }

    /** Returns how many attempts it took. */
    private static int retry(Store store, Consumer<Transaction> work) {
        try (Backoff backoff = store.backoff()) {
            for (int attempt = 1; ; attempt++) {
                try {
                    Stores.run(store, work);
                    return attempt;
                } catch (ConflictException conflict) {
                    backoff.after(conflict);
                }
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static void increment(Transaction tx, int id) {
        long vertex = tx.find(VERTEX, id);
        tx.set(VERTEX, vertex, KEY, (Integer) tx.value(VERTEX, vertex, KEY) + 1);
    }

    @ParameterizedTest(name = "in a cluster: {0}")
    @ValueSource(booleans = {false, true})
    void writersToOneCounterNeedFewAttempts(boolean replica) {
        try (Store store = open(replica)) {
            AtomicInteger most = new AtomicInteger();
            AtomicInteger begun = new AtomicInteger();
            CompletableFuture<Void> overlap = new CompletableFuture<>();
            Threads.run(32, writer -> {
                for (int i = 0; i < 20; i++) {
                    most.accumulateAndGet(
                            retry(store, tx -> {
                                increment(tx, 0);
                                // The first two overlap, so that one is sure to lose.
                                if (begun.incrementAndGet() == 2) {
                                    overlap.complete(null);
                                }
                                overlap.join();
                                Thread.yield();
                            }),
                            Math::max);
                }
            });
            assertThat(Stores.<Object>call(store, tx -> tx.value(VERTEX, tx.find(VERTEX, 0), KEY)))
                    .isEqualTo(32 * 20);
            assertThat(most.get()).isBetween(2, 10);
        }
    }

    @ParameterizedTest(name = "in a cluster: {0}")
    @ValueSource(booleans = {false, true})
    void aLongTransactionFinishesBesideShortOnesAndStopsOnlyThose(boolean replica) {
        try (Store store = open(replica)) {
            AtomicInteger attempts = new AtomicInteger();
            Threads.beside(
                    3,
                    writer -> retry(store, tx -> increment(tx, writer)),
                    () -> retry(store, tx -> {
                        long sum = 0;
                        for (long vertex : Stores.refs(tx.scan(VERTEX, 0))) {
                            sum += (Integer) tx.value(VERTEX, vertex, KEY);
                        }
                        // Its first attempts are sure to lose. An unrelated commit must get through during each.
                        if (attempts.incrementAndGet() <= 2) {
                            Threads.start(() -> retry(store, rival -> increment(rival, 49)))
                                    .join();
                        }
                        Threads.start(() ->
                                        Stores.run(store, other -> other.set(VERTEX, other.find(VERTEX, 7), OTHER, 1)))
                                .join();
                        tx.setVariable("sum", sum);
                    }));
            assertThat(attempts.get()).isBetween(3, 6);
        }
    }

    @Test
    void workThatWaitsForARivalsCommitDoesNotDeadlock() {
        try (Store store = open(false)) {
            AtomicInteger attempts = new AtomicInteger();
            retry(store, tx -> {
                increment(tx, 0);
                if (attempts.incrementAndGet() <= 3) {
                    Threads.start(() -> Stores.run(store, rival -> increment(rival, 0)))
                            .join();
                }
            });
            assertThat(attempts).hasValue(4);
        }
    }
}
