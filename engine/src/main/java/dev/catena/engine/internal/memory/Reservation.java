package dev.catena.engine.internal.memory;

import dev.catena.storage.LimitException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one query holds of a {@link MemoryPool}, for one thread at a time. It goes to the pool only in steps, and not at
 * all within its allowance. After {@link #close} it is empty and may be used again.
 */
public final class Reservation implements AutoCloseable {
    private static final long MAX_BYTES = 1L << 56;

    /** Set by the pool when a smaller query needs the room. */
    volatile boolean revoked;

    /** Other threads read it without a lock, since a stale value only changes which query fails. */
    boolean paused;

    private final MemoryPool pool;
    private MemoryPool.@Nullable Grant grant;
    private @Nullable BooleanSupplier ended;
    private @Nullable Supplier<BooleanSupplier> lifetime;
    private long bytes;
    private long grantedBytes;
    private int closings;

    Reservation(MemoryPool pool, @Nullable Supplier<BooleanSupplier> lifetime) {
        this.lifetime = lifetime;
        this.pool = pool;
    }

    /** Lets the pool take the memory back if the query is paused and this, which any thread may ask, is true. */
    public Reservation until(BooleanSupplier end) {
        BooleanSupplier earlier = ended;
        ended = earlier == null ? end : () -> earlier.getAsBoolean() || end.getAsBoolean();
        return this;
    }

    /** A query is paused while its caller has control, and may then never come back. */
    public void setPaused(boolean waitsForCaller) {
        paused = waitsForCaller;
    }

    public MemoryPool pool() {
        return pool;
    }

    public long bytes() {
        return bytes;
    }

    /** @param activity what an error calls the work, such as "ORDER BY" */
    public Account account(String activity) {
        return new Account(activity);
    }

    /**
     * Counts more bytes, or fewer if the number is negative.
     *
     * @throws LimitException if this query has to fail; nothing is counted then
     */
    public void add(long more, String activity) {
        long total = bytes + Math.min(more, MAX_BYTES);
        if (more > 0) {
            checkNotRevoked(activity);
        }
        if (!tryHold(total, 0) && !pool.resize(this, grant(), grantFor(total))) {
            throw pool.refusal(activity);
        } else if (bytes != total) {
            bytes = total;
            grantedBytes = grantFor(total);
        }
    }

    /** @throws LimitException if the pool is full and this query is its largest holder */
    public void checkNotRevoked(String activity) {
        if (revoked) {
            throw pool.refusal(activity);
        }
    }

    @Override
    public void close() {
        if (grant != null) {
            pool.tryResize(grant, 0, 0);
            grant = null;
            grantedBytes = 0;
            revoked = false;
        }
        bytes = 0;
        closings++;
    }

    boolean isAbandoned() {
        BooleanSupplier end = ended;
        return paused && end != null && end.getAsBoolean();
    }

    private boolean tryHold(long total, long keptFree) {
        long counted = total - pool.allowance();
        boolean covered = counted <= grantedBytes;
        if (!covered || (grantedBytes > 0 && counted < grantedBytes - 2 * pool.allowance())) {
            long wanted = grantFor(total);
            if (!pool.tryResize(grant(), wanted, keptFree) && !covered) {
                return false;
            }
            grantedBytes = wanted;
        }
        bytes = total;
        return true;
    }

    /** The bytes beyond the allowance, rounded up to whole allowances. */
    private long grantFor(long total) {
        return Math.max(0, total - 1) / pool.allowance() * pool.allowance();
    }

    private MemoryPool.Grant grant() {
        if (lifetime != null) {
            until(lifetime.get());
            lifetime = null;
        }
        if (grant == null) {
            grant = new MemoryPool.Grant(this);
        }
        return grant;
    }

    /** The part of a reservation that one operator holds. Closing the reservation empties it. */
    public final class Account implements MemoryAccount {
        private final String activity;
        private long held;
        private int closingsSeen = closings;

        private Account(String activity) {
            this.activity = activity;
        }

        @Override
        public long bytes() {
            return closingsSeen == closings ? held : 0;
        }

        /** As {@link Reservation#add}. */
        public void add(long more) {
            resize(bytes() + more);
        }

        /** As {@link Reservation#add}, but given the new total. */
        @Override
        public void resize(long total) {
            long wanted = Math.max(0, Math.min(total, MAX_BYTES));
            if (wanted != bytes()) {
                Reservation.this.add(wanted - bytes(), activity);
                note(wanted);
            }
        }

        /** For a cache, which the query can do without: it gets room only from the first half of the pool. */
        public boolean resizeIfSpare(long total) {
            return tryResize(total, pool.limit() / 2);
        }

        /** Takes room only if so much stays free, and never makes a query wait or fail. */
        public boolean tryResize(long total, long keptFree) {
            long wanted = Math.min(total, MAX_BYTES);
            boolean fits = tryHold(bytes + wanted - bytes(), keptFree);
            if (fits) {
                note(wanted);
            }
            return fits;
        }

        private void note(long total) {
            held = total;
            closingsSeen = closings;
        }
    }
}
