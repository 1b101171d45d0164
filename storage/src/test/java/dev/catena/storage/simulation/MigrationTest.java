package dev.catena.storage.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.CheckReport;
import dev.catena.storage.ModelGraph;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.Folders;
import dev.catena.storage.internal.page.CheckpointFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that release 0.1.0 wrote: a store that it left by dying, and a backup of that. Each has a dense hub and its users 0 to 19 but
 * for 3. The last ten, the removal and one of three indexes are only in the store's log. The files must never change.
 */
class MigrationTest {
    private static final Path CRASHED = Path.of("src", "test", "stores", "format-1-crashed");
    private static final Path BACKUP = CRASHED.resolveSibling("format-1-backup");
    private static final int VERSION_OFFSET = 8;
    private static final int SECOND_HEADER_OFFSET = 4096;

    private record Crash(SimulatedDisk disk, int returnedCommits) {}

    @TempDir
    Path folder;

    private static SimulatedDisk load(Path saved) throws IOException {
        SimulatedDisk disk = new SimulatedDisk(1);
        for (Path file : Folders.filesOf(saved)) {
            byte[] bytes = Files.readAllBytes(file);
            DiskFile copy = disk.open(file.getFileName().toString());
            copy.write(0, bytes, 0, bytes.length);
            copy.sync();
        }
        disk.syncDirectory();
        return disk;
    }

    private static ModelGraph assertWhole(Engine engine) {
        Stores.assertClean(engine);
        ModelGraph found = Stores.call(engine, ModelGraph::read);
        int name = engine.keys().intern("name");
        assertThat(found.vertices.values().stream()
                        .flatMap(vertex -> vertex.properties().getOrDefault(name, List.of()).stream()))
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 20)
                        .filter(i -> i != 3)
                        .mapToObj(i -> "user" + i)
                        .toList());
        assertThat(found.edges).hasSize(19);
        assertThat(found.indexes).containsOnlyKeys("names", "own", "initials");
        Stores.run(
                engine,
                tx -> assertThat(Stores.refs(tx.seek(found.indexes.get("initials"), KeyRange.equalTo("t"), false)))
                        .hasSize(1));
        return found;
    }

    private static List<Integer> versions(SimulatedDisk disk) throws IOException {
        byte[] headers = new byte[2 * SECOND_HEADER_OFFSET];
        disk.open(CheckpointFile.NAME).read(0, headers, 0, headers.length);
        return List.of(
                Bytes.getInt(headers, VERSION_OFFSET), Bytes.getInt(headers, SECOND_HEADER_OFFSET + VERSION_OFFSET));
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-1-crashed", "format-1-backup"})
    void aCrashAtAnyPointLosesNothingAndLeavesOneFormat(String saved) throws IOException {
        SimulatedDisk disk = load(CRASHED.resolveSibling(saved));
        List<String> ownFiles = disk.list();
        assertThat(versions(disk)).containsOnly(1);
        List<Crash> crashes = new ArrayList<>();
        AtomicInteger returned = new AtomicInteger();
        disk.listen((call, file) -> {
            crashes.add(new Crash(disk.afterKill(), returned.get()));
            for (Loss loss : List.of(Loss.DROPPED, Loss.TORN)) {
                crashes.add(new Crash(disk.afterPowerCut(loss), returned.get()));
            }
            return SimulatedDisk.Outcome.SUCCEEDS;
        });
        Engine engine = Recovery.open(disk);
        ModelGraph before = assertWhole(engine);
        Stores.run(
                engine, tx -> tx.addEdge(null, tx.addVertex(null, Stores.NO_LABELS), 0, tx.find(Kind.VERTEX, "hub")));
        returned.incrementAndGet();
        List<ModelGraph> states = List.of(before, Stores.call(engine, ModelGraph::read));
        engine.checkpoint();
        engine.close();

        assertThat(versions(disk)).containsOnly(2);
        assertThat(crashes).hasSizeGreaterThan(60);
        for (Crash crash : crashes) {
            // 0.1.0 refuses a store if either header is newer, and else must find no log but its own.
            if (!versions(crash.disk()).contains(2)) {
                assertThat(crash.disk().list()).containsExactlyElementsOf(ownFiles);
            }
            Recovery.assertHoldsOneOf(Recovery.open(crash.disk()), states.subList(crash.returnedCommits(), 2));
        }
    }

    @Test
    void checkingABackupLeavesItAsItIs() throws IOException {
        Path pages = Files.copy(BACKUP.resolve(CheckpointFile.NAME), folder.resolve(CheckpointFile.NAME));
        CheckReport report = StoreTools.check(folder, new StoreOptions(), Assertions::fail);
        assertThat(report.vertices()).isEqualTo(20);
        assertThat(pages).hasSameBinaryContentAs(BACKUP.resolve(CheckpointFile.NAME));
    }

    @Test
    void aBackupRestoresWithNoTimeAndCannotBeAddedTo() throws IOException {
        Path backup = Files.createDirectory(folder.resolve("backup"));
        Path pages = Files.copy(BACKUP.resolve(CheckpointFile.NAME), backup.resolve(CheckpointFile.NAME));
        assertThat(StoreTools.restore(backup, folder.resolve("store")).time()).isEqualTo(Instant.EPOCH);
        try (Engine engine = Opener.open(folder.resolve("store"), new StoreOptions())) {
            assertWhole(engine);
            assertThatThrownBy(() -> engine.backup(backup))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("made by 0.1.0");
        }
        assertThat(pages).hasSameBinaryContentAs(BACKUP.resolve(CheckpointFile.NAME));
    }
}
