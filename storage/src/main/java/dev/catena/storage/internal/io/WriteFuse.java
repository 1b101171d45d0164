package dev.catena.storage.internal.io;

import dev.catena.storage.StoreException;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Stops all writing after a failed sync. The operating system may have dropped the data and will report the next sync
 * as a success, so only recovery, which reads what is really there, is safe. A blown fuse stays blown.
 */
public final class WriteFuse {
    private volatile @Nullable Throwable failure;
    private volatile @Nullable IOException failedWrite;
    private volatile long failedWriteNanos;

    public boolean blown() {
        return failure != null;
    }

    public void blow(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
    }

    /** One at a time for each file, since the system tells only one caller that data was dropped. */
    public void sync(DiskFile file) throws IOException {
        synchronized (file) {
            if (failure != null) {
                throw new IOException("an earlier sync failed", failure);
            }
            try {
                file.sync();
            } catch (IOException | RuntimeException | Error e) {
                // An Error may stand for an IOException that there was no room to make.
                failure = e;
                throw e;
            }
        }
    }

    public void syncDirectory(Disk disk) throws IOException {
        try {
            disk.syncDirectory();
        } catch (IOException e) {
            blow(e);
            throw e;
        }
    }

    public void check() {
        Throwable cause = failure;
        if (cause != null) {
            throw refusal(cause);
        }
    }

    public static StoreException refusal(Throwable cause) {
        return new StoreException(
                "The store refuses writes until it has recovered from its log, which it keeps trying. The cause: "
                        + cause.getMessage(),
                cause);
    }

    /** A failed write blows nothing, but is worth telling an operator. */
    public void noteFailedWrite(IOException cause) {
        failedWriteNanos = System.nanoTime();
        failedWrite = cause;
    }

    /** The last write that failed, if that was no longer ago than this. */
    public @Nullable IOException failedWriteWithin(Duration age) {
        IOException last = failedWrite;
        return last != null && System.nanoTime() - failedWriteNanos < age.toNanos() ? last : null;
    }
}
