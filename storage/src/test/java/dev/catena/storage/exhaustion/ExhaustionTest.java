package dev.catena.storage.exhaustion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** OutOfMemoryError and StackOverflowError at seeded points. Replay one seed with {@code -Dcatena.test.firstSeed=N}. */
@Timeout(value = 30, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExhaustionTest {
    private static final long FIRST_SEED = Long.getLong("catena.test.firstSeed", 0);
    private static final Logger WARNINGS = Logger.getLogger("dev.catena.storage");

    @BeforeAll
    static void expectWarnings() {
        WARNINGS.setLevel(Level.OFF);
    }

    @AfterAll
    static void showWarnings() {
        WARNINGS.setLevel(null);
    }

    private static void run(Class<? extends LongConsumer> scenario, long firstSeed, int seeds, int leastSites)
            throws ReflectiveOperationException {
        InstrumentingLoader loader = new InstrumentingLoader("none");
        loader.run(scenario, firstSeed, seeds);
        // With several threads, a seed does not decide which places fail.
        for (int done = seeds; done < 5 * seeds && loader.count("failedSites") <= leastSites; done++) {
            loader.run(scenario, firstSeed + done, 1);
        }
        System.out.println(scenario.getSimpleName() + ": " + loader.count("thrown") + " errors at "
                + loader.count("failedSites") + " places");
        assertThat(loader.count("failedSites")).isGreaterThan(leastSites);
    }

    @Test
    void aLoneWriterLosesNothing() throws ReflectiveOperationException {
        run(LoneWriter.class, FIRST_SEED, 20, 800);
    }

    @Test
    void norDoesItsChangeFeed() throws ReflectiveOperationException {
        run(LoneWriter.WithHistory.class, FIRST_SEED, 5, 400);
    }

    @Test
    void writersInOneBatchAndThroughAReplicaLoseNothing() throws ReflectiveOperationException {
        run(ManyWriters.class, FIRST_SEED, 4, 100);
    }

    @Test
    void wideElementsAndUniqueIndexesStayWhole() throws ReflectiveOperationException {
        run(WideWriter.class, FIRST_SEED, 4, 100);
    }

    @Test
    @Tag("soak")
    void norDoTheyInALongRun() throws ReflectiveOperationException {
        run(LoneWriter.class, FIRST_SEED + 1000, 600, 2000);
        run(LoneWriter.WithHistory.class, FIRST_SEED + 1000, 120, 2000);
        run(ManyWriters.class, FIRST_SEED + 1000, 60, 500);
        run(WideWriter.class, FIRST_SEED + 1000, 100, 400);
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"LogWriter.takeBack", "PageWriter.rollBack", "WritableView.checkWhole", "Engine.replace"})
    void withASafeguardRemovedTheLossIsFound(String method) {
        assertThatThrownBy(() -> new InstrumentingLoader(method).run(LoneWriter.class, 0, 200))
                .hasMessageStartingWith("Seed ")
                .satisfies(loss -> System.out.println("Without " + method + ": "
                        + loss.getMessage().lines().limit(2).toList()));
    }
}
