package dev.catena.storage.internal.engine;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.LocalFile;
import dev.catena.storage.internal.log.LogFormat;
import dev.catena.storage.internal.page.CheckpointFile;
import java.io.IOException;
import java.io.RandomAccessFile;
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
        return new BackupDisk(directory);
    }

    private static IOException readOnly() {
        return new IOException("a backup is open for reading only");
    }

    @Override
    public DiskFile open(String name) throws IOException {
        if (!name.equals(CheckpointFile.NAME)) {
            throw readOnly();
        }
        RandomAccessFile file = new RandomAccessFile(directory.resolve(name).toFile(), "r");
        return new DiskFile() {
            @Override
            public int read(long position, byte[] into, int offset, int length) throws IOException {
                return LocalFile.read(file, position, into, offset, length);
            }

            @Override
            public void write(long position, byte[] from, int offset, int length) throws IOException {
                throw readOnly();
            }

            @Override
            public void sync() {
                // Nothing was written.
            }

            @Override
            public long size() throws IOException {
                return file.length();
            }

            @Override
            public void truncate(long size) throws IOException {
                throw readOnly();
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }

    @Override
    public List<String> list() {
        return List.of(CheckpointFile.NAME);
    }

    @Override
    public void delete(String name) throws IOException {
        throw readOnly();
    }

    @Override
    public void rename(String from, String to) throws IOException {
        throw readOnly();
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
