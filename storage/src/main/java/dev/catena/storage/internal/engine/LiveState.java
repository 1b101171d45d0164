package dev.catena.storage.internal.engine;

import dev.catena.storage.internal.commit.Committer;
import dev.catena.storage.internal.history.History;
import dev.catena.storage.internal.page.PageStore;
import dev.catena.storage.internal.page.Snapshots;
import org.jspecify.annotations.Nullable;

/**
 * All that a store holds in memory of its pages. Recovery makes a new one, and trusts nothing of the last.
 *
 * @param files null in memory
 * @param history null if none is kept
 */
record LiveState(
        PageStore pages,
        Snapshots snapshots,
        Committer committer,
        @Nullable Durability files,
        @Nullable History history) {}
