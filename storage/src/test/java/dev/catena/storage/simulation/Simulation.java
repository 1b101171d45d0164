package dev.catena.storage.simulation;

import dev.catena.storage.ModelGraph;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** Runs seeded workloads, and counts what they met. One seed always gives the same run. */
final class Simulation {
    enum Event {
        CRASH,
        CRASH_IN_COMMIT,
        CRASH_IN_INDEX_BUILD,
        CRASH_IN_CHECKPOINT,
        CRASH_IN_RECOVERY,
        KILL,
        COMMIT_INSIDE_CHECKPOINT,
        REMOVAL_BESIDE_COMMITS,
        FAILED_WRITE,
        FAILED_SYNC,
        FULL_DISK,
        RECOVERY_WHILE_OPEN,
        SHRINK,
        FLIP_CAUGHT,
        FLIP_HARMLESS
    }

    // Failed checkpoints and dropped tails are logged, and here they are meant. The field keeps the logger, and so its
    // level, alive.
    static final java.util.logging.Logger WARNINGS = java.util.logging.Logger.getLogger("dev.catena.storage");

    final Map<Event, Long> counts = new EnumMap<>(Event.class);
    final Set<String> syncSites = new TreeSet<>();
    /** Null for none. */
    final String removedSync;

    Simulation(String removedSync) {
        this.removedSync = removedSync;
    }

    void run(long seed) {
        // Neighbouring seeds would start a Random alike.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        WARNINGS.setLevel(java.util.logging.Level.OFF);
        try {
            new Lifetime(this, random, new SimulatedDisk(seed), seed % 4 != 3, List.of(new ModelGraph()), 0)
                    .live(16, seed % 2 == 0);
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("Seed " + seed + ": " + e.getMessage(), e);
        } finally {
            WARNINGS.setLevel(null);
        }
    }

    void count(Event event) {
        counts.merge(event, 1L, Long::sum);
    }

    long crashes() {
        return counts.getOrDefault(Event.CRASH, 0L);
    }
}
