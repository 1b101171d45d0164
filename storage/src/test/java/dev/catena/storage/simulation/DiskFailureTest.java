package dev.catena.storage.simulation;

import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.UnknownOutcomeException;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import java.util.concurrent.atomic.AtomicBoolean;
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
    void whileSyncsFailReadsGoOnAndThenTheStoreRecoversByItself() {
        Stores.vertex(store);
        Transaction reader = store.begin();
        Transaction writer = store.begin();
        writer.addVertex(null, Stores.NO_LABELS);
        failSyncs(true);
        assertThatThrownBy(() -> Stores.vertex(store)).isInstanceOf(UnknownOutcomeException.class);
        assertThatThrownBy(() -> Stores.vertex(store)).hasMessageContaining("refuses writes until it has recovered");
        assertThat(store.faults()).extracting(Fault::type).contains(Fault.Type.WRITES_REFUSED);
        assertThat(Stores.count(store, VERTEX)).isEqualTo(1);

        failSyncs(false);
        assertThatThrownBy(writer::commit).isInstanceOf(ConflictException.class);
        assertThat(store.faults()).isEmpty();
        // The frame is still readable, so the recovered store has it, and must make it durable.
        Stores.vertex(store);
        assertThat(verticesAfterPowerCut()).isEqualTo(3);
        store.checkpoint();
        assertThat(reader.count(VERTEX, GraphView.ANY)).isEqualTo(1);
    }

    @Test
    void aCommitWhoseSyncFailsOnceSucceeds() {
        Stores.vertex(store);
        AtomicBoolean failed = new AtomicBoolean();
        disk.listen((call, file) -> SyncSites.isSync(call) && !failed.getAndSet(true)
                ? SimulatedDisk.Outcome.FAILS
                : SimulatedDisk.Outcome.SUCCEEDS);
        Stores.vertex(store);
        assertThat(failed).isTrue();
        assertThat(verticesAfterPowerCut()).isEqualTo(2);
    }

    @Test
    void aFullDiskIsAFault() {
        addLargeVertex(store);
        assertThat(store.faults()).isEmpty();
        disk.leaveRoom(1000);
        assertThat(store.faults()).singleElement().asString().contains("DISK", "The disk is full");
        disk.makeRoom();
        assertThat(store.faults()).isEmpty();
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
