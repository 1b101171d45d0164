package dev.catena.search;

import static dev.catena.search.Fixture.INDEXES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.StagedCommit;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.tools.StoreFactory;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ranked indexes and a backup beside a large removal, which leaves the same graph on other pages. */
class StagedRemovalTest {

    private static StoreOptions options() {
        return new StoreOptions()
                .pageBytes(512)
                .checkpointBytes(16_384)
                .cacheBytes(256 << 10)
                .denseThreshold(6)
                .removalThreshold(1)
                .syncCommits(false)
                .historyHours(1);
    }

    private static Map<String, List<Hit>> answers(Transaction tx) {
        return tx.indexes().stream()
                .collect(Collectors.toMap(
                        IndexDefinition::name,
                        index -> Fixture.answer(tx, index).stream()
                                .sorted(Comparator.comparingLong(Hit::ref))
                                .toList()));
    }

    private static Map<String, List<Hit>> answers(Store store) {
        return Stores.call(store, StagedRemovalTest::answers);
    }

    /** False after a conflict. */
    private static boolean removeHub(Engine engine, Runnable meanwhile) {
        // Found apart, or every new vertex would be a conflict.
        long hub = Stores.call(
                engine, tx -> Stores.refs(tx.scan(Kind.VERTEX, GraphView.ANY)).get(0));
        try (Transaction tx = StagedCommit.begin(engine, meanwhile)) {
            tx.remove(Kind.VERTEX, hub);
            tx.commit();
            return true;
        } catch (ConflictException e) {
            return false;
        }
    }

    private static void createOrDrop(Store store, IndexDefinition index) {
        Stores.run(store, tx -> {
            if (tx.indexes().contains(index)) {
                tx.dropIndex(index.name());
            } else {
                tx.createIndex(index);
            }
        });
    }

    @Test
    void othersWriteSearchAndBuildIndexesMeanwhile(@TempDir Path folder) {
        Random random = new Random(1);
        RandomContent content = new RandomContent(random);
        Path backup = folder.resolve("backup");
        Map<Long, Map<String, List<Hit>>> removals = new HashMap<>();
        try (Engine engine = Fixture.named(Opener.open(folder.resolve("store"), options()))) {

            INDEXES.forEach(index -> createOrDrop(engine, index));
            for (int round = 0; round < 8; round++) {
                Stores.run(engine, tx -> IntStream.range(0, 60).forEach(i -> content.write(tx)));
                try (Transaction old = engine.begin()) {
                    Map<String, List<Hit>> before = answers(old);
                    boolean removed = removeHub(engine, () -> {
                        Stores.run(engine, content::write);
                        createOrDrop(engine, INDEXES.get(random.nextInt(INDEXES.size())));
                        answers(engine);
                        engine.backup(backup);
                    });
                    if (removed) {
                        removals.put(Stores.call(engine, Transaction::snapshotNumber), answers(engine));
                    }
                    assertThat(answers(old)).isEqualTo(before);
                }

                Stores.assertClean(engine);
            }
            engine.backup(backup);
        }

        assertThat(removals).hasSizeGreaterThan(3).allSatisfy((commit, expected) -> {
            StoreTools.restore(backup, folder.resolve("at " + commit), commit);
            try (Store restored = StoreFactory.open(folder.resolve("at " + commit), options())) {
                assertThat(answers(restored)).isEqualTo(expected);
            }
        });
    }
}
