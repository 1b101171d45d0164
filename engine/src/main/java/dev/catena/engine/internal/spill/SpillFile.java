package dev.catena.engine.internal.spill;

import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.engine.internal.run.EngineOptions;
import dev.catena.engine.internal.run.Execution;
import dev.catena.storage.LimitException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;

/** A file that only this object can reach. It loses its name as it is opened, so not even a kill leaves it behind. */
public final class SpillFile implements AutoCloseable {
    /** The store may need the disk too. */
    private static final long KEPT_FREE_BYTES = 256 << 20;

    private static final long BYTES_BETWEEN_CHECKS = 16 << 20;
    private static final int BUFFER_BYTES = 8 << 10;

    private final Execution execution;
    private final String activity;
    private final FileChannel channel;
    private long length;
    private long countedBytes;
    private long checkedLength = -BYTES_BETWEEN_CHECKS;

    public SpillFile(Execution execution, String activity) {
        this.execution = execution;
        this.activity = activity;
        try {
            Path directory = execution.options.spillDirectory();
            channel = FileChannel.open(
                    directory.resolve("catena-spill-" + UUID.randomUUID()),
                    Set.of(
                            StandardOpenOption.CREATE_NEW,
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE),
                    ownerOnly(directory));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static FileAttribute<?>[] ownerOnly(Path directory) {
        return directory.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                }
                : new FileAttribute<?>[0];
    }

    public OutputStream output() {
        return new BufferedOutputStream(
                new OutputStream() {
                    @Override
                    public void write(int oneByte) throws IOException {
                        write(new byte[] {(byte) oneByte}, 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int offset, int count) throws IOException {
                        append(ByteBuffer.wrap(bytes, offset, count));
                    }
                },
                BUFFER_BYTES);
    }

    private void append(ByteBuffer bytes) throws IOException {
        countedBytes += bytes.remaining();
        if (execution.memory.spilled(bytes.remaining()) > execution.options.spillBytes()) {
            throw new LimitException(activity + " does not fit " + MemoryPool.SETTING + ", nor the "
                    + execution.options.spillBytes() + " bytes that a query may write to disk. Narrow the query, add a"
                    + " limit, or raise that setting or " + EngineOptions.SPILL_BYTES);
        } else if (length - checkedLength >= BYTES_BETWEEN_CHECKS) {
            checkedLength = length;
            if (execution.options.spillDirectory().toFile().getUsableSpace() < KEPT_FREE_BYTES) {
                throw new IOException("the disk is nearly full");
            }
        }
        while (bytes.hasRemaining()) {
            length += channel.write(bytes, length);
        }
    }

    /** From the start. There is one reader, once all is written. */
    public InputStream input() {
        return new BufferedInputStream(Channels.newInputStream(channel), BUFFER_BYTES);
    }

    /** Fills a buffer from a position, as far as the file goes. */
    public void read(ByteBuffer bytes, long position) throws IOException {
        for (long at = position; bytes.hasRemaining() && at < length; ) {
            at += channel.read(bytes, at);
        }
    }

    public RuntimeException failure(Exception cause) {
        if (cause instanceof ClosedByInterruptException && Thread.interrupted()) {
            return execution.host.interrupted();
        }
        return new LimitException(activity + " does not fit " + MemoryPool.SETTING + ", and cannot use the disk in "
                + execution.options.spillDirectory() + ": " + cause.getMessage());
    }

    @Override
    public void close() {
        execution.memory.spilled(-countedBytes);
        countedBytes = 0;
        try {
            channel.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
