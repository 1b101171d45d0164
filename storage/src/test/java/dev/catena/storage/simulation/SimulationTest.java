package dev.catena.storage.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replay one seed with {@code -Dcatena.test.firstSeed=N}. */
class SimulationTest {
    private static final long FIRST_SEED = Long.getLong("catena.test.firstSeed", 0);
    private static final int SEEDS_TO_FIND_A_LOSS = 200;

    static List<String> syncs() {
        return List.of(
                "LogWriter.sync in append",
                "LogWriter.sync in roll",
                "LogWriter.sync in takeBack",
                "LogWriter.startSegment in append",
                "LogWriter.startSegment in append (directory)",
                "LogReader.replay in replay",
                "PageFile.commit in write",
                "PageFile.writeHeaderCopy in commit",
                "PageFile.repairHeaders in repairHeaders");
    }

    @Test
    void everyCrashKeepsEachAcknowledgedCommitWhole() {
        Simulation simulation = simulate(FIRST_SEED, 4000, 8);
        assertThat(simulation.counts).containsOnlyKeys(Simulation.Event.values());
        List<String> tested = new ArrayList<>(syncs());
        tested.addAll(WholeStoreCrashTest.SYNCS);
        tested.addAll(LogLossTest.SYNCS);
        assertThat(tested).as("each sync has a test that removes it").containsAll(simulation.syncSites);
    }

    @Test
    @Tag("soak")
    void soDoAHundredThousand() {
        simulate(FIRST_SEED + 1000, 100_000, 1);
    }

    private static Simulation simulate(long firstSeed, int crashes, int leastSeeds) {
        Simulation simulation = new Simulation(null);
        long seed = firstSeed;
        while (simulation.crashes() < crashes || seed < firstSeed + leastSeeds) {
            simulation.run(seed++);
        }
        System.out.println("Seeds " + firstSeed + " to " + (seed - 1) + ": " + simulation.counts);
        return simulation;
    }

    @Test
    void aSeedRepeatsItsRun() {
        assertThat(simulate(4, 0, 1).counts).isEqualTo(simulate(4, 0, 1).counts);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("syncs")
    void withASyncRemovedTheLossIsFound(String site) {
        Simulation simulation = new Simulation(site);
        assertThatThrownBy(() -> LongStream.range(0, SEEDS_TO_FIND_A_LOSS).forEach(simulation::run))
                .hasMessageFindingMatch("is lost or in part|is damaged|is missing")
                .satisfies(loss -> System.out.println(
                        "Without " + site + ": " + loss.getMessage().replaceAll(": the store holds.*", "")));
    }
}
