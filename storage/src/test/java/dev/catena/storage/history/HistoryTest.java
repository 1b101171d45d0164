package dev.catena.storage.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.DiskStoreFixture;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Threads;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Eight threads read and write a real store with a tiny cache, across many checkpoints. */
class HistoryTest extends DiskStoreFixture {
    private static final int THREADS = 8;
    private static final int ATTEMPTS = 200;

    static Stream<Workload> workloads() {
        return Stream.of(new Transfers(), new ListAppends(), new HubEdges());
    }

    @Override
    protected StoreOptions options() {
        return super.options()
                .pageBytes(512)
                .cacheBytes(8192)
                .checkpointBytes(4096)
                .denseThreshold(12)
                .syncCommits(true);
    }

    @ParameterizedTest
    @MethodSource("workloads")
    void noAnomalyShows(Workload workload) {
        run(workload::setUp);
        Threads.run(THREADS, thread -> {
            Random random = new Random(thread);
            for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
                workload.write(store, random, attempt * THREADS + thread);
                if (random.nextInt(3) == 0) {
                    workload.read(store);
                }
            }
        });
        assertThat(store.metrics().conflicts()).as("transactions overlapped").isPositive();
        assertThat(store.metrics().commits()).isGreaterThan(50);
        reopen();
        workload.read(store);
        assertThat(workload.judge()).isEmpty();
    }
}
