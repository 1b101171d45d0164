package dev.catena.storage.internal.engine;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.backup.Chain;
import dev.catena.storage.internal.backup.ChainWriter;
import dev.catena.storage.internal.backup.FullCopy;
import dev.catena.storage.internal.backup.Part;
import dev.catena.storage.internal.backup.RollForward;
import dev.catena.storage.internal.backup.Until;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.Folders;
import dev.catena.storage.internal.io.LocalDisk;
import dev.catena.storage.internal.log.LogFormat;
import dev.catena.storage.internal.page.CheckpointFile;
import dev.catena.storage.internal.record.Stamp;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Copies a backup into an empty directory. The backup is only read, and the copy is verified before it counts. */
public final class Restorer {
    /** The folder inside the target where the copy waits for its check. */
    static final String STAGE = "catena-restoring";

    private Restorer() {}

    /** @param verifier opens the store in a directory, throws if it is damaged, and closes it */
    public static Stamp restore(Path source, Path target, Until until, Consumer<Path> verifier) {
        if (!ChainWriter.isEarlier(source)) {
            throw new StoreException(source + " is not a backup: it has no " + CheckpointFile.NAME);
        }
        Path stage = target.resolve(STAGE);
        try (Disk disk = StoreFiles.lockEmpty(target)) {
            try {
                Folders.delete(stage);
                Stamp replayed = assemble(source, stage, until);
                verifier.accept(stage.toRealPath());
                if (Folders.filesOf(stage).stream().anyMatch(Restorer::isLog)) {
                    throw new StoreException("Cannot restore into " + target + ": the copy could not be checkpointed");
                }
                Stamp last;
                try (Disk staged = LocalDisk.lock(stage)) {
                    last = FullCopy.branch(staged);
                }
                Files.move(
                        stage.resolve(CheckpointFile.NAME),
                        target.resolve(CheckpointFile.NAME),
                        StandardCopyOption.ATOMIC_MOVE);
                disk.syncDirectory();
                return replayed != null ? replayed : last;
            } finally {
                Folders.delete(stage);
            }
        } catch (IOException e) {
            throw new StoreException("Cannot restore " + source + " into " + target + ": " + e.getMessage(), e);
        }
    }

    /** Returns the last commit that it took from a chain, or null if the source is none. */
    private static @Nullable Stamp assemble(Path source, Path stage, Until until) throws IOException {
        try (Disk disk = LocalDisk.lock(stage)) {
            if (until.equals(Until.END) && !Chain.existsIn(source)) {
                // The log comes too, in case the source is a store that was not closed.
                for (Path file : Folders.filesOf(source)) {
                    if (file.endsWith(CheckpointFile.NAME) || isLog(file)) {
                        copy(file, disk, stage, file.getFileName().toString());
                    }
                }
                return null;
            }
            Chain chain = Chain.read(source);
            if (chain == null) {
                throw new StoreException(source
                        + " can only be restored as it is: it is a store, has been written to, or was made by 0.1.0");
            }
            List<Part> parts = chain.partsFor(until);
            copy(chain.pathOf(parts.get(0)), disk, stage, CheckpointFile.NAME);
            return RollForward.run(disk, chain, parts, until);
        }
    }

    private static void copy(Path file, Disk disk, Path stage, String name) throws IOException {
        // Through a stream, so that a read-only backup does not make a read-only store.
        try (InputStream in = Files.newInputStream(file)) {
            Files.copy(in, stage.resolve(name));
        }
        try (DiskFile copy = disk.open(name)) {
            copy.sync();
        }
    }

    private static boolean isLog(Path file) {
        return LogFormat.isSegment(file.getFileName().toString());
    }
}
