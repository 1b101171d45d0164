package dev.catena.storage;

import dev.catena.storage.internal.replica.Replica;
import dev.catena.storage.internal.replica.SharedLog;
import java.nio.file.Path;
import java.time.Duration;

/** A cluster of one, whose shared log applies each entry as it is offered. */
public final class LoneReplica implements SharedLog {
    private Replica replica;

    public static Replica start(Path directory, StoreOptions options) {
        LoneReplica log = new LoneReplica();
        log.replica = new Replica(directory, options, "north", "one", log, Duration.ofSeconds(30));
        log.replica.sayHello();
        return log.replica;
    }

    @Override
    public void offer(byte[] entry) {
        Replica.Position last = replica.position();
        try {
            replica.apply(new Replica.Position(1, last == null ? 0 : last.index() + 1), entry, () -> true);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void beforeRead() {}

    @Override
    public int maxEntryBytes() {
        return 32 << 20;
    }
}
