package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.commit.Committer;
import dev.catena.storage.internal.graph.PackedEdges;
import dev.catena.storage.internal.page.Snapshots;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * What all transactions of a store share.
 *
 * @param serials the next id for a vertex value or an index
 * @param route takes a request to the committer, and returns or throws as that does
 */
public record Core(
        Snapshots snapshots,
        Names names,
        PackedEdges packed,
        Committer committer,
        ValueCodec codec,
        MemoryBudget budget,
        Concurrency concurrency,
        AtomicLong serials,
        Consumer<CommitRequest> route) {

    /** Supplied value ids up to here keep generated ones clear of them; greater ones are out of their reach. */
    private static final long MAX_TRACKED_VALUE_ID = 1L << 48;

    public void reserveIdOf(VertexValue value) {
        if (value.id() instanceof Long id && id >= serials.get() && id < MAX_TRACKED_VALUE_ID) {
            serials.accumulateAndGet(id + 1, Math::max);
        }
    }

    public Core routedThrough(Consumer<CommitRequest> other) {
        return new Core(snapshots, names, packed, committer, codec, budget, concurrency, serials, other);
    }

    public void commit(CommitRequest request) {
        route.accept(request);
    }
}
