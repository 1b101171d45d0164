package dev.catena.storage.internal.tx;

import dev.catena.storage.internal.Classes;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.PropertyRule;
import dev.catena.storage.internal.PropertyType;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.apply.ChangeCodec;
import dev.catena.storage.internal.apply.IndexUpdater;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.commit.StagedRemoval;
import dev.catena.storage.internal.graph.PackedList;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.isolation.ReadSet;
import dev.catena.storage.internal.page.PageBranch;
import dev.catena.storage.internal.page.Reuse;
import dev.catena.storage.internal.record.Blobs;
import dev.catena.storage.internal.record.Handles;
import dev.catena.storage.internal.record.Stamp;
import dev.catena.storage.internal.value.KeyCodec;
import it.unimi.dsi.fastutil.Arrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongIterators;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;

/** Initialises, as a store opens, the classes that writes, commits, rollbacks and checkpoints would first meet. */
public final class ClassPreloader {
    private ClassPreloader() {}

    public static void preload() {
        Classes.initialise(
                StoreTransaction.class,
                ReadSetBudget.class,
                ReadSet.class,
                Pending.class,
                Change.State.class,
                GraphView.class,
                Side.class,
                Blobs.class,
                Handles.class,
                PackedList.class,
                SuppliedIds.class,
                KeyCodec.class,
                ChangeCodec.class,
                Stamp.class,
                IndexUpdater.class,
                IndexType.class,
                PropertyRule.class,
                PropertyType.class,
                CommitRequest.State.class,
                PageBranch.class,
                Reuse.class,
                StagedRemoval.class,
                LargeRemovals.class,
                Arrays.class,
                IntArrays.class,
                IntArrayList.class,
                LongArrays.class,
                LongArrayList.class,
                LongIterators.class,
                ThreadLocalRandom.class,
                LongAdder.class);
    }
}
