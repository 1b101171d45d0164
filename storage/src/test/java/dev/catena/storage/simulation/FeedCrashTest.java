package dev.catena.storage.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.FeedConsumer;
import dev.catena.storage.ModelGraph;
import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.page.CheckpointFile;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Cuts the power before I/O calls of a workload whose writes and syncs also fail. A consumer that has read part of the
 * feed must then find the rest of it, and end with the recovered graph.
 */
class FeedCrashTest {
    private static final int STEPS = 30;

    @BeforeAll
    static void expectWarnings() {
        Simulation.WARNINGS.setLevel(java.util.logging.Level.OFF);
    }

    @AfterAll
    static void showWarnings() {
        Simulation.WARNINGS.setLevel(null);
    }

    @Test
    void theFeedRebuildsTheGraphAfterEveryCrash() {
        assertThat(LongStream.range(0, 6)
                        .map(seed -> new Run(seed, null).live())
                        .sum())
                .isGreaterThan(1000);
    }

    @Test
    @Tag("soak")
    void soItDoesInALongRun() {
        assertThat(LongStream.range(6, 300)
                        .map(seed -> new Run(seed, null).live())
                        .sum())
                .isGreaterThan(50_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Segments.sync in secure", "Segments.sync in secure (directory)"})
    void withASyncRemovedTheGapIsFound(String site) {
        assertThatThrownBy(() -> LongStream.range(0, 50).forEach(seed -> new Run(2 * seed + 1, site).live()))
                .hasMessageFindingMatch("too old|not recorded|is damaged|what the feed has built|The copy");
    }

    private static final class Run implements SimulatedDisk.Listener {
        private final long seed;
        private final String removedSync;
        private final Random random;
        private final SimulatedDisk disk;
        private final Queue<Runnable> background = new ArrayDeque<>();
        private FeedConsumer consumer = new FeedConsumer();
        private Engine engine;
        private boolean faulty;
        private long crashes;

        Run(long seed, String removedSync) {
            this.seed = seed;
            this.removedSync = removedSync;
            this.random = new Random(new SplittableRandom(seed).nextLong());
            this.disk = new SimulatedDisk(seed);
        }

        private StoreOptions options() {
            return Recovery.smallOptions()
                    .denseThreshold(2 + random.nextInt(10))
                    .historyHours(1)
                    .historyBytes(200_000);
        }

        long live() {
            RandomWrites writes = new RandomWrites(random);
            disk.listen(this);
            open();
            for (int step = 0; step < STEPS; step++) {
                engine.recover();
                ModelGraph model = Stores.call(engine, ModelGraph::read).copy();
                faulty = seed % 2 == 0;
                attempt(() -> Stores.run(
                        engine,
                        tx -> IntStream.range(0, 1 + random.nextInt(16)).forEach(i -> writes.write(tx, model))));
                if (!background.isEmpty() || random.nextInt(5) == 0) {
                    attempt(background.isEmpty() ? engine::checkpoint : background.remove());
                }
                boolean reopens = random.nextInt(10) == 0;
                if (reopens) {
                    attempt(engine::close);
                }
                faulty = false;
                if (reopens) {
                    open();
                } else if (random.nextInt(6) == 0) {
                    FeedConsumer next = consumer.copy();
                    next.catchUp(engine, 1 + random.nextInt(40));
                    consumer = next;
                }
            }
            return crashes;
        }

        private void open() {
            background.clear();
            engine = Opener.open(disk, options(), background::add);
            RandomWrites.internNames(engine);
        }

        private static void attempt(Runnable work) {
            try {
                work.run();
            } catch (StoreException e) {
                if (!(e.getCause() instanceof IOException || e instanceof ConflictException)) {
                    throw e;
                }
            }
        }

        @Override
        public SimulatedDisk.Outcome before(SimulatedDisk.Call call, String file) {
            if (call != SimulatedDisk.Call.WRITE || !file.equals(CheckpointFile.NAME) || random.nextInt(8) == 0) {
                crashes++;
                try {
                    consumer.copy()
                            .catchUp(
                                    Opener.open(
                                            random.nextInt(4) == 0 ? disk.afterKill() : disk.afterPowerCut(),
                                            options(),
                                            Runnable::run),
                                    100);
                } catch (AssertionError | RuntimeException e) {
                    throw new AssertionError("Seed " + seed + ": " + e.getMessage(), e);
                }
            }
            if (SyncSites.isSync(call) && SyncSites.current(call).equals(removedSync)) {
                return SimulatedDisk.Outcome.IS_SKIPPED;
            }
            return faulty && random.nextInt(file.endsWith(".history") ? 6 : 40) == 0
                    ? SimulatedDisk.Outcome.FAILS
                    : SimulatedDisk.Outcome.SUCCEEDS;
        }
    }
}
