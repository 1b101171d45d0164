package dev.catena.storage.internal.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A real file. An interrupt closes a {@code FileChannel} for every thread, and queries are cancelled by interrupts, so
 * bytes move through {@code RandomAccessFile}s instead. The asynchronous channel is there only for its uninterruptible
 * {@code force}, which syncs data without the time stamps.
 */
public final class LocalFile implements DiskFile {
    // A descriptor has one position; several let threads read side by side.
    private static final int DESCRIPTORS = 8;

    private final RandomAccessFile[] descriptors = new RandomAccessFile[DESCRIPTORS];
    private final AsynchronousFileChannel syncer;

    LocalFile(Path path) throws IOException {
        syncer = AsynchronousFileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            for (int i = 0; i < DESCRIPTORS; i++) {
                descriptors[i] = new RandomAccessFile(path.toFile(), "rw");
            }
        } catch (IOException | RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    /** It locks a byte far past the end, since on Windows a lock also keeps readers out. */
    boolean tryLock() throws IOException {
        return syncer.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
    }

    private RandomAccessFile descriptor() {
        return descriptors[Thread.currentThread().hashCode() & (DESCRIPTORS - 1)];
    }

    @Override
    public int read(long position, byte[] into, int offset, int length) throws IOException {
        return read(descriptor(), position, into, offset, length);
    }

    public static int read(RandomAccessFile file, long position, byte[] into, int offset, int length)
            throws IOException {
        synchronized (file) {
            file.seek(position);
            int done = 0;
            while (done < length) {
                int count = file.read(into, offset + done, length - done);
                if (count < 0) {
                    break;
                }
                done += count;
            }
            return done;
        }
    }

    @Override
    public void write(long position, byte[] from, int offset, int length) throws IOException {
        RandomAccessFile file = descriptor();
        synchronized (file) {
            file.seek(position);
            file.write(from, offset, length);
        }
    }

    @Override
    public void sync() throws IOException {
        syncer.force(false);
    }

    @Override
    public long size() throws IOException {
        return syncer.size();
    }

    @Override
    public void truncate(long size) throws IOException {
        syncer.truncate(size);
    }

    @Override
    public void close() throws IOException {
        try (syncer) {
            for (RandomAccessFile file : descriptors) {
                if (file != null) {
                    synchronized (file) {
                        file.close();
                    }
                }
            }
        }
    }
}
