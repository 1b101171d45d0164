package dev.catena.isolation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(600)
class SerialReplayTest {
    private static final int TRANSACTIONS = 25;

    private int commits;

    private List<String> differences(String isolation, long firstSeed, long seeds) {
        List<String> found = new ArrayList<>();
        for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
            try (Deployment graph = Embedded.inMemory(isolation, seed % 2 == 0 ? 50 : 2);
                    SerialReplay replay = new SerialReplay(graph)) {
                replay.run(seed, TRANSACTIONS).ifPresent(found::add);
                commits += replay.commits();
            }
        }
        return found;
    }

    @Test
    void commitsGiveWhatTheyWouldOneAfterAnother() {
        assertThat(differences("serializable", 0, 40)).isEmpty();
        assertThat(commits).isGreaterThan(40 * TRANSACTIONS / 2);
    }

    @Test
    void underSnapshotIsolationTheyDoNot() {
        assertThat(differences("snapshot", 0, 10)).hasSizeGreaterThan(4);
    }

    /** A random run could miss that a statement is malformed, and so tests nothing. */
    @Test
    void everyStatementOfTheGrammarRuns() {
        Random random = new Random(0);
        StatementGrammar grammar = new StatementGrammar(random);
        try (Deployment graph = Embedded.inMemory("serializable", 2)) {
            SerialReplay.randomGraph(grammar, random).forEach(graph::submit);
            for (String rule : List.of("read", "write")) {
                assertThat(StatementGrammar.choices(rule)).isNotEmpty().allSatisfy(choice -> {
                    try (Session session = graph.begin(0)) {
                        SerialReplay.answer(session, grammar.expand(choice));
                    }
                });
            }
        }
    }

    @Test
    @Tag("soak")
    @Timeout(3600)
    void manySeeds() {
        assertThat(differences("serializable", Long.getLong("seed", 100), Long.getLong("seeds", 10_000)))
                .isEmpty();
    }
}
