package dev.catena.storage.internal.io;

import dev.catena.storage.StoreException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Stops all writing after a failed sync. The operating system may have dropped the data and will report the next sync
 * as a success, so only reopening, which reads what is really there, is safe.
 */
public final class WriteFuse {
    private volatile @Nullable IOException failure;

    public boolean blown() {
        return failure != null;
    }

    public void blow(IOException cause) {
        if (failure == null) {
            failure = cause;
        }
    }

    public void sync(DiskFile file) throws IOException {
        try {
            file.sync();
        } catch (IOException e) {
            blow(e);
            throw e;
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
        IOException cause = failure;
        if (cause != null) {
            throw new StoreException(
                    "The store refuses writes until it is reopened, because the disk failed: " + cause.getMessage(),
                    cause);
        }
    }
}
