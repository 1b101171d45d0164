package dev.catena.engine.internal.memory;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** The JVM's count of what a thread has allocated. */
final class AllocationCounter {
    static final long UNKNOWN = -1;

    private static final @Nullable ThreadMXBean THREADS = threads();

    private AllocationCounter() {}

    /** {@link #UNKNOWN} on a virtual thread, and in a runtime without the module {@code jdk.management}. */
    static long ofThisThread() {
        return THREADS == null ? UNKNOWN : THREADS.getCurrentThreadAllocatedBytes();
    }

    private static @Nullable ThreadMXBean threads() {
        try {
            return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                            && threads.isThreadAllocatedMemorySupported()
                    ? threads
                    : null;
        } catch (LinkageError missing) {
            return null;
        }
    }
}
