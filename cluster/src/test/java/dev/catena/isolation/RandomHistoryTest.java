package dev.catena.isolation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeds take turns in having indexes, and in making vertices dense. */
@Timeout(600)
class RandomHistoryTest {
    private static Deployment embedded(String isolation, long seed) {
        return Embedded.inMemory(isolation, seed / 2 % 2 == 0 ? 50 : 2);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3})
    void embeddedHistoriesHaveNoCycle(long seed) {
        try (Deployment graph = embedded("serializable", seed)) {
            new RandomHistory(graph, seed).interleaved(150).assertSerializable();
        }
        try (Deployment graph = embedded("serializable", seed)) {
            new RandomHistory(graph, seed).onThreads(100).assertSerializable();
        }
    }

    @Test
    void servedHistoriesHaveNoCycle() {
        try (Deployment server = new Served(Embedded.open("serializable", 4))) {
            new RandomHistory(server, 4).interleaved(100).assertSerializable();
            new RandomHistory(server, 5).onThreads(100).assertSerializable();
        }
    }

    @Test
    void snapshotIsolationShowsWriteSkewAndNothingWorse() {
        List<Anomaly.Kind> found = LongStream.range(0, 4)
                .boxed()
                .flatMap(seed -> {
                    try (Deployment graph = embedded("snapshot", seed)) {
                        return new RandomHistory(graph, seed).interleaved(150).anomalies().stream();
                    }
                })
                .map(Anomaly::kind)
                .toList();
        assertThat(found).contains(Anomaly.Kind.G2).isSubsetOf(Anomaly.Kind.G2, Anomaly.Kind.G2_ITEM);
    }

    @Test
    void soDoesAServerUnderSnapshotIsolation() {
        try (Deployment server = new Served(Embedded.open("snapshot", 4))) {
            assertThat(new RandomHistory(server, 1).interleaved(150).anomalies())
                    .extracting(Anomaly::kind)
                    .contains(Anomaly.Kind.G2);
        }
    }

    @Test
    @Tag("soak")
    @Timeout(3600)
    void manySeeds() {
        long first = Long.getLong("seed", 100);
        try (Deployment server = new Served(Embedded.open("serializable", 4))) {
            for (long seed = first; seed < first + Long.getLong("seeds", 400); seed++) {
                embeddedHistoriesHaveNoCycle(seed);
                if (seed % 5 == 0) {
                    new RandomHistory(server, seed).onThreads(200).assertSerializable();
                }
            }
        }
    }
}
