package dev.catena.storage;

import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.replica.Replica;
import dev.catena.storage.internal.replica.SharedLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stopped member's store, outside its cluster. */
class MemberStoreTest {
    @TempDir
    Path root;

    private Path directory;

    private Replica join() {
        AtomicReference<Replica> replica = new AtomicReference<>();
        SharedLog log = new SharedLog() {
            @Override
            public void offer(byte[] entry) {
                Replica.Position last = replica.get().position();
                assertThatCode(() -> replica.get()
                                .apply(new Replica.Position(1, last == null ? 0 : last.index() + 1), entry, () -> true))
                        .doesNotThrowAnyException();
            }

            @Override
            public void beforeRead() {}

            @Override
            public int maxEntryBytes() {
                return 1 << 20;
            }
        };
        replica.set(new Replica(directory, new StoreOptions(), "north", "one", log, Duration.ofSeconds(30)));
        replica.get().sayHello();
        return replica.get();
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
        try (Store alone = Store.open(directory, new StoreOptions())) {
            assertThat(Stores.count(alone, VERTEX)).isEqualTo(1);
            assertRefused(() -> Stores.vertex(alone));
            assertRefused(() -> Stores.run(alone, tx -> tx.setVariable("v", 1)));
            assertThat(alone.faults()).extracting(Fault::type).containsExactly(Fault.Type.WRITES_REFUSED);
            alone.backup(root.resolve("backup"));
        }
        assertRefused(() -> BulkLoader.open(directory, new StoreOptions()));
        assertRefused(() -> StoreTools.compact(directory, new StoreOptions()));
        try (Replica replica = join()) {
            Stores.vertex(replica);
            assertThat(Stores.count(replica, VERTEX)).isEqualTo(2);
        }
        try (Store copy = Store.open(root.resolve("backup"), new StoreOptions())) {
            Stores.vertex(copy);
        }
    }

    @Test
    void onceDetachedItTakesWrites() {
        assertThat(StoreTools.detach(directory, new StoreOptions())).isEqualTo("north");
        assertThat(StoreTools.detach(directory, new StoreOptions())).isNull();
        try (Store alone = Store.open(directory, new StoreOptions())) {
            Stores.vertex(alone);
            assertThat(Stores.count(alone, VERTEX)).isEqualTo(2);
            Stores.assertClean(alone);
        }
    }
}
