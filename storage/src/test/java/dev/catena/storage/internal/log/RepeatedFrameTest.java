package dev.catena.storage.internal.log;

import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.ModelGraph;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.engine.Salvager;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.log.LogSegment.Frame;
import dev.catena.storage.simulation.Recovery;
import dev.catena.storage.simulation.SimulatedDisk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs in which a commit was written, never published, and followed by another with its number. */
class RepeatedFrameTest {
    private static final StoreOptions OPTIONS = Recovery.smallOptions().checkpointBytes(1 << 20);

    private static void add(Store store, String... ids) {
        for (String id : ids) {
            Stores.run(
                    store,
                    tx -> tx.set(
                            VERTEX,
                            tx.addVertex(id, Stores.NO_LABELS),
                            store.keys().intern("k"),
                            id));
        }
    }

    private static List<Frame> frames(SimulatedDisk disk, long firstCommit, UUID storeId) throws IOException {
        List<Frame> frames = new ArrayList<>();
        try (LogSegment segment = new LogSegment(disk, LogFormat.name(firstCommit), storeId)) {
            for (Frame frame = segment.firstFrame(); frame != null; frame = segment.frameAt(frame.end())) {
                frames.add(frame);
            }
        }
        return frames;
    }

    /** @param acknowledged whether the first frame's writer was told of success, and so kept its record */
    private static SimulatedDisk withTwoFramesForCommitThree(boolean acknowledged, String... later) throws IOException {
        SimulatedDisk disk = new SimulatedDisk(1);
        Engine store = Opener.open(disk, OPTIONS, Runnable::run);
        UUID storeId = store.durability().file().storeId();
        add(store, "a", "b");
        SimulatedDisk branch = disk.afterKill();
        add(store, "first");

        Engine unaware = Opener.open(branch, OPTIONS, Runnable::run);
        if (acknowledged) {
            unaware.begin().addVertex(null, Stores.NO_LABELS);
        }
        add(unaware, later);
        long position = frames(disk, 1, storeId).get(2).end();
        for (Frame frame : frames(branch, 3, storeId)) {
            ByteWriter bytes = new ByteWriter();
            bytes.reserve(LogFormat.FRAME_BYTES);
            bytes.write(frame.payload());
            LogFormat.seal(bytes.array(), bytes.length(), frame.commit(), frame.syncedCommit(), storeId, position);
            disk.open(LogFormat.name(1)).write(position, bytes.array(), 0, bytes.length());
            position += bytes.length();
        }
        disk.open(LogFormat.name(1)).sync();
        return disk.afterKill();
    }

    private static List<Object> ids(SimulatedDisk disk) {
        Engine store = Recovery.open(disk);
        Stores.assertClean(store);
        return Stores.call(store, ModelGraph::read).vertices.values().stream()
                .map(ModelGraph.Element::id)
                .toList();
    }

    @ParameterizedTest(name = "acknowledged: {0}, then: {1}")
    @CsvSource({"true, second", "true, second c d", "false, second", "false, second c d"})
    void theErrorSaysWhatCanBeSavedAndSalvageSavesIt(boolean acknowledged, String later) throws IOException {
        SimulatedDisk disk = withTwoFramesForCommitThree(acknowledged, later.split(" "));
        assertThatThrownBy(() -> Recovery.open(disk))
                .isInstanceOf(CorruptStoreException.class)
                .hasMessageContainingAll("two frames for commit 3", "catena salvage", "saves every commit");

        List<String> notes = new ArrayList<>();
        Salvager.salvage(disk, OPTIONS, notes::add);
        String expected = (acknowledged ? "a b first " : "a b ") + later;
        assertThat(ids(disk)).containsExactlyInAnyOrder((Object[]) expected.split(" "));
        assertThat(notes).anyMatch(note -> note.contains(acknowledged ? "Both frames" : "first frame was left out"));
        assertThat(disk.list()).anyMatch(name -> name.startsWith(LogFormat.KEPT_ASIDE_PREFIX));
    }

    @Test
    void aCrashInSalvageLeavesTheStoreAsItWasOrSaved() throws IOException {
        SimulatedDisk disk = withTwoFramesForCommitThree(true, "second", "c");
        List<SimulatedDisk> crashes = new ArrayList<>();
        disk.listen((call, file) -> {
            crashes.add(disk.afterPowerCut());
            return SimulatedDisk.Outcome.SUCCEEDS;
        });
        Salvager.salvage(disk, OPTIONS, note -> {});
        assertThat(crashes).hasSizeGreaterThan(10);
        for (SimulatedDisk crashed : crashes) {
            if (catchThrowable(() -> Recovery.open(crashed)) instanceof CorruptStoreException) {
                Salvager.salvage(crashed, OPTIONS, note -> {});
            }
            assertThat(ids(crashed)).containsExactlyInAnyOrder("a", "b", "first", "second", "c");
        }
    }
}
