package dev.catena.storage.internal.commit;

import dev.catena.storage.internal.apply.ChangeCodec;
import dev.catena.storage.internal.apply.Changes;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteWriter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One transaction, waiting for the committer. */
public final class CommitRequest {
    /** What the committer asks of the transaction, from its own thread, while the transaction's thread waits. */
    public interface Owner {
        /** The commit that the transaction read. */
        long snapshotNumber();

        /** Throws if the transaction conflicts with what is stored by now. */
        void validate(StoredGraph now, Schema schema);

        /** What {@link #validate} checks, as bytes that a replica can check. */
        byte[] expectations();

        /** The transaction is durable, and will read no more. It may be told twice, or not at all. */
        void committed();
    }

    /** Doubt is recorded before a request can reach a log, and the end of it only once that is certain. */
    public enum State {
        NOT_STORED,
        IN_DOUBT,
        STORED
    }

    public final ByteWriter changes;
    public final @Nullable Owner owner;
    final Thread thread = Thread.currentThread();

    /** A field, so that a handler which can neither call nor allocate still reads it. */
    public volatile State state = State.NOT_STORED;

    /** The start of its changes, if that is worth staging. */
    public @Nullable Removals removals;

    /** Where that start has been applied already. It counts only for the first request of a batch. */
    public @Nullable StagedRemoval staged;

    /** The number under which it went to the log. */
    long commit;

    @Nullable
    RuntimeException refusal;

    /** A leader has taken it from the queue. Guarded by the queue's lock. */
    boolean taken;

    /** The queue has finished with it, whatever its state. */
    volatile boolean done;

    /** @param owner null for the store's own housekeeping, which needs no validation and no sync */
    public CommitRequest(ByteWriter changes, @Nullable Owner owner) {
        this.changes = changes;
        this.owner = owner;
    }

    /** Why the committer refused it, if it did. */
    public @Nullable RuntimeException refusal() {
        return refusal;
    }

    public static CommitRequest housekeeping(Consumer<Changes> work) {
        var changes = new ChangeCodec();
        work.accept(changes);
        return new CommitRequest(changes.bytes(), null);
    }
}
