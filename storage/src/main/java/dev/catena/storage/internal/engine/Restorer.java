package dev.catena.storage.internal.engine;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.LocalDisk;
import dev.catena.storage.internal.log.LogFormat;
import dev.catena.storage.internal.page.CheckpointFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Copies a backup into an empty directory. The backup is only read, and the copy is verified before it counts. */
public final class Restorer {
    /** The folder inside the target where the copy waits for its check. */
    static final String STAGE = "catena-restoring";

    private Restorer() {}

    /** @param verifier opens the store in a directory, throws if it is damaged, and closes it */
    public static void restore(Path source, Path target, Consumer<Path> verifier) {
        if (!StoreFiles.existsIn(source)) {
            throw new StoreException(source + " is not a backup: it has no " + CheckpointFile.NAME);
        }
        Path stage = target.resolve(STAGE);
        try (Disk disk = StoreFiles.lockEmpty(target)) {
            try {
                deleteStage(stage);
                copy(source, stage);
                verifier.accept(stage.toRealPath());
                if (filesOf(stage).stream().anyMatch(Restorer::isLog)) {
                    throw new StoreException("Cannot restore into " + target + ": the copy could not be checkpointed");
                }
                Files.move(
                        stage.resolve(CheckpointFile.NAME),
                        target.resolve(CheckpointFile.NAME),
                        StandardCopyOption.ATOMIC_MOVE);
                disk.syncDirectory();
            } finally {
                deleteStage(stage);
            }
        } catch (IOException e) {
            throw new StoreException("Cannot restore " + source + " into " + target + ": " + e.getMessage(), e);
        }
    }

    /** The log comes too, in case the source is a store that was not closed. */
    private static void copy(Path source, Path stage) throws IOException {
        try (Disk disk = LocalDisk.lock(stage)) {
            for (Path file : filesOf(source)) {
                String name = file.getFileName().toString();
                if (name.equals(CheckpointFile.NAME) || isLog(file)) {
                    // Through a stream, so that a read-only backup does not make a read-only store.
                    try (InputStream in = Files.newInputStream(file)) {
                        Files.copy(in, stage.resolve(name));
                    }
                    try (DiskFile copy = disk.open(name)) {
                        copy.sync();
                    }
                }
            }
        }
    }

    private static boolean isLog(Path file) {
        return LogFormat.isSegment(file.getFileName().toString());
    }

    private static void deleteStage(Path stage) throws IOException {
        if (Files.isDirectory(stage)) {
            for (Path file : filesOf(stage)) {
                Files.delete(file);
            }
            Files.delete(stage);
        }
    }

    private static List<Path> filesOf(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.toList();
        }
    }
}
