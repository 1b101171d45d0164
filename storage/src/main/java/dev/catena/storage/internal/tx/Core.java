package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.commit.Committer;
import dev.catena.storage.internal.page.Snapshots;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What all transactions of a store share.
 *
 * @param serials the next id for a vertex value or an index
 * @param afterCommit run by a writer after each commit, holding no lock
 */
public record Core(
        Snapshots snapshots,
        Names names,
        Committer committer,
        ValueCodec codec,
        MemoryBudget budget,
        AtomicLong serials,
        Runnable afterCommit) {

    public void commit(CommitRequest request) {
        committer.commit(request);
        afterCommit.run();
    }
}
