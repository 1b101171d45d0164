package dev.catena.storage.internal.engine;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.catalog.ReplicaState;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a member's store from being written outside its cluster, after which it could never rejoin. A backup of a
 * member lacks the cluster's folder, and is a store like any other.
 */
public final class ClusterMembership {
    /** Where a member keeps the shared log. */
    public static final String FOLDER = "cluster";

    private static final String DETACHED_FOLDER = FOLDER + ".detached";

    private ClusterMembership() {}

    static void guard(Engine engine, Path directory) {
        Snapshot latest = engine.core().snapshots().latest();
        ReplicaState state = ReplicaState.of(latest.schema());
        // One that has been written to alone has left its cluster already.
        if (state != null && state.commit == latest.commit() && Files.isDirectory(directory.resolve(FOLDER))) {
            engine.core()
                    .committer()
                    .refuseWrites("The store in " + directory + " is a member of the cluster " + state.cluster
                            + ", and after a write from outside it could never rejoin. Write through the cluster, or"
                            + " take the store out of it for good: `catena detach --db " + directory
                            + "`, or StoreTools.detach");
        }
    }

    /** Closes the engine. Returns the name of the cluster that the store has left, or null if it was in none. */
    public static @Nullable String detach(Engine engine, Path directory) {
        try (engine) {
            ReplicaState state =
                    ReplicaState.of(engine.core().snapshots().latest().schema());
            if (state == null) {
                return null;
            }
            // The folder goes first: without it the store takes writes, so a crash here leaves it detached.
            Path folder = directory.resolve(FOLDER);
            if (Files.isDirectory(folder)) {
                Files.move(
                        folder,
                        Files.createTempDirectory(directory, DETACHED_FOLDER).resolve(FOLDER));
            }
            engine.core()
                    .commit(CommitRequest.housekeeping(
                            changes -> changes.setVariable(Schema.REPLICA_STATE, Bytes.EMPTY)));
            return state.cluster;
        } catch (IOException e) {
            throw new StoreException("Cannot move " + directory.resolve(FOLDER) + " aside: " + e.getMessage(), e);
        }
    }
}
