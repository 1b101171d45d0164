package dev.catena.storage;

import static dev.catena.storage.Stores.NO_LABELS;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Folders;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.record.Stamp;
import dev.catena.storage.internal.tools.StoreFactory;
import dev.catena.storage.internal.tx.StoreTransaction;
import dev.catena.storage.simulation.SimulatedDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangeFeedTest {
    @TempDir
    Path root;

    private static StoreOptions options() {
        return new StoreOptions().syncCommits(false).historyHours(1);
    }

    private Store open(StoreOptions options) {
        Store store = StoreFactory.open(root.resolve("store"), options);
        RandomWrites.internNames(store);
        return store;
    }

    private static ChangeCursor now(Store store) {
        return Stores.call(store, Transaction::changeCursor);
    }

    private void load(int leaves, StoreOptions options) {
        try (BulkLoader loader = StoreFactory.bulkLoader(root.resolve("store"), options)) {
            long hub = loader.addVertex("hub of " + leaves, NO_LABELS);
            for (int i = 0; i < leaves; i++) {
                loader.vertexProperty(0, i);
                long leaf = loader.addVertex(null, new int[] {0});
                loader.edgeProperty(1, "since " + i);
                loader.addEdge(null, leaf, 0, hub);
            }
            loader.finish();
        }
    }

    private long historyBytes() throws IOException {
        return Folders.filesOf(root.resolve("store")).stream()
                .filter(file -> file.toString().endsWith(".history"))
                .mapToLong(file -> file.toFile().length())
                .sum();
    }

    @Test
    void aHubGoesAfterItsEdgesAndAnyRowIsAPlaceToResume() {
        try (Store store = open(options())) {
            long hub = Stores.vertex(store);
            Stores.addSpokes(store, hub, 0, 6000);
            Stores.run(store, tx -> tx.set(EDGE, tx.addEdge("loop", hub, 1, hub), 0, "x".repeat(100_000)));
            FeedConsumer consumer = FeedConsumer.of(store);
            Stores.run(store, tx -> {
                tx.setUser("ada");
                tx.remove(VERTEX, hub);
            });
            List<ElementChange> rows = consumer.catchUp(store, 777);
            assertThat(rows)
                    .hasSize(6002)
                    .allMatch(row -> row.after() == null && row.user().equals("ada"));
            assertThat(rows.get(6001).kind()).isEqualTo(VERTEX);
            assertThat(store.latestChanges(2)).containsExactly(rows.get(6001), rows.get(6000));
            for (int i = 0; i < 6001; i += 97) {
                assertThat(store.changes(rows.get(i).cursor(), 1)).containsExactly(rows.get(i + 1));
            }
        }
    }

    enum Colour {
        RED
    }

    @Test
    void aValueWhoseClassIsNotRegisteredHereDoesNotStopTheFeed() {
        try (Store store = open(options().kryoRegistrations(kryo -> kryo.register(Colour.class, 100)))) {
            long vertex = Stores.vertex(store);
            Stores.run(store, tx -> tx.set(VERTEX, vertex, 0, List.of(1, Colour.RED)));
            Stores.run(store, tx -> tx.set(VERTEX, vertex, 0, "plain"));
            assertThat(firstValue(store.changes(null, 10).get(1))).isEqualTo(List.of(1, Colour.RED));
        }
        for (StoreOptions options : List.of(options(), options().kryoRegistrations(kryo -> {}))) {
            try (Store store = open(options)) {
                List<ElementChange> rows = store.changes(null, 10);
                List<?> list = (List<?>) firstValue(rows.get(1));
                Map<?, ?> standIn = (Map<?, ?>) list.get(1);
                assertThat(list.get(0)).isEqualTo(1);
                assertThat((String) standIn.get("unreadable")).contains("Kryo registration");
                assertThat((byte[]) standIn.get("stored")).isNotEmpty();
                assertThat(firstValue(rows.get(2))).isEqualTo("plain");
                assertThat(store.latestChanges(10)).hasSize(3);
            }
        }
    }

    private static Object firstValue(ElementChange row) {
        return row.after().properties().get("k0").get(0).value();
    }

    @Test
    void transactionsOfOneCommitEachHaveTheirUserAndSeeThoseBeforeThem() {
        try (Engine store = (Engine) open(options())) {
            long vertex = Stores.vertex(store);
            FeedConsumer consumer = FeedConsumer.of(store);
            List<CommitRequest> batch = new ArrayList<>();
            for (int key = 0; key < 3; key++) {
                Transaction tx = StoreTransaction.begin(
                        store.core().routedThrough(request -> batch.add(new CommitRequest(request.changes, null))));
                tx.setUser(key == 1 ? null : "user " + key);
                tx.set(VERTEX, vertex, key, key);
                tx.commit();
            }
            store.core().committer().commitTogether(batch, refusal -> false);
            List<ElementChange> rows = consumer.catchUp(store, 10);
            assertThat(rows).map(ElementChange::user).containsExactly("user 0", null, "user 2");
            assertThat(rows).map(row -> row.cursor().commit()).containsOnly(2L);
            assertThat(rows.get(2).before().properties()).containsOnlyKeys("k0", "k1");
        }
    }

    @Test
    void theFilesStayWithinTheirBoundAndAnOldCursorSaysSo() throws IOException {
        try (Store store = open(options().historyBytes(20_000))) {
            long vertex = Stores.vertex(store);
            ChangeCursor first = now(store);
            FeedConsumer consumer = FeedConsumer.of(store);
            for (int i = 0; i < 600; i++) {
                int value = i;
                Stores.run(store, tx -> tx.set(VERTEX, vertex, 0, value));
                if (i % 20 == 19) {
                    consumer.catchUp(store, 100);
                    assertThat(historyBytes()).isLessThan(20_100);
                }
            }
            assertThatThrownBy(() -> store.changes(first, 1))
                    .isInstanceOf(CursorException.class)
                    .hasMessageContaining("too old");
            assertThat(FeedConsumer.rows(store, null, 50)).hasSizeBetween(80, 250);
            List<ElementChange> backwards = new ArrayList<>(FeedConsumer.rows(store, null, 50));
            Collections.reverse(backwards);
            assertThat(store.latestChanges(1000)).isEqualTo(backwards);

            // These push the consumer's last row out, and yet it has missed nothing.
            IntStream.range(0, 600).forEach(i -> Stores.run(store, tx -> tx.setVariable("v", i)));
            Stores.vertex(store);
            assertThat(consumer.catchUp(store, 10)).hasSize(1);

            Stores.addSpokes(store, vertex, 0, 3000);
            assertThatThrownBy(() -> consumer.catchUp(store, 10)).hasMessageContaining("too old");
            assertThat(historyBytes()).isLessThan(200);
        }
    }

    @Test
    void commitsThatAreOlderThanTheHoursGoAndTimeNeverRunsBack() {
        try (Engine store = (Engine) open(options().historyHours(2))) {
            ChangeCursor start = now(store);
            for (int hour = 0; hour < 5; hour++) {
                long time = System.currentTimeMillis() + TimeUnit.MINUTES.toMillis(61L * hour);
                store.core().commit(CommitRequest.housekeeping(changes -> changes.stamp(Stamp.newNonce(), time)));
                Stores.vertex(store);
                store.checkpoint();
            }
            assertThat(FeedConsumer.rows(store, null, 10))
                    .map(ElementChange::time)
                    .hasSize(2)
                    .isSorted();
            assertThatThrownBy(() -> store.changes(start, 1)).hasMessageContaining("too old");
        }
    }

    @Test
    void aStoreKeepsItsHistoryUntilItIsToldToKeepNone() throws IOException {
        FeedConsumer consumer = new FeedConsumer();
        for (StoreOptions options : List.of(options(), new StoreOptions())) {
            try (Store store = open(options)) {
                Stores.vertex(store);
                assertThat(consumer.catchUp(store, 10)).hasSize(1);
            }
        }
        try (Store store = open(options().historyHours(0))) {
            Stores.vertex(store);
            assertThatThrownBy(() -> store.changes(null, 1)).hasMessageContaining(StoreOptions.HISTORY_HOURS);
        }
        assertThat(historyBytes()).isZero();
        try (Store store = open(options())) {
            assertThatThrownBy(() -> consumer.catchUp(store, 1)).hasMessageContaining("too old");
        }
    }

    @Test
    void itGoesOnThroughCompactionsAndImportsAndStopsAtOneThatDoesNotFit() {
        FeedConsumer consumer = new FeedConsumer();
        for (int round = 0; round < 3; round++) {
            try (Store store = open(options())) {
                RandomWrites writes = new RandomWrites(new Random(round));
                ModelGraph model = Stores.call(store, ModelGraph::read).copy();
                IntStream.range(0, 200).forEach(i -> Stores.run(store, tx -> writes.write(tx, model)));
                consumer.catchUp(store, 64);
                Stores.vertex(store);
            }
            StoreTools.compact(root.resolve("store"), new StoreOptions());
        }
        load(300, new StoreOptions());
        try (Store store = open(options())) {
            assertThat(consumer.catchUp(store, 64)).hasSize(1 + 601);
        }
        load(3000, new StoreOptions().historyBytes(50_000));
        try (Store store = open(options())) {
            String afterImport = now(store).toString();
            Stores.vertex(store);
            assertThatThrownBy(() -> consumer.catchUp(store, 10))
                    .isInstanceOf(CursorException.class)
                    .hasMessageContaining("import")
                    .hasMessageEndingWith(afterImport);
            assertThat(store.changes(ChangeCursor.parse(afterImport), 10))
                    .hasSize(1)
                    .isEqualTo(store.changes(null, 10));
        }
    }

    @Test
    void aCursorOfAnotherStoreIsRefused() {
        try (Store store = open(options());
                Store other = StoreFactory.inMemory(options())) {
            Stores.vertex(store);
            Stores.vertex(other);
            assertThatThrownBy(() -> store.changes(other.changes(null, 1).get(0).cursor(), 1))
                    .hasMessageContaining("another store");
            Stores.vertex(other);
            assertThatThrownBy(() -> store.changes(now(other), 1)).hasMessageContaining("ahead of this store");
        }
    }

    @Test
    void damageIsNamedOrLeavesAGapAndNeverAWrongRow() throws IOException {
        List<ElementChange> expected;
        try (Store store = open(options().historyBytes(4000))) {
            IntStream.range(0, 20).forEach(i -> Stores.vertex(store));
            expected = FeedConsumer.rows(store, null, 100);
        }
        ChangeCursor start = new ChangeCursor(0, ChangeCursor.END, 0);
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            Path copy = StoreCopies.copy(root.resolve("store"), Files.createTempDirectory(root, "copy"));
            List<Path> files = Folders.filesOf(copy).stream()
                    .filter(file -> file.toString().endsWith(".history"))
                    .sorted()
                    .toList();
            Path file = files.get(random.nextInt(files.size()));
            byte[] bytes = Files.readAllBytes(file);
            bytes[random.nextInt(bytes.length)] ^= 1;
            Files.write(file, round % 4 == 0 ? Arrays.copyOf(bytes, bytes.length / 2) : bytes);
            try (Store store = StoreFactory.open(copy, new StoreOptions())) {
                try {
                    assertThat(FeedConsumer.rows(store, start, 3)).isEqualTo(expected);
                } catch (CorruptStoreException | CursorException e) {
                    assertThat(e)
                            .hasMessageFindingMatch("history is damaged or cut short at offset|too old|not recorded");
                }
                FeedConsumer consumer = FeedConsumer.of(store);
                Stores.vertex(store);
                assertThat(consumer.catchUp(store, 3)).hasSize(1);
            }
        }
    }

    @Test
    void aRefusedStoreKeepsItsHistoryAndASalvagedOneDropsWhatItLost() throws IOException {
        Path killed = Files.createDirectory(root.resolve("killed"));
        FeedConsumer consumer = new FeedConsumer();
        try (Store store = open(options().syncCommits(true))) {
            Stores.vertex(store);
            store.checkpoint();
            IntStream.range(0, 5).forEach(i -> Stores.vertex(store));
            consumer.catchUp(store, 10);
            StoreCopies.copy(root.resolve("store"), killed);
        }
        Files.delete(killed.resolve("catena-0000000000000002.log"));
        var before = StoreCopies.contents(killed);
        assertThatThrownBy(() -> StoreFactory.open(killed, options())).isInstanceOf(CorruptStoreException.class);
        assertThat(StoreCopies.contents(killed)).isEqualTo(before);
        StoreTools.salvage(killed, options(), note -> {});
        try (Store store = StoreFactory.open(killed, options())) {
            Stores.vertex(store);
            assertThat(new FeedConsumer().catchUp(store, 10)).hasSize(2);
            assertThatThrownBy(() -> consumer.catchUp(store, 10))
                    .isInstanceOf(CursorException.class)
                    .hasMessageContaining("this one has lost");
        }
    }

    @Test
    void transactionsOfACommitThatTheFirstReleaseLoggedSeeThoseBeforeThem() {
        try (Engine store = (Engine) open(options())) {
            long vertex = Stores.vertex(store);
            FeedConsumer consumer = FeedConsumer.of(store);
            // Such a frame has no stamp.
            ByteWriter frame = new ByteWriter();
            store.core().names().writeAll(frame);
            for (int key = 0; key < 2; key++) {
                Transaction tx = StoreTransaction.begin(
                        store.core().routedThrough(request -> frame.writeSized(request.changes.toArray())));
                tx.set(VERTEX, vertex, key, key);
                tx.commit();
            }
            store.core().committer().replay(frame.toArray());

            assertThat(consumer.catchUp(store, 10)).hasSize(2);
            store.checkpoint();
        }
    }

    @Test
    void aHistoryThatLagsOrFailsKeepsNoMoreOldPagesThanTransactionsMay() {
        for (boolean fails : new boolean[] {false, true}) {
            SimulatedDisk disk = new SimulatedDisk(1);
            StoreOptions small = options().pageBytes(512).cacheBytes(16 << 10).snapshotBytes(100_000);
            try (Engine store = Opener.open(disk, small, neverRuns -> {})) {
                RandomWrites.internNames(store);
                long vertex = Stores.vertex(store);
                FeedConsumer consumer = FeedConsumer.of(store);
                disk.listen((call, file) -> fails && file.endsWith(".history")
                        ? SimulatedDisk.Outcome.FAILS
                        : SimulatedDisk.Outcome.SUCCEEDS);
                IntStream.range(0, 2000).forEach(i -> Stores.run(store, tx -> tx.set(VERTEX, vertex, 0, i)));
                assertThat(disk.size(CheckpointFile.NAME)).isLessThan(200_000);

                disk.listen((call, file) -> SimulatedDisk.Outcome.SUCCEEDS);
                if (fails) {
                    assertThatThrownBy(() -> consumer.catchUp(store, 500)).isInstanceOf(CursorException.class);
                } else {
                    assertThat(consumer.catchUp(store, 500)).hasSize(2000);
                }
            }
        }
    }
}
