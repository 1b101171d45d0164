package dev.catena.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.isolation.Embedded;
import dev.catena.isolation.RandomHistory;
import dev.catena.isolation.SerialReplay;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Clients on three members, which judge each commit by digests of its reads, and lay edges out differently. */
class ClusterIsolationTest {
    @TempDir
    Path folder;

    @Test
    @Timeout(600)
    void transactionsOnDifferentMembersAreSerializable() {
        run(1, 1);
    }

    @Test
    @Tag("soak")
    @Timeout(3600)
    void manySeeds() {
        run(Long.getLong("seed", 100), Long.getLong("seeds", 60));
    }

    private void run(long firstSeed, long seeds) {
        try (LocalCluster cluster = new LocalCluster(folder, "reads: linearizable")) {
            cluster.setDenseThreshold("b", 2);
            cluster.setDenseThreshold("c", 5);
            cluster.start("a", "b", "c");
            for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
                new RandomHistory(members(cluster), seed).interleaved(60).assertSerializable();
                cluster.stop("c");
                cluster.start("c");
                new RandomHistory(members(cluster), seed + 1).onThreads(60).assertSerializable();
                try (SerialReplay replay = new SerialReplay(members(cluster))) {
                    assertThat(replay.run(seed, 40)).isEmpty();
                    assertThat(replay.commits()).isGreaterThan(10);
                }
            }
            cluster.assertSameAndClean("a", "b", "c");
        }
    }

    private static Embedded members(LocalCluster cluster) {
        return new Embedded(Stream.of("a", "b", "c").map(cluster::graph).toList());
    }
}
