package dev.catena.storage.internal.engine;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.StoreMetrics;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.page.PageStore;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.tx.Core;
import dev.catena.storage.internal.tx.SharedTransaction;
import dev.catena.storage.internal.tx.StoreTransaction;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An open store. */
public final class Engine implements Store {
    private final Core core;
    private final PageStore pages;
    private final @Nullable Durability durability;

    Engine(Core core, PageStore pages, @Nullable Durability durability) {
        this.core = core;
        this.pages = pages;
        this.durability = durability;
    }

    public Core core() {
        return core;
    }

    public PageStore pages() {
        return pages;
    }

    /** Null in memory. */
    public @Nullable Durability durability() {
        return durability;
    }

    @Override
    public Transaction begin() {
        core.committer().checkOpen();
        return new StoreTransaction(core);
    }

    @Override
    public Transaction beginShared() {
        return SharedTransaction.of(begin());
    }

    @Override
    public NameTable labels() {
        return core.names().labels();
    }

    @Override
    public NameTable types() {
        return core.names().types();
    }

    @Override
    public NameTable keys() {
        return core.names().keys();
    }

    @Override
    public StoreMetrics metrics() {
        Durability files = durability;
        return new StoreMetrics(
                core.committer().commits(),
                core.committer().conflicts(),
                files == null ? 0 : files.log().syncs(),
                files == null ? 0 : files.checkpointer().checkpoints(),
                files == null ? 0 : files.file().pagesRead(),
                files == null ? 0 : files.file().pagesWritten(),
                pages.evictions(),
                pages.cacheBytes(),
                files == null ? 0 : pageFileBytes(files),
                files == null ? 0 : files.log().bytes(),
                core.snapshots().pinCount());
    }

    private long pageFileBytes(Durability files) {
        try {
            return core.committer().isClosed() ? 0 : files.file().size();
        } catch (IOException e) {
            throw new StoreException("Cannot read the size of the page file: " + e.getMessage(), e);
        }
    }

    @Override
    public List<Fault> faults() {
        return core.committer().isClosed() ? List.of(new Fault(Fault.Type.STOPPED, "The store is closed")) : List.of();
    }

    @Override
    public void checkpoint() {
        if (durability != null) {
            durability.checkpointer().checkpoint();
        }
    }

    /** Works on the latest commit for as long as it takes, whatever the budget for old snapshots. */
    public <T> T withLastingSnapshot(Function<Snapshot, T> work) {
        core.committer().checkOpen();
        Snapshot snapshot = core.committer().exclusively(core.snapshots()::pinForSystem);
        try {
            return work.apply(snapshot);
        } finally {
            snapshot.unpinForSystem();
        }
    }

    @Override
    public void backup(Path target) {
        withLastingSnapshot(snapshot -> {
            try (Disk disk = StoreFiles.lockEmpty(target)) {
                StoreFiles.write(disk, pages, snapshot, core.names());
                return target;
            } catch (IOException e) {
                throw new StoreException("Cannot write to " + target + ": " + e.getMessage(), e);
            }
        });
    }

    @Override
    public void close() {
        close(true);
    }

    /** For a store whose page file is about to be replaced, or has been. */
    public void closeForReplacement() {
        close(false);
    }

    private void close(boolean stays) {
        Durability files = durability;
        if (!core.committer().close() || files == null) {
            return;
        }
        Disk disk = files.disk();
        Closeable file = files.file();
        try (disk;
                file) {
            files.checkpointer().close(stays);
        } catch (IOException e) {
            throw new StoreException("Cannot close the store: " + e.getMessage(), e);
        }
    }

    /** Closes things on the way out of a failure, without hiding it. */
    static void closeAfter(Throwable failure, @Nullable Closeable... resources) {
        for (Closeable resource : resources) {
            try {
                if (resource != null) {
                    resource.close();
                }
            } catch (IOException | RuntimeException e) {
                failure.addSuppressed(e);
            }
        }
    }
}
