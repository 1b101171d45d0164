package dev.catena.storage.simulation;

import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import org.junit.jupiter.api.Test;

/** Particular failures of the disk, and what the user is told. */
class DiskFailureTest {
    private final SimulatedDisk disk = new SimulatedDisk(1);
    private final Engine store = Opener.open(disk, new StoreOptions(), Runnable::run);

    private void addLargeVertex(Store target) {
        Stores.run(
                target,
                tx -> tx.set(
                        VERTEX,
                        tx.addVertex(null, Stores.NO_LABELS),
                        target.keys().intern("text"),
                        "x".repeat(300_000)));
    }

    private long verticesAfterPowerCut() {
        Engine recovered = Recovery.open(disk.afterPowerCut());
        Stores.assertClean(recovered);
        return Stores.count(recovered, VERTEX);
    }

    private void failSyncs(boolean failing) {
        disk.listen((call, file) ->
                failing && SyncSites.isSync(call) ? SimulatedDisk.Outcome.FAILS : SimulatedDisk.Outcome.SUCCEEDS);
    }

    @Test
    void aDiskThatFillsInMidWriteFailsThatCommitOnly() {
        addLargeVertex(store);
        disk.leaveRoom(150_000);
        assertThatThrownBy(() -> addLargeVertex(store))
                .hasMessageContainingAll("changed nothing", ".log", "No space left");
        assertThat(Stores.count(store, VERTEX)).isEqualTo(1);
        assertThat(verticesAfterPowerCut()).isEqualTo(1);
        assertThatThrownBy(store::checkpoint).hasMessageContainingAll("catena.pages", "No space left");
        disk.makeRoom();
        addLargeVertex(store);
        store.checkpoint();
        assertThat(verticesAfterPowerCut()).isEqualTo(2);
    }

    @Test
    void afterAFailedSyncReadsGoOnAndWritesWaitForAReopening() {
        Stores.vertex(store);
        failSyncs(true);
        assertThatThrownBy(() -> Stores.vertex(store)).hasMessageContaining("outcome is unknown");
        failSyncs(false);
        assertThatThrownBy(() -> Stores.vertex(store)).hasMessageContaining("refuses writes until it is reopened");
        assertThat(Stores.count(store, VERTEX)).isEqualTo(1);
        store.close();

        // The frame is still readable, so the reopened store has it, and must make it durable.
        Stores.vertex(Opener.open(disk, new StoreOptions(), Runnable::run));
        assertThat(verticesAfterPowerCut()).isEqualTo(3);
    }

    @Test
    void aFullDiskStillOpensAndAnswers() {
        addLargeVertex(store);
        SimulatedDisk full = disk.afterKill();
        full.leaveRoom(0);
        assertThat(Stores.count(Opener.open(full, new StoreOptions(), Runnable::run), VERTEX))
                .isEqualTo(1);
    }
}
