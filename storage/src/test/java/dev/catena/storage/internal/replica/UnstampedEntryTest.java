package dev.catena.storage.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.LoneReplica;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Stamp;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnstampedEntryTest {
    @TempDir
    Path folder;

    /** A backup knows a cluster by its first nonce, and other members may have applied the entry while they ran 0.1.0. */
    @Test
    void anEntryOfTheFirstReleaseGivesNoFirstNonce() throws InterruptedException {
        try (Replica replica =
                new Replica(folder, new StoreOptions(), "north", "one", new LoneReplica(), Duration.ofSeconds(1))) {
            Proposal hello = Proposal.of(Proposal.Type.HELLO, 0);
            Proposal stamp = Proposal.stamp();
            replica.apply(
                    new Replica.Position(1, 0), new LogEntry("two", 0, 1, 1, List.of(hello)).encode(), () -> true);
            assertThat(Stamp.of(replica.engine().core().snapshots().latest())).isEqualTo(new Stamp(1, 1, 0));
            replica.apply(
                    new Replica.Position(1, 1),
                    new LogEntry("two", 0, 2, 1, List.of(hello, stamp)).encode(),
                    () -> true);
            assertThat(replica.engine().core().snapshots().latest().root(Layout.FIRST_NONCE))
                    .isEqualTo(Bytes.getLong(stamp.first(), 0));
        }
    }
}
