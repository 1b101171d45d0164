package dev.catena.storage.internal.backup;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.Folders;
import dev.catena.storage.internal.io.LocalDisk;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.record.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds to an earlier backup. What is new waits in a folder inside it until it is verified, so a kill harms nothing. */
public final class ChainWriter {
    private static final String STAGE = "catena-adding";

    /** The store, here or behind a server. */
    public interface Source {
        /** As {@code Store.backupAfter}. The files are synced. */
        void write(String tip, Path folder) throws IOException;
    }

    /** @param added an increment, a full copy, both or neither */
    public record Result(Chain chain, List<Part> added) {}

    private ChainWriter() {}

    /** Whether a directory holds what may be an earlier backup. */
    public static boolean isEarlier(Path target) {
        return Files.exists(target.resolve(CheckpointFile.NAME)) || Chain.existsIn(target);
    }

    public static Result add(Path target, Source source) throws IOException {
        Path stage = target.resolve(STAGE);
        try (Disk disk = LocalDisk.lock(target)) {
            Chain chain = Chain.read(target);
            if (chain == null) {
                throw new StoreException(
                        target
                                + " is not empty, and is no backup that can be added to: it is a store, has been written to, or was made by 0.1.0. Name a new or an empty directory");
            }
            chain.partsFor(Until.END);
            try {
                Folders.delete(stage);
                source.write(
                        new BackupTip(chain.last().source(), chain.last().to()).toString(),
                        Files.createDirectory(stage));
                return take(disk, chain, stage);
            } finally {
                Folders.delete(stage);
            }
        }
    }

    private static Result take(Disk disk, Chain before, Path stage) throws IOException {
        Map<Path, Part> arrived = new LinkedHashMap<>();
        arrived.put(stage.resolve(Increment.NAME), Increment.verify(stage.resolve(Increment.NAME)));
        if (Files.exists(stage.resolve(CheckpointFile.NAME))) {
            arrived.put(stage.resolve(CheckpointFile.NAME), FullCopy.describe(stage.resolve(CheckpointFile.NAME)));
        }
        Chain chain = before;
        for (Part part : arrived.values()) {
            Stamp end = chain.last().to();
            if (part.source() != chain.last().source()
                    || (part.full()
                            ? part.to().commit() <= end.commit()
                            : !part.from().isSameCommit(end))) {
                throw new CorruptStoreException(
                        "What the store gave does not continue " + before.directory() + ", so nothing was added");
            }
            if (part.commits() > 0) {
                chain = chain.followedAt(Increment.firstMillis(stage.resolve(Increment.NAME)));
            }
            chain = chain.with(part);
        }
        arrived.values().removeIf(part -> !part.full() && part.commits() == 0);
        if (!Chain.existsIn(before.directory())) {
            // A part without a list would look as if the list were lost.
            before.write(disk);
        }
        for (Map.Entry<Path, Part> file : arrived.entrySet()) {
            Files.move(file.getKey(), chain.pathOf(file.getValue()), StandardCopyOption.ATOMIC_MOVE);
        }
        disk.syncDirectory();
        chain.write(disk);
        return new Result(chain, List.copyOf(arrived.values()));
    }
}
