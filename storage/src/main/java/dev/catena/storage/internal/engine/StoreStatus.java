package dev.catena.storage.internal.engine;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.StoreMetrics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What an operator is told of an open store. It takes no lock that a commit holds. */
final class StoreStatus {
    /** The log grows in steps of a quarter of this. */
    private static final long MIN_FREE_BYTES = 1 << 20;
    /** No later write may come to show that the disk works again. */
    private static final Duration FAILED_WRITE_MEMORY = Duration.ofSeconds(30);

    private StoreStatus() {}

    static StoreMetrics metrics(LiveState state) {
        Durability files = state.files();
        return new StoreMetrics(
                state.committer().commits(),
                state.committer().conflicts(),
                files == null ? 0 : files.log().syncs(),
                files == null ? 0 : files.checkpointer().checkpoints(),
                files == null ? 0 : files.file().pagesRead(),
                files == null ? 0 : files.file().pagesWritten(),
                state.pages().evictions(),
                state.pages().cacheBytes(),
                files == null || state.committer().isClosed() ? 0 : pageFileBytes(files),
                files == null ? 0 : files.log().bytes(),
                state.snapshots().transactionPinCount());
    }

    private static long pageFileBytes(Durability files) {
        try {
            return files.file().size();
        } catch (IOException e) {
            throw new StoreException("Cannot read the size of the page file: " + e.getMessage(), e);
        }
    }

    static List<Fault> faults(LiveState state) {
        if (state.committer().isClosed()) {
            return List.of(new Fault(Fault.Type.STOPPED, "The store is closed"));
        }
        List<Fault> faults = new ArrayList<>();
        try {
            state.committer().checkWritable();
            if (state.files() != null) {
                state.files().fuse().check();
            }
        } catch (StoreException refusal) {
            faults.add(new Fault(Fault.Type.WRITES_REFUSED, String.valueOf(refusal.getMessage())));
        }
        if (state.files() != null) {
            try {
                state.files().disk().checkInPlace();
            } catch (IOException moved) {
                faults.add(new Fault(Fault.Type.DISK, String.valueOf(moved.getMessage())));
                return faults;
            }
            long freeBytes = state.files().disk().freeBytes();
            IOException failure = state.files().fuse().failedWriteWithin(FAILED_WRITE_MEMORY);
            if (freeBytes < MIN_FREE_BYTES) {
                faults.add(new Fault(Fault.Type.DISK, "The disk is full: it has " + freeBytes + " bytes free"));
            } else if (failure != null) {
                faults.add(new Fault(Fault.Type.DISK, "A write to the disk has just failed: " + failure.getMessage()));
            }
        }
        return faults;
    }
}
