package dev.catena.storage.internal.engine;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.backup.Chain;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.ReadOnlyFile;
import dev.catena.storage.internal.log.LogFormat;
import dev.catena.storage.internal.page.CheckpointFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A backup's page file, read only. A backup has no log, so opening it needs no write. */
public final class BackupDisk implements Disk {
    private final Path directory;

    private BackupDisk(Path directory) {
        this.directory = directory;
    }

    public static Disk of(Path directory) {
        String[] names = directory.toFile().list();
        if (names == null || !List.of(names).contains(CheckpointFile.NAME)) {
            throw new StoreException(directory + " is not a backup: it has no " + CheckpointFile.NAME);
        } else if (Stream.of(names).anyMatch(LogFormat::isSegment)) {
            throw new StoreException(directory + " is a store with a log, not a backup. Back it up, and name the copy");
        }
        Chain.refuseAsStore(directory.toString(), List.of(names));
        return new BackupDisk(directory);
    }

    @Override
    public DiskFile open(String name) throws IOException {
        if (!name.equals(CheckpointFile.NAME)) {
            throw ReadOnlyFile.refusal();
        }
        return new ReadOnlyFile(directory.resolve(name));
    }

    @Override
    public List<String> list() {
        return List.of(CheckpointFile.NAME);
    }

    @Override
    public void delete(String name) throws IOException {
        throw ReadOnlyFile.refusal();
    }

    @Override
    public void rename(String from, String to) throws IOException {
        throw ReadOnlyFile.refusal();
    }

    @Override
    public void syncDirectory() {
        // Nothing was changed.
    }

    @Override
    public String describe(String name) {
        return directory.resolve(name).toString();
    }

    @Override
    public void close() {
        // It holds no lock.
    }
}
