package dev.catena.benchmarks;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;

/**
 * The heap that survives collections, and direct buffers, beyond what there was when this was made. Resident memory
 * would mostly show how much garbage a large heap may hold.
 */
final class MemoryMeter {
    private final List<String> heapPools = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .map(MemoryPoolMXBean::getName)
            .toList();
    private final AtomicLong peakHeapBytes = new AtomicLong();
    private final long baseBytes = liveHeapBytes() + directBytes();

    MemoryMeter() {
        ManagementFactory.getGarbageCollectorMXBeans()
                .forEach(collector -> ((NotificationEmitter) collector)
                        .addNotificationListener((event, unused) -> collected(event), null, null));
    }

    private void collected(Notification event) {
        long bytes =
                GarbageCollectionNotificationInfo.from((CompositeData) event.getUserData())
                        .getGcInfo()
                        .getMemoryUsageAfterGc()
                        .entrySet()
                        .stream()
                        .filter(pool -> heapPools.contains(pool.getKey()))
                        .mapToLong(pool -> pool.getValue().getUsed())
                        .sum();
        peakHeapBytes.accumulateAndGet(bytes, Math::max);
    }

    /** Collects garbage, and forgets the peak so far. */
    void reset() {
        peakHeapBytes.set(liveHeapBytes());
    }

    /** The most since the reset. Garbage that outlived a young collection counts, and what no collection saw does not. */
    double peakMegabytes() {
        long now = liveHeapBytes();
        return Math.max(0, Math.max(now, peakHeapBytes.get()) + directBytes() - baseBytes) / (double) (1 << 20);
    }

    private static long liveHeapBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static long directBytes() {
        return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .mapToLong(BufferPoolMXBean::getMemoryUsed)
                .sum();
    }
}
