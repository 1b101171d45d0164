package dev.catena.engine.internal.memory;

import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a reservation in step with objects that do not report their own growth. They cannot grow by more than their
 * thread allocates, so they are measured again only once it has allocated enough to matter. A measurement samples, and
 * is repeated in full before it fails a query. For one thread at a time.
 */
public final class HeapMeter {
    private static final int TICKS_BETWEEN_CHECKS = 8;

    /** So much allocation between two checks may be a large value, which sampling could miss. */
    private static final long BURST_BYTES = 128 << 10;

    private static final long GUESSED_BYTES_PER_CHECK = 32 << 10;
    private static final long BYTES_WORTH_OPENING_AN_OBJECT = 2048;
    private static final long NOT_MEASURED = -1;

    private final Reservation reservation;
    private final Reservation.Account account;
    private final String activity;
    private final HeapSize.Layout layout;
    private final ToLongFunction<HeapSize> contents;
    private @Nullable Thread thread;
    private long lastCount;
    private int ticksLeft;
    private long allocated;
    private long allocatedWhenMeasured;
    private long burstBytes;
    private long stride;
    private long lastWork;
    private long held;

    /** What the caller gave the query, such as a long list of ids. It is not the query's to pay for. */
    private long given = NOT_MEASURED;

    /** @param contents measures everything that is held */
    public HeapMeter(
            Reservation reservation, String activity, HeapSize.Layout layout, ToLongFunction<HeapSize> contents) {
        this.reservation = reservation;
        this.account = reservation.account(activity);
        this.activity = activity;
        this.layout = layout;
        this.contents = contents;
        this.stride = reservation.pool().allowance();
    }

    /** Called wherever something of ordinary size may have been added. */
    public void tick() {
        if (--ticksLeft <= 0) {
            check();
        }
    }

    /** Called before about so many bytes are allocated in one go. They stay reserved until the next measurement. */
    public void expect(long bytes) {
        if (bytes < 1024) {
            tick();
            return;
        }
        check();
        if (held + bytes > account.bytes() && !account.tryResize(held + bytes, 0)) {
            held = measured(false);
            account.resize(held + bytes);
        }
    }

    /** What the query's thread has allocated, as of the last check. */
    public long allocated() {
        return allocated;
    }

    /** Measures now. */
    public void measure() {
        long free = reservation.pool().free();
        long atMost = held + allocated - allocatedWhenMeasured;
        boolean samples = given != NOT_MEASURED && burstBytes < Math.max(stride, Math.max(free / 4, held / 4));
        long size = measured(samples);
        if (samples && lastCount != AllocationCounter.UNKNOWN) {
            size = Math.min(size, Math.max(atMost, account.bytes()));
        }
        if (!account.tryResize(size, 0)) {
            size = samples ? measured(false) : size;
            account.resize(size);
        }
        held = size;
        allocatedWhenMeasured = allocated;
        long affordable = Math.min(free / 4, Math.max(free / 16, lastWork * BYTES_WORTH_OPENING_AN_OBJECT));
        stride = Math.max(Math.max(reservation.pool().allowance(), held / 16), Math.min(allocated, affordable));
    }

    private long measured(boolean samples) {
        HeapSize sizes = new HeapSize(layout, samples);
        long size = contents.applyAsLong(sizes);
        lastWork = sizes.objectsOpened();
        if (given == NOT_MEASURED) {
            given = lastCount == AllocationCounter.UNKNOWN
                            && size < reservation.pool().limit() / 4
                    ? 0
                    : Math.max(0, size - allocated);
        }
        if (!samples) {
            burstBytes = 0;
        }
        return Math.max(0, size - given);
    }

    private void check() {
        reservation.checkNotRevoked(activity);
        long count = AllocationCounter.ofThisThread();
        boolean comparable =
                count != AllocationCounter.UNKNOWN && Thread.currentThread().equals(thread);
        long fresh = comparable ? count - lastCount : thread == null ? 0 : GUESSED_BYTES_PER_CHECK;
        thread = Thread.currentThread();
        lastCount = count;
        allocated += fresh;
        burstBytes += fresh >= BURST_BYTES ? fresh : 0;
        ticksLeft = fresh >= BURST_BYTES ? 1 : TICKS_BETWEEN_CHECKS;
        if (allocated - allocatedWhenMeasured >= stride) {
            measure();
            // Measuring allocates too, and must not set off the next measurement.
            lastCount = AllocationCounter.ofThisThread();
        }
    }
}
