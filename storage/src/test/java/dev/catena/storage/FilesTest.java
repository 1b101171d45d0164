package dev.catena.storage;

import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Snapshots;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What may happen to a store's real files while it is not open. */
class FilesTest {
    private static final int COMMITS = 20;

    @TempDir
    Path root;

    private static StoreOptions options() {
        return new StoreOptions().checkpointBytes(1 << 20);
    }

    private static void commit(Store store, int count) {
        for (int i = 0; i < count; i++) {
            Stores.run(
                    store,
                    tx -> tx.set(
                            VERTEX,
                            tx.addVertex(null, Stores.NO_LABELS),
                            store.keys().intern("text"),
                            "x".repeat(100)));
        }
    }

    /** Commits, and returns a copy of the files as a kill would leave them. */
    private Path commitAndKill(Path directory, int count) throws IOException {
        try (Store store = StoreFactory.open(directory, options())) {
            commit(store, count);
            return StoreCopies.copy(directory, Files.createTempDirectory(root, "killed"));
        }
    }

    private Path killedStore() throws IOException {
        return commitAndKill(Files.createTempDirectory(root, "store"), COMMITS);
    }

    private static long vertices(Path directory) {
        return StoreTools.check(directory, options(), org.junit.jupiter.api.Assertions::fail)
                .vertices();
    }

    private static Path log(Path directory, long firstCommit) {
        return directory.resolve("catena-%016x.log".formatted(firstCommit));
    }

