package dev.catena.storage;

import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.replica.Replica;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stopped member's store, outside its cluster. */
class MemberStoreTest {
    @TempDir
    Path root;

    private Path directory;

    private Replica join() {
        return LoneReplica.start(directory, new StoreOptions());
    }

    @BeforeEach
    void writeThroughTheCluster() throws IOException {
        directory = root.resolve("member");
        Files.createDirectories(directory.resolve("cluster"));
        try (Replica replica = join()) {
            Stores.vertex(replica);
        }
    }

    private static void assertRefused(Runnable write) {
        assertThatThrownBy(write::run).hasMessageContainingAll("member of the cluster north", "catena detach");
    }

    @Test
    void itCanBeReadAndCopiedAndThenRejoins() {
        try (Store alone = StoreFactory.open(directory, new StoreOptions())) {
            assertThat(Stores.count(alone, VERTEX)).isEqualTo(1);
            assertRefused(() -> Stores.vertex(alone));
            assertRefused(() -> Stores.run(alone, tx -> tx.setVariable("v", 1)));
            assertThat(alone.faults()).extracting(Fault::type).containsExactly(Fault.Type.WRITES_REFUSED);
            alone.backup(root.resolve("backup"));
        }
        assertRefused(() -> StoreFactory.bulkLoader(directory, new StoreOptions()));
        assertRefused(() -> StoreTools.compact(directory, new StoreOptions()));
        try (Replica replica = join()) {
            Stores.vertex(replica);
            assertThat(Stores.count(replica, VERTEX)).isEqualTo(2);
        }
        try (Store copy = StoreFactory.open(root.resolve("backup"), new StoreOptions())) {
            Stores.vertex(copy);
        }
    }

    @Test
    void anOutdatedIndexIsUpgradedOnlyThroughTheCluster() {
        IndexDefinition index;
        try (Replica replica = join()) {
            index = new IndexDefinition(
                    "old", VERTEX, GraphView.ANY, List.of(replica.keys().intern("k")), true, false);
            replica.engine().core().commit(CommitRequest.housekeeping(changes -> {
                changes.defineIndex(1, index, true);
                changes.finishIndex(1);
            }));
        }
        try (Store alone = StoreFactory.open(directory, new StoreOptions())) {
            assertThat(Stores.call(alone, Transaction::indexes)).isEmpty();
        }
        try (Replica replica = join()) {
            assertThat(Stores.call(replica, Transaction::indexes)).containsExactly(index);
        }
    }

    @Test
    void onceDetachedItTakesWrites() {
        assertThat(StoreTools.detach(directory, new StoreOptions())).isEqualTo("north");
        assertThat(StoreTools.detach(directory, new StoreOptions())).isNull();
        try (Store alone = StoreFactory.open(directory, new StoreOptions())) {
            Stores.vertex(alone);
            assertThat(Stores.count(alone, VERTEX)).isEqualTo(2);
            Stores.assertClean(alone);
        }
    }
}
