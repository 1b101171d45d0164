package dev.catena.cypher.internal.run;

import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.ValueLayout;
import dev.catena.engine.internal.memory.HeapMeter;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.memory.Reservation;
import org.jspecify.annotations.Nullable;

/**
 * One run's share of the pool of query memory. Steps count what they hold. The values in the row that is being worked
 * on are measured now and then, and a list or a string is announced before it is built.
 */
public final class RunMemory implements Limits.Budget {
    private static final long BYTES_WORTH_ANNOUNCING = 1024;

    private final Host host;
    private @Nullable Reservation reservation;
    private @Nullable HeapMeter meter;
    private Object @Nullable [] row;
    private long heldBytes;

    /** What the expression now running has built. It may all be on the stack, where it cannot be measured. */
    private long builtBytes;

    RunMemory(Host host) {
        this.host = host;
    }

    /** Says that expressions are about to be evaluated for a row. */
    public void startRow(Object[] next) {
        row = next;
        builtBytes = 0;
    }

    /** To be passed to {@link #startRound} by a loop within an expression. */
    public long builtBytes() {
        return builtBytes;
    }

    /** Says that what a loop's last round built is now in the row, counted, or garbage. */
    public void startRound(Object[] current, long builtBeforeLoop) {
        row = current;
        builtBytes = builtBeforeLoop;
        meter().tick();
    }

    @Override
    public void expect(long bytes) {
        builtBytes += bytes;
        if (builtBytes >= BYTES_WORTH_ANNOUNCING
                && (bytes >= BYTES_WORTH_ANNOUNCING
                        || builtBytes / BYTES_WORTH_ANNOUNCING != (builtBytes - bytes) / BYTES_WORTH_ANNOUNCING)) {
            meter().expect(builtBytes);
        }
    }

    /** As {@link Reservation#setPaused}. */
    public void setPaused(boolean paused) {
        if (reservation != null) {
            reservation.setPaused(paused);
        }
    }

    /** Gives everything back. */
    public void close() {
        if (reservation != null) {
            reservation.close();
        }
        meter = null;
        row = null;
    }

    Account account(String activity) {
        return new Account(activity);
    }

    private Reservation reservation() {
        if (reservation == null) {
            reservation = host.access().reserveMemory();
        }
        return reservation;
    }

    private HeapMeter meter() {
        if (meter == null) {
            meter = new HeapMeter(reservation(), "An expression", ValueLayout.INSTANCE, this::sizeOfRow);
        }
        return meter;
    }

    /** What steps have counted may be in the row as well, as the result of collect() is. */
    private long sizeOfRow(HeapSize sizes) {
        return Math.max(0, sizes.of(row) - heldBytes);
    }

    /** What one step holds, within the statement's own cap as well as the pool. */
    final class Account {
        private final String activity;
        private final Reservation.Account pooled;
        private long bytes;

        private Account(String activity) {
            this.activity = activity;
            this.pooled = reservation().account(activity);
        }

        void add(long more) {
            if (more > 0 && more > host.memoryBytes() - heldBytes) {
                throw Failures.limit(
                        "MemoryLimitExceeded",
                        activity + " needs more than the " + host.memoryBytes() + " bytes that a query may hold;"
                                + " narrow the query, add a LIMIT, or raise catena.cypher.memoryBytes");
            }
            pooled.add(more);
            bytes += more;
            heldBytes += more;
        }

        long bytes() {
            return bytes;
        }

        void close() {
            add(-bytes);
        }
    }
}
