package dev.catena.storage.internal.tools;

import dev.catena.storage.CheckReport;
import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.RestorePoint;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import dev.catena.storage.internal.backup.Chain;
import dev.catena.storage.internal.backup.ChainCheck;
import dev.catena.storage.internal.backup.Until;
import dev.catena.storage.internal.bulk.Compactor;
import dev.catena.storage.internal.engine.ClusterMembership;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.engine.Restorer;
import dev.catena.storage.internal.engine.Salvager;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.LocalDisk;
import dev.catena.storage.internal.log.DroppedTail;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.record.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What {@link StoreTools} does. */
public final class Maintenance implements StoreTools.Implementation {
    @Override
    public CheckReport check(Path directory, StoreOptions options, Consumer<String> problems) {
        Engine engine;
        try {
            if (Chain.existsIn(directory)) {
                return ChainCheck.check(directory, options.cacheBytes(), problems);
            }
            engine = Opener.openToCheck(existing(directory), options);
        } catch (IOException e) {
            throw new StoreException("Cannot read " + directory + ": " + e.getMessage(), e);
        } catch (CorruptStoreException e) {
            problems.accept(String.valueOf(e.getMessage()));
            return new CheckReport(1, 0, 0, 0, 0);
        }
        try (engine) {
            List<DroppedTail> lost = engine.droppedTails().stream()
                    .filter(DroppedTail::acknowledged)
                    .toList();
            lost.forEach(tail -> problems.accept(tail.message()));
            CheckReport found = engine.check(problems);
            return new CheckReport(
                    found.problems() + lost.size(), found.pages(), found.vertices(), found.edges(), found.indexes());
        }
    }

    @Override
    public void compact(Path directory, StoreOptions options) {
        Compactor.compact(openExisting(directory, options), options);
    }

    @Override
    public RestorePoint restore(Path backup, Path directory, @Nullable Long commit, @Nullable Instant time) {
        Until until = commit != null ? Until.commit(commit) : time != null ? Until.time(time) : Until.END;
        Stamp last = Restorer.restore(backup, directory, until, copy -> {
            AtomicReference<String> first = new AtomicReference<>();
            CheckReport report = check(copy, new StoreOptions(), problem -> first.compareAndSet(null, problem));
            if (!report.isClean()) {
                String problem = String.valueOf(first.get()).replace(copy.toString(), backup.toString());
                throw new CorruptStoreException("The backup fails its check, so nothing was restored. " + problem);
            }
        });
        return new RestorePoint(last.commit(), Instant.ofEpochMilli(last.timeMillis()));
    }

    @Override
    public boolean salvage(Path directory, StoreOptions options, Consumer<String> notes) {
        try {
            openExisting(directory, options).close();
            return false;
        } catch (CorruptStoreException refused) {
            try (Disk disk = LocalDisk.lock(directory)) {
                Salvager.salvage(disk, options, notes);
                return true;
            } catch (IOException e) {
                throw new StoreException("Cannot salvage the store in " + directory + ": " + e.getMessage(), e);
            }
        }
    }

    @Override
    public @Nullable String detach(Path directory, StoreOptions options) {
        return ClusterMembership.detach(openExisting(directory, options), directory);
    }

    private static Engine openExisting(Path directory, StoreOptions options) {
        return Opener.open(existing(directory), options);
    }

    private static Path existing(Path directory) {
        if (!StoreFactory.existsIn(directory)) {
            throw new StoreException("There is no store in " + directory + ": it has no " + CheckpointFile.NAME);
        }
        return directory;
    }
}
