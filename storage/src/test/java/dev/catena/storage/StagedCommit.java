package dev.catena.storage;

import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.commit.Removals;
import dev.catena.storage.internal.commit.StagedRemoval;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.tx.Core;
import dev.catena.storage.internal.tx.StoreTransaction;

/** Commits a transaction in the steps that a staged removal takes, so that a test can commit others between them. */
public final class StagedCommit {
    private StagedCommit() {}

    /**
     * A transaction whose commit, if it removes enough, runs some work after the branch is begun and again after it has caught up.
     */
    public static Transaction begin(Engine engine, Runnable meanwhile) {
        Core core = engine.core();
        return StoreTransaction.begin(core.routedThrough(request -> {
            Removals removals = request.removals;
            if (removals == null) {
                core.commit(request);
                return;
            }
            try (StagedRemoval staged = core.committer().stage(removals)) {
                meanwhile.run();
                staged.catchUp();
                meanwhile.run();
                request.removals = null;
                request.staged = staged;
                core.commit(request);
            }
        }));
    }
}
