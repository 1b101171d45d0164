package dev.catena.storage;

import static dev.catena.storage.Stores.NO_LABELS;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.io.Folders;
import dev.catena.storage.internal.record.Stamp;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IncrementalBackupTest {
    @TempDir
    Path root;

    private final RandomWrites writes = new RandomWrites(new Random(7));
    private final NavigableMap<Long, ModelGraph> states = new TreeMap<>();
    private Path directory;
    private Path backup;
    private int restores;

    @BeforeEach
    void nameFolders() {
        directory = root.resolve("store");
        backup = root.resolve("backup");
    }

    private static StoreOptions options() {
        return new StoreOptions()
                .pageBytes(512)
                .checkpointBytes(4096)
                .denseThreshold(6)
                .syncCommits(false)
                .historyHours(1);
    }

    private static Store open(Path directory, StoreOptions options) {
        Store store = StoreFactory.open(directory, options);
        RandomWrites.internNames(store);
        return store;
    }

    /** Returns the last commit. */
    private long write(Store store, int commits) {
        for (int i = 0; i < commits; i++) {
            ModelGraph model = Stores.call(store, ModelGraph::read).copy();
            Stores.run(store, tx -> IntStream.range(0, 12).forEach(write -> writes.write(tx, model)));
            states.put(Stores.call(store, Transaction::snapshotNumber), model);
        }
        return states.lastKey();
    }

    private long writeAndBackUp(int commits) {
        try (Store store = open(directory, options())) {
            long last = write(store, commits);
            store.backup(backup);
            return last;
        }
    }

    private Path fresh() {
        return root.resolve("restored " + restores++);
    }

    private void assertRestores(long commit, Function<Path, RestorePoint> restore) {
        Path target = fresh();
        assertThat(restore.apply(target).commit()).isEqualTo(commit);
        try (Store store = StoreFactory.open(target, new StoreOptions())) {
            assertThat(Stores.call(store, ModelGraph::read)
                            .sameAs(states.floorEntry(commit).getValue()))
                    .as("commit %d", commit)
                    .isTrue();
        }
    }

    private void assertRestores(long commit) {
        assertRestores(commit, target -> StoreTools.restore(backup, target, commit));
    }

    private List<Path> files(String ending) throws IOException {
        return Folders.filesOf(backup).stream()
                .filter(file -> file.toString().endsWith(ending))
                .sorted()
                .toList();
    }

    private static Instant betweenTwoCommits() {
        LockSupport.parkNanos(3_000_000);
        Instant now = Instant.now();
        LockSupport.parkNanos(3_000_000);
        return now;
    }

    @Test
    void everyCommitAndTimeThatItCoversIsRestored() throws IOException {
        Instant tooEarly = betweenTwoCommits();
        long first = writeAndBackUp(5);
        Map<Instant, Long> moments = new HashMap<>();
        try (Store store = open(directory, options())) {
            for (int round = 0; round < 4; round++) {
                moments.put(betweenTwoCommits(), states.lastKey());
                long middle = write(store, 3);
                moments.put(betweenTwoCommits(), middle);
                long last = write(store, 3);
                moments.put(betweenTwoCommits(), last);
                store.backup(backup);
            }
            moments.put(betweenTwoCommits(), states.lastKey());
            store.backup(backup);
        }
        assertThat(files(".commits")).hasSize(4);
        assertThat(files(".full")).isEmpty();
        var untouched = StoreCopies.contents(backup);
        LongStream.rangeClosed(first, states.lastKey()).forEach(this::assertRestores);
        moments.forEach((time, commit) -> assertRestores(commit, target -> StoreTools.restore(backup, target, time)));
        assertRestores(states.lastKey(), target -> StoreTools.restore(backup, target));
        for (long commit : new long[] {first - 1, states.lastKey() + 1}) {
            assertThatThrownBy(() -> StoreTools.restore(backup, fresh(), commit))
                    .hasMessageContaining("It covers commits " + first + " to " + states.lastKey());
        }
        for (Instant time : List.of(tooEarly, Instant.now(), Instant.MIN, Instant.MAX)) {
            assertThatThrownBy(() -> StoreTools.restore(backup, fresh(), time)).hasMessageContaining("does not cover");
        }
        assertThat(StoreTools.check(backup, new StoreOptions(), problem -> {}).isClean())
                .isTrue();
        assertThatThrownBy(() -> StoreFactory.open(backup, options())).hasMessageContaining("catena restore");
        assertThatThrownBy(() -> StoreFactory.openBackup(backup, options())).hasMessageContaining("catena restore");
        assertThat(StoreCopies.contents(backup)).isEqualTo(untouched);
    }

    @Test
    void whatAKilledAdditionLeftIsNotUsed() throws IOException {
        writeAndBackUp(2);
        long listed = writeAndBackUp(2);
        byte[] list = Files.readAllBytes(backup.resolve("catena.chain"));
        writeAndBackUp(2);
        Files.write(backup.resolve("catena.chain"), list);
        Files.writeString(Files.createDirectory(backup.resolve("catena-adding")).resolve("catena.commits"), "half");
        assertRestores(listed, target -> StoreTools.restore(backup, target));
        assertRestores(writeAndBackUp(2), target -> StoreTools.restore(backup, target));
        assertThat(backup.resolve("catena-adding")).doesNotExist();
    }

    @Test
    void anIncrementCostsWhatChanged() throws IOException {
        try (Store store = open(directory, options().cacheBytes(8192))) {
            Stores.addSpokes(store, Stores.vertex(store), 0, 3000);
            store.backup(backup);
            Stores.vertex(store);
            store.checkpoint();
            long pagesRead = store.metrics().pagesRead();
            store.backup(backup);
            assertThat(store.metrics().pagesRead()).isEqualTo(pagesRead);
        }
        assertThat(Files.size(files(".commits").get(0))).isLessThan(400);
    }

    @Test
    void aMissingShortenedDamagedOrForeignPartIsRefused() throws IOException {
        writeAndBackUp(2);
        long sound = writeAndBackUp(2);
        writeAndBackUp(2);
        writeAndBackUp(2);
        List<Path> parts = new ArrayList<>(files(".commits").subList(1, 3));
        Path other = root.resolve("other backup");
        try (Store store = open(root.resolve("other"), options())) {
            store.backup(other);
            Stores.vertex(store);
            store.backup(other);
        }
        byte[] foreign = Files.readAllBytes(other.resolve("catena-0000000000000001-0000000000000001.commits"));
        for (Path part : parts) {
            byte[] bytes = Files.readAllBytes(part);
            byte[] flipped = bytes.clone();
            flipped[bytes.length - 30] ^= 4;
            for (byte[] wrong : Arrays.asList(null, Arrays.copyOf(bytes, bytes.length - 1), flipped, foreign)) {
                Files.delete(part);
                if (wrong != null) {
                    Files.write(part, wrong);
                }
                Path target = fresh();
                assertThatThrownBy(() -> StoreTools.restore(backup, target))
                        .isInstanceOf(CorruptStoreException.class)
                        .hasMessageContaining(part.toString());
                assertThat(StoreFactory.existsIn(target)).isFalse();
                assertThat(StoreTools.check(backup, new StoreOptions(), problem -> {})
                                .problems())
                        .isEqualTo(1);
                assertRestores(sound);
                Files.write(part, bytes);
            }
        }
        Files.delete(parts.get(0));
        assertThatThrownBy(() -> writeAndBackUp(1)).hasMessageContaining("has a gap");
        Files.delete(backup.resolve("catena.chain"));
        assertThatThrownBy(() -> StoreTools.restore(backup, fresh())).hasMessageContaining("catena.chain is missing");
    }

    @Test
    void noOtherStoreAddsToItNotEvenARestoredOneOrACopy() throws IOException {
        writeAndBackUp(2);
        Path copy = StoreCopies.copy(directory, Files.createDirectory(root.resolve("copy")));
        long last = writeAndBackUp(2);
        Path restored = fresh();
        StoreTools.restore(backup, restored);
        for (Path other : List.of(root.resolve("other"), restored, copy)) {
            try (Store store = open(other, options())) {
                for (int round = 0; round < 12; round++) {
                    Stores.vertex(store);
                    assertThatThrownBy(() -> store.backup(backup)).hasMessageContaining("nothing was added");
                }
            }
        }
        try (Store store = open(directory, options())) {
            assertThatThrownBy(() -> store.backup(restored)).hasMessageContaining("is not empty");
        }
        assertRestores(last, target -> StoreTools.restore(backup, target));
    }

    @Test
    void whatBypassedTheHistoryStartsANewFullCopyAndIsNotCovered() throws IOException {
        long first = writeAndBackUp(2);
        List<Runnable> bypasses = List.of(() -> StoreTools.compact(directory, new StoreOptions()), () -> {
            try (BulkLoader loader = StoreFactory.bulkLoader(directory, new StoreOptions())) {
                loader.addVertex("imported", NO_LABELS);
                loader.finish();
            }
        });
        for (Runnable bypass : bypasses) {
            long before;
            try (Store store = open(directory, options())) {
                before = write(store, 3);
            }
            Instant justBefore = betweenTwoCommits();
            bypass.run();
            Instant justAfter = betweenTwoCommits();
            long full = writeAndBackUp(3);
            assertRestores(before, target -> StoreTools.restore(backup, target, justBefore));
            assertRestores(full);
            assertThatThrownBy(() -> StoreTools.restore(backup, fresh(), before + 2))
                    .hasMessageContaining("does not cover");
            assertThatThrownBy(() -> StoreTools.restore(backup, fresh(), justAfter))
                    .hasMessageContaining("does not cover");
            assertRestores(writeAndBackUp(2));
        }
        try (Store store = open(directory, options().historyHours(0))) {
            write(store, 2);
            store.backup(backup);
        }
        assertThat(files(".full")).hasSize(3);
        assertRestores(first);

        // The newest run needs none of the older ones.
        for (Path old : Stream.of(files(".commits"), files(".full").subList(0, 2), files(".pages"))
                .flatMap(List::stream)
                .toList()) {
            Files.delete(old);
        }
        assertRestores(writeAndBackUp(2), target -> StoreTools.restore(backup, target));
        assertThat(StoreTools.check(backup, new StoreOptions(), problem -> {}).isClean())
                .isTrue();
    }

    @Test
    void namesThatNoCommitHadUsedDoNotMisleadARestore() throws IOException {
        Path killed = Files.createDirectory(root.resolve("killed"));
        try (Store store = open(directory, options())) {
            Stores.vertex(store);
            store.keys().intern("only in the backup");
            store.backup(backup);
            StoreCopies.copy(directory, killed);
        }
        try (Store store = open(killed, options())) {
            store.keys().intern("only in a checkpoint");
        }
        try (Store store = open(killed, options())) {
            Stores.run(store, tx -> tx.set(VERTEX, 0, store.keys().intern("only in a checkpoint"), 1));
            store.backup(backup);
        }
        StoreTools.restore(backup, root.resolve("again"));
        try (Store store = open(root.resolve("again"), options())) {
            assertThat(store.keys().name(Stores.call(store, tx -> tx.keys(VERTEX, 0))[0]))
                    .isEqualTo("only in a checkpoint");
        }
    }

    @Test
    void backupsBesideWritersChainUp() {
        try (Store store = open(directory, options())) {
            long hub = Stores.vertex(store);
            AtomicBoolean done = new AtomicBoolean();
            Threads.run(3, thread -> {
                if (thread == 0) {
                    try {
                        IntStream.range(0, 8).forEach(round -> store.backup(backup));
                    } finally {
                        done.set(true);
                    }
                }
                for (int i = 0; i < 2000 && !done.get(); i++) {
                    Stores.addSpokes(store, hub, 0, 1);
                }
            });
            long last = write(store, 1);
            store.backup(backup);
            assertRestores(last);
        }
    }

    /** As when the clock is set back, or the commit was stamped by a member whose clock is behind. */
    @Test
    void aCommitThatBearsATimeFromBeforeTheLastBackupIsRestoredByThatTime() {
        try (Engine store = (Engine) open(directory, options())) {
            long first = write(store, 1);
            Instant early = betweenTwoCommits();
            Instant stamped = betweenTwoCommits();
            store.backup(backup);
            store.core()
                    .commit(CommitRequest.housekeeping(
                            changes -> changes.stamp(Stamp.newNonce(), stamped.toEpochMilli())));
            write(store, 1);
            store.backup(backup);

            assertRestores(first, target -> StoreTools.restore(backup, target, early));
            assertRestores(first + 1, target -> StoreTools.restore(backup, target, stamped));
        }
    }
}
