package dev.catena.storage;

import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.PropertyRule;
import dev.catena.storage.internal.PropertyType;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.replica.Replica;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Existence, type and key constraints, beside other writers and through all that copies or rebuilds a store. */
class PropertyRuleTest extends DiskStoreFixture {
    private static final int[] LABELLED = {FIRST};
    private static final IndexDefinition EXISTS = rule("exists", VERTEX, PropertyRule.REQUIRED);
    private static final IndexDefinition TYPED =
            rule("typed", VERTEX, PropertyRule.ofTypes("INTEGER | LIST<POINT NOT NULL>"));
    private static final IndexDefinition KEY = new IndexDefinition(
            "key", EDGE, FIRST, List.of(FIRST), true, false, IndexType.RANGE, PropertyRule.REQUIRED);

    private static IndexDefinition rule(String name, Kind kind, PropertyRule rule) {
        return new IndexDefinition(name, kind, FIRST, List.of(FIRST), false, false, IndexType.NONE, rule);
    }

    private static long add(Transaction tx, Object value) {
        long vertex = tx.addVertex(null, LABELLED);
        tx.set(VERTEX, vertex, FIRST, value);
        return vertex;
    }

    private static void define(Store store) {
        Stores.run(store, tx -> {
            add(tx, List.of(new Point(7203, 1, 2, Double.NaN)));
            List.of(EXISTS, TYPED, KEY).forEach(tx::createIndex);
        });
    }

    private static void assertEnforced(Store store) {
        assertThat(Stores.call(store, Transaction::declaredIndexes)).containsExactlyInAnyOrder(EXISTS, TYPED, KEY);
        assertThatThrownBy(() -> Stores.run(store, tx -> tx.addVertex("bare", LABELLED)))
                .isExactlyInstanceOf(ConstraintException.class)
                .hasMessageContaining("exists is not met: vertex 'bare' with the label");
        assertThatThrownBy(() -> Stores.run(store, tx -> add(tx, "text"))).hasMessageContaining("typed is not met");
        assertThatThrownBy(() -> Stores.run(store, tx -> tx.addEdge(null, add(tx, 1), FIRST, add(tx, 2))))
                .hasMessageContaining("key is not met");
        Stores.run(store, tx -> add(tx, 3));
    }

    @Test
    void theySurviveRecoveryBackupAndCompaction(@TempDir Path crashed) throws IOException {
        define(store);
        assertEnforced(store);
        StoreCopies.copy(directory.resolve("store"), crashed);
        store.backup(directory.resolve("backup"));
        for (Path copy : List.of(crashed, directory.resolve("backup"))) {
            try (Store opened = StoreFactory.open(copy, options())) {
                assertEnforced(opened);
                Stores.assertClean(opened);
            }
        }
        store.close();
        StoreTools.compact(directory.resolve("store"), options());
        open();
        assertEnforced(store);
    }

    @Test
    void aReplicaRefusesTheCommitAndGoesOn() throws IOException {
        Path member = directory.resolve("member");
        Files.createDirectories(member.resolve("cluster"));
        try (Replica replica = LoneReplica.start(member, options())) {
            RandomWrites.internNames(replica);
            define(replica);
            assertEnforced(replica);
        }
        try (Replica replica = LoneReplica.start(member, options())) {
            assertEnforced(replica);
        }
    }

    @Test
    void aLoadRefusesOnlyTheRowsThatBreakThem() {
        define(store);
        store.close();
        try (BulkLoader loader = StoreFactory.bulkLoader(directory.resolve("store"), options())) {
            loader.vertexProperty(FIRST, 1.5);
            assertThatThrownBy(() -> loader.addVertex("a", LABELLED)).hasMessageContaining("vertex 'a' with the label");
            loader.vertexProperty(FIRST, 1);
            long vertex = loader.addVertex("a", LABELLED);
            assertThatThrownBy(() -> loader.addEdge(null, vertex, FIRST, vertex))
                    .isInstanceOf(ConstraintException.class);
            loader.addEdge(null, vertex, SECOND, vertex);
            loader.finish();
        }
        open();
        assertThat(List.of(Stores.count(store, VERTEX), Stores.count(store, EDGE)))
                .containsExactly(2L, 1L);
    }

    @Test
    void oneTransactionMayMendTheDataAndCreateOrDropAndBreak() {
        long vertex = call(tx -> add(tx, null));
        assertThatThrownBy(() -> run(tx -> tx.createIndex(EXISTS))).isInstanceOf(ConstraintException.class);
        run(tx -> {
            tx.set(VERTEX, vertex, FIRST, 1);
            tx.createIndex(EXISTS);
        });
        run(tx -> {
            tx.unset(VERTEX, vertex, FIRST);
            tx.dropIndex("exists");
        });
        assertThat(call(Transaction::declaredIndexes)).isEmpty();
    }

    @Test
    void twoWritesThatBreakOneOnlyTogetherConflict() {
        run(tx -> tx.createIndex(EXISTS));
        long vertex = call(tx -> add(tx, 1));
        run(tx -> tx.setLabels(vertex, NO_LABELS));
        try (Transaction late = store.begin()) {
            late.setIsolation(Isolation.SNAPSHOT);
            late.unset(VERTEX, vertex, FIRST);
            run(tx -> tx.setLabels(vertex, LABELLED));
            assertThatThrownBy(late::commit)
                    .isInstanceOf(ConflictException.class)
                    .hasMessageContaining("exists is not met");
        }
    }

    @Test
    void ofACreationAndAWriteThatBreaksItExactlyOneSucceeds() {
        run(tx -> IntStream.range(0, 5000).forEach(value -> add(tx, value)));
        for (int round = 0; round < 10; round++) {
            long vertex = 500L * round;
            AtomicInteger wins = new AtomicInteger();
            Threads.run(2, thread -> {
                Throwable failure = catchThrowable(
                        () -> run(thread == 0 ? tx -> tx.createIndex(EXISTS) : tx -> tx.unset(VERTEX, vertex, FIRST)));
                wins.addAndGet(failure == null ? 1 : 0);
            });
            assertThat(wins).hasValue(1);
            run(tx -> {
                tx.dropIndex("exists");
                tx.set(VERTEX, vertex, FIRST, 1);
            });
        }
    }

    @Test
    void typesGoByValueAndNotByClass() {
        assertThat(Stream.of(
                                (byte) 1,
                                BigInteger.TEN,
                                BigInteger.TEN.pow(30),
                                1f,
                                'c',
                                Instant.EPOCH,
                                Duration.ZERO,
                                new UUID(0, 0))
                        .map(PropertyType::of)
                        .map(String::valueOf))
                .containsExactly(
                        "INTEGER", "INTEGER", "FLOAT", "FLOAT", "STRING", "ZONED DATETIME", "DURATION", "null");
    }
}
