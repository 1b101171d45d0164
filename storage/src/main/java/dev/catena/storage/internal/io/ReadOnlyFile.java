package dev.catena.storage.internal.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** A file that is neither created, locked nor changed, such as a backup's. */
public final class ReadOnlyFile implements DiskFile {
    private final RandomAccessFile file;

    public ReadOnlyFile(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "r");
    }

    public static IOException refusal() {
        return new IOException("a backup is open for reading only");
    }

    @Override
    public int read(long position, byte[] into, int offset, int length) throws IOException {
        return LocalFile.read(file, position, into, offset, length);
    }

    @Override
    public void write(long position, byte[] from, int offset, int length) throws IOException {
        throw refusal();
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
        throw refusal();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
