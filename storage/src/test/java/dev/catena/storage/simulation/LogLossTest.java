package dev.catena.storage.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.log.LogFormat;
import dev.catena.storage.internal.page.CheckpointFile;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The syncs by which a lost log is noticed, and dropped bytes are kept, also across a power cut. */
class LogLossTest {
    private static final String SEGMENT = "LogWatermark.noteSegment in startSegment";
    private static final String KEPT = "LogSegment.keepAside in keepTailsAside";
    private static final String KEPT_NAME = KEPT + " (directory)";
    private static final String DROPPED = "LogWatermark.lowerTo in keepTailsAside";
    private static final String CLOSED = "LogWatermark.lowerTo in deleteAll";
    static final List<String> SYNCS = List.of(SEGMENT, KEPT, KEPT_NAME, DROPPED, CLOSED);

    private static final String LOG = "catena-0000000000000001.log";

    private final SimulatedDisk disk = new SimulatedDisk(1);

    @ParameterizedTest(name = "sync removed: {0}")
    @ValueSource(booleans = {false, true})
    void aLogThatIsRemovedAfterAPowerCutIsMissed(boolean removed) throws IOException {
        WholeStoreCrashTest.remove(disk, removed ? SEGMENT : "");
        Stores.vertex(Recovery.open(disk));
        SimulatedDisk crashed = disk.afterPowerCut(Loss.DROPPED);
        crashed.delete(LOG);
        assertThat(catchThrowable(() -> Recovery.open(crashed)) instanceof CorruptStoreException)
                .isEqualTo(!removed);
    }

    private SimulatedDisk withRotInTheOnlyFrame() throws IOException {
        Stores.vertex(Recovery.open(disk));
        disk.open(CheckpointFile.NAME).sync();
        SimulatedDisk rotten = disk.afterKill();
        rotten.flipBit(LOG, 2 * LogFormat.FRAME_BYTES + 1);
        return rotten;
    }

    @ParameterizedTest(name = "sync removed: {0}")
    @ValueSource(strings = {"", KEPT, KEPT_NAME})
    void droppedBytesStayKept(String removed) throws IOException {
        SimulatedDisk rotten = withRotInTheOnlyFrame();
        WholeStoreCrashTest.remove(rotten, removed);
        String kept = Recovery.open(rotten).droppedTails().get(0).keptIn();
        SimulatedDisk crashed = rotten.afterPowerCut(Loss.DROPPED);
        assertThat(crashed.list().contains(kept) && crashed.size(kept) > LogFormat.FRAME_BYTES)
                .isEqualTo(removed.isEmpty());
    }

    @ParameterizedTest(name = "sync removed: {0}")
    @ValueSource(booleans = {false, true})
    void aDroppedCommitIsNotMissedAgain(boolean removed) throws IOException {
        SimulatedDisk rotten = withRotInTheOnlyFrame();
        WholeStoreCrashTest.remove(rotten, removed ? DROPPED : "");
        Recovery.open(rotten);
        assertOpensWithoutItsLog(rotten, !removed);
    }

    @ParameterizedTest(name = "sync removed: {0}")
    @ValueSource(booleans = {false, true})
    void aClosedStoreNeedsNoLogThoughItsLastCommitFailed(boolean removed) throws IOException {
        Engine engine = Recovery.open(disk);
        disk.leaveRoom(100);
        assertThatThrownBy(() -> Stores.vertex(engine)).hasMessageContaining("No space left");
        disk.makeRoom();
        WholeStoreCrashTest.remove(disk, removed ? CLOSED : "");
        engine.close();
        assertThat(disk.list()).containsExactly(CheckpointFile.NAME);
        assertOpensWithoutItsLog(disk, !removed);
    }

    private static void assertOpensWithoutItsLog(SimulatedDisk disk, boolean expected) throws IOException {
        SimulatedDisk crashed = disk.afterPowerCut(Loss.DROPPED);
        crashed.delete(LOG);
        assertThat(catchThrowable(() -> Recovery.open(crashed)) == null).isEqualTo(expected);
    }
}
