package dev.catena.storage.isolation;

import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.isolation.ReadSet;
import java.lang.management.ManagementFactory;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A record of reads that is out of room, when no kind of read is common: each key of a wide element is its own. */
class ReadRoomTest {
    private static final int ROOM_BYTES = 160 << 10;
    private static final int KEYS = 40_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static ReadSet readEveryKey() {
        ReadSet reads = new ReadSet(bytes -> bytes <= ROOM_BYTES);
        for (int key = 0; key < KEYS; key++) {
            reads.value(VERTEX, 0, key);
        }
        return reads;
    }

    @Test
    void makingRoomCostsLittleForEachRead() {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        readEveryKey();
        assertThat((THREADS.getCurrentThreadAllocatedBytes() - before) / KEYS).isLessThan(500);
    }

    @Test
    void noKeyIsForgotten() {
        assertThat(readEveryKey().footprint().marks().stream()
                        .filter(mark -> mark.aspect() == Footprint.Aspect.VALUES)
                        .mapToInt(Footprint.Mark::token)
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, KEYS).toArray());
    }
}