    private static void edit(Path file, Consumer<byte[]> change) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        change.accept(bytes);
        Files.write(file, bytes);
    }

    private static int endOfFrames(byte[] log) {
        int end = log.length;
        while (log[end - 1] == 0) {
            end--;
        }
        return end;
    }

    private static void assertRefusedUntouched(Path directory, Class<?> error, String message) throws IOException {
        Map<String, ByteBuffer> before = StoreCopies.contents(directory);
        assertThatThrownBy(() -> StoreFactory.open(directory, options()))
                .isInstanceOf(error)
                .hasMessageFindingMatch(message);
        assertThat(StoreCopies.contents(directory).equals(before))
                .as("the files are unchanged")
                .isTrue();
    }

    @ParameterizedTest(name = "named for commit {0}")
    @ValueSource(ints = {COMMITS + 1, COMMITS + 9})
    void aLogOfZeroLengthLosesNothing(int firstCommit) throws IOException {
        Path store = killedStore();
        Files.createFile(log(store, firstCommit));
        assertThat(vertices(commitAndKill(store, 12))).isEqualTo(COMMITS + 12);
    }

    @ParameterizedTest(name = "{0} bytes short")
    @ValueSource(ints = {1, 60, 135})
    void commitsAfterATornTailSurviveTheNextKill(int missing) throws IOException {
        Path store = Files.createTempDirectory(root, "torn");
        Path live = root.resolve("live");
        try (Store open = StoreFactory.open(live, options())) {
            commit(open, COMMITS - 1);
            StoreCopies.copy(live, store);
            commit(open, 1);
            byte[] log = Files.readAllBytes(log(live, 1));
            Files.write(log(store, 1), Arrays.copyOf(log, endOfFrames(log) - missing));
        }
        assertThat(vertices(commitAndKill(store, 3))).isEqualTo(COMMITS - 1 + 3);
    }

    private static long salvagedVertices(Path store, String lost) {
        List<String> notes = new ArrayList<>();
        assertThat(StoreTools.salvage(store, options(), notes::add)).isTrue();
        assertThat(notes).anyMatch(note -> note.contains(lost));
        assertThat(StoreTools.salvage(store, options(), notes::add)).isFalse();
        return vertices(store);
    }

    @Test
    void aRemovedLogIsRefusedUntilTheUserGoesOnWithoutIt() throws IOException {
        Path store = killedStore();
        Files.delete(log(store, 1));
        assertRefusedUntouched(
                store, CorruptStoreException.class, "0001.log is missing. Commits 1 to 20 .*catena salvage");
        assertThat(salvagedVertices(store, "from 1 to at least 20")).isZero();
        assertThat(vertices(commitAndKill(store, 2))).isEqualTo(2);
    }

    @Test
    void theNewestOfSeveralLogsIsMissedToo() throws IOException {
        Path store = commitAndKill(killedStore(), 1);
        Files.delete(log(store, COMMITS + 1));
        assertRefusedUntouched(store, CorruptStoreException.class, "0015.log is missing. Commit 21 ");
        assertThat(salvagedVertices(store, "from 21 to")).isEqualTo(COMMITS);
    }

    @Test
    void aLogThatLacksCommitsInAnyWayIsRefused() throws IOException {
        Path store = killedStore();
        byte[] log = Files.readAllBytes(log(store, 1));
        int end = endOfFrames(log);
        for (int length = 0; length < end; length += length < 200 || length > end - 200 ? 1 : 37) {
            Files.write(log(store, 1), Arrays.copyOf(log, length));
            assertRefusedUntouched(
                    store, CorruptStoreException.class, "20 (is|are) missing from the log.*catena salvage");
        }
        Files.write(log(store, 1), Arrays.copyOf(Arrays.copyOf(log, end / 2), log.length));
        assertRefusedUntouched(store, CorruptStoreException.class, "Commits 10 to 20 are missing.*through 9 ");
        assertThat(salvagedVertices(store, "from 10 to at least 20")).isEqualTo(9);
    }

    @Test
    void aLogThatHasLostOnlyItsZerosLosesNothing() throws IOException {
        Path store = killedStore();
        byte[] log = Files.readAllBytes(log(store, 1));
        Files.write(log(store, 1), Arrays.copyOf(log, log.length / 2));
        assertThat(vertices(store)).isEqualTo(COMMITS);
    }

    @ParameterizedTest(name = "{0} bytes before the end")
    @ValueSource(ints = {1, 60, 135})
    void aRottenLastFrameIsKeptAsideAndReported(int fromEnd) throws IOException {
        Path store = killedStore();
        edit(log(store, 1), bytes -> bytes[endOfFrames(bytes) - fromEnd] ^= 2);
        byte[] log = Files.readAllBytes(log(store, 1));
        List<String> problems = new ArrayList<>();
        assertThat(StoreTools.check(store, options(), problems::add).vertices()).isEqualTo(COMMITS - 1);

        assertThat(problems).singleElement().asString().contains("commit 20 was dropped", "had returned");
        byte[] kept = Files.readAllBytes(Path.of(problems.get(0).replaceAll(".* kept in ", "")));
        assertThat(kept).hasSizeGreaterThan(135);
        assertThat(Arrays.copyOf(log, endOfFrames(log))).endsWith(kept);
        assertThat(vertices(commitAndKill(store, 1))).isEqualTo(COMMITS);
    }

    @Test
    void damageInMidLogIsSalvagedUpToThatPlace() throws IOException {
        Path store = killedStore();
        edit(log(store, 1), bytes -> bytes[endOfFrames(bytes) / 2] ^= 1);
        assertThat(salvagedVertices(store, "from 10 to at least 20")).isEqualTo(9);
    }

    @Test
    void aFlipAnywhereBeforeTheLastFrameIsNamed() throws IOException {
        Path store = killedStore();
        int end = endOfFrames(Files.readAllBytes(log(store, 1))) - 200;
        for (int offset = 0; offset < end; offset += 97) {
            int at = offset;
            edit(log(store, 1), bytes -> bytes[at] ^= 4);
            assertRefusedUntouched(store, CorruptStoreException.class, "0001.log is damaged at offset \\d+");
            edit(log(store, 1), bytes -> bytes[at] ^= 4);
        }
        assertThat(vertices(store)).isEqualTo(COMMITS);
    }

    @Test
    void aFlipInAPageIsNamedByReadsAndByTheCheck() throws IOException {
        Path store = killedStore();
        vertices(store);
        Path pages = store.resolve("catena.pages");
        int at = new String(Files.readAllBytes(pages), StandardCharsets.ISO_8859_1).indexOf("x".repeat(100));
        edit(pages, bytes -> bytes[at] = 'y');

        try (Store open = StoreFactory.open(store, options())) {
            assertThatThrownBy(() -> Stores.call(open, ModelGraph::read))
                    .isInstanceOf(CorruptStoreException.class)
                    .satisfies(e -> Stores.assertNamesByte(e.getMessage(), at));
        }
        List<String> problems = new ArrayList<>();
        assertThat(StoreTools.check(store, options(), problems::add).problems()).isEqualTo(1);
        assertThat(problems).singleElement().satisfies(problem -> Stores.assertNamesByte(problem, at));
    }

    @Test
    void aMissingSegmentIsNamed() throws IOException {
        Path store = commitAndKill(killedStore(), 1);
        Files.delete(log(store, 1));
        assertRefusedUntouched(store, CorruptStoreException.class, "Commit 1 is missing");
    }

    @Test
    void aLogWithoutItsPageFileIsNotTakenForANewStore() throws IOException {
        Path store = killedStore();
        Files.delete(store.resolve("catena.pages"));
        assertRefusedUntouched(store, CorruptStoreException.class, "catena.pages is missing");
    }

    @Test
    void anotherStoresLogIsRefused() throws IOException {
        Path store = killedStore();
        Files.copy(log(killedStore(), 1), log(store, COMMITS + 1));
        assertRefusedUntouched(store, CorruptStoreException.class, "log of another store");
    }

    @Test
    void aNewerFormatIsRefusedUntouched() throws IOException {
        Path store = killedStore();
        edit(store.resolve("catena.pages"), bytes -> {
            for (int copy : new int[] {0, 4096}) {
                Bytes.putInt(bytes, copy + 8, 99);
                Bytes.putInt(bytes, copy + 56, Bytes.checksum(bytes, copy, 56));
            }
        });
        assertRefusedUntouched(store, UnsupportedFormatException.class, "format version 99.*newer Catena");
    }

    @Test
    void aStoreInUseIsRefusedHereAndInAnotherProcess() throws IOException {
        Path directory = root.resolve("store");
        try (Store store = StoreFactory.open(directory, options())) {
            commit(store, 1);
            assertRefusedUntouched(directory, StoreInUseException.class, "in use by this process");
            assertThat(ChildJvm.run(64, OpenOnce.class, directory.toString())).contains("in use by another process");
            commit(store, 1);
        }
        assertThat(ChildJvm.run(64, OpenOnce.class, directory.toString())).contains("2 vertices");
    }

    @Test
    void aStoreInUseIsRefusedThoughItsLockFileIsGone() throws IOException {
        Path directory = root.resolve("store");
        try (Store store = StoreFactory.open(directory, options())) {
            commit(store, 1);
            Files.delete(directory.resolve("catena.lock"));
            assertThat(ChildJvm.run(64, OpenOnce.class, directory.toString())).contains("in use by another process");
            commit(store, 5);
            assertThat(vertices(StoreCopies.copy(directory, Files.createTempDirectory(root, "killed"))))
                    .isEqualTo(6);
        }
    }

    @Test
    void aStoreThatIsDamagedBehindItsChecksumsGivesNoBackup() {
        try (Store store = StoreFactory.open(root.resolve("store"), options())) {
            Stores.addSpokes(store, Stores.vertex(store), store.types().intern("T"), 3);
            Snapshots snapshots = ((Engine) store).core().snapshots();
            PageWriter pages = snapshots.writer();
            Arrays.fill(pages.write(Layout.space(EDGE), 0), (byte) 0);
            snapshots.publish(snapshots.prepare(pages, Schema.EMPTY));

            assertThatThrownBy(() -> store.backup(root.resolve("backup")))
                    .isInstanceOf(CorruptStoreException.class)
                    .hasMessageContaining("no backup was made");
            assertThat(root.resolve("backup").toFile().list()).containsOnly("catena.lock");
        }
    }

    static final class OpenOnce {
        public static void main(String[] arguments) {
            try (Store store = StoreFactory.open(Path.of(arguments[0]), options())) {
                System.out.println(Stores.count(store, VERTEX) + " vertices");
            } catch (StoreInUseException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    void theCheckCreatesNoStore() {
        for (Path directory : List.of(root, root.resolve("mistyped"))) {
            assertThatThrownBy(() -> vertices(directory))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("no store in");
        }
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void theCheckReportsDamageThatKeepsAStoreFromOpening() throws IOException {
        Path store = killedStore();
        edit(log(store, 1), bytes -> bytes[500] ^= 1);
        List<String> problems = new ArrayList<>();
        assertThat(StoreTools.check(store, options(), problems::add).isClean()).isFalse();
        assertThat(problems).singleElement().asString().contains("log is damaged at offset");
    }
}
