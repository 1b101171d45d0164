package dev.catena.server.internal.net;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Takes the failures that no caller is left to handle. Nothing here throws. */
public final class ErrorLog {
    /** A class is lost to the whole JVM, and so to every server in it. */
    private static volatile @Nullable Throwable lostClass;

    private ErrorLog() {}

    public static void write(Logger log, Throwable failure) {
        try {
            inspect(failure);
            log.error("{} failed, and goes on", Thread.currentThread().getName(), failure);
        } catch (Throwable unlogged) {
            // The logger needs memory too.
        }
    }

    /** Notes a class whose initialiser ran out of memory. Java never runs it again, so every later use fails. */
    public static void inspect(Throwable failure) {
        try {
            if (failure instanceof NoClassDefFoundError
                    && String.valueOf(failure.getMessage()).startsWith("Could not initialize class")
                    // Java keeps the reason only if it had the memory for that.
                    && (failure.getCause() == null
                            || failure.getCause().toString().contains("OutOfMemoryError"))) {
                lostClass = failure;
            }
        } catch (OutOfMemoryError full) {
            // The class's next use comes here again.
        }
    }

    /** The latest failure to use such a class. */
    static @Nullable Throwable lostClass() {
        return lostClass;
    }
}
