package dev.catena.engine.internal.memory;

import dev.catena.storage.LimitException;
import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The heap that running queries share. Any thread may call it.
 *
 * <p>A reservation's first bytes are not counted, so a short query never comes here. When the pool is full, what
 * abandoned queries held is taken back, modest requests may overdraw it by a quarter, and otherwise the largest running
 * holder fails.
 */
public final class MemoryPool {
    public static final String SETTING = "catena.query.bytes";

    /** A quarter of the heap, less a part of what the JVM and the libraries need, which matters in a small heap. */
    public static final long DEFAULT_BYTES =
            Math.max(1 << 20, Runtime.getRuntime().maxMemory() / 4 - (2 << 20));

    private static final MemoryPool OF_THIS_JVM = new MemoryPool(DEFAULT_BYTES);
    private static final long MAX_ALLOWANCE_BYTES = 256 << 10;
    private static final long MAX_WAIT_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long POLL_MILLIS = 10;

    private final long limit;
    private final long allowance;
    private final Set<Grant> grants = new HashSet<>();
    private volatile long granted;

    /** What one reservation has of the pool. It is weak, so that a query which nobody closes is not kept. */
    static final class Grant extends WeakReference<Reservation> {
        private long bytes;
        private @Nullable Thread thread;
        private boolean survivedCollection;

        Grant(Reservation reservation) {
            super(reservation);
        }

        private boolean mayBeForgotten() {
            Reservation holder = get();
            return !survivedCollection
                    && holder != null
                    && holder.paused
                    && Thread.currentThread().equals(thread);
        }
    }

    public MemoryPool(long limit) {
        this.limit = Math.min(limit, Long.MAX_VALUE / 4);
        this.allowance = Math.max(1 << 10, Math.min(MAX_ALLOWANCE_BYTES, limit / 32));
    }

    /** The pool of all graphs that do not set a size of their own. */
    public static MemoryPool shared() {
        return OF_THIS_JVM;
    }

    public Reservation newReservation() {
        return new Reservation(this, null);
    }

    /** @param lifetime is asked, in the query's thread and once it needs the pool, for what {@link Reservation#until} takes */
    public Reservation newReservation(Supplier<BooleanSupplier> lifetime) {
        return new Reservation(this, lifetime);
    }

    public long limit() {
        return limit;
    }

    /** What each reservation may hold without being counted. */
    public long allowance() {
        return allowance;
    }

    /** What queries hold now, beyond their allowances. */
    public synchronized long used() {
        takeBackAbandoned();
        return granted;
    }

    /**
     * For a query that is about to spill: takes back what nobody can use any more, and returns whether there was any.
     * It asks for a garbage collection only if this very thread has left much half read, and once for each such result.
     */
    public synchronized boolean reclaim() {
        long before = granted;
        takeBackAbandoned();
        List<Grant> suspects = grants.stream().filter(Grant::mayBeForgotten).toList();
        if (suspects.stream().mapToLong(grant -> grant.bytes).sum() > limit / 8) {
            suspects.forEach(grant -> grant.survivedCollection = true);
            System.gc();
            takeBackAbandoned();
        }
        return granted < before;
    }

    long free() {
        return Math.max(0, limit - granted);
    }

    /** Changes a grant if that needs no room, or leaves so much free. */
    synchronized boolean tryResize(Grant grant, long bytes, long keptFree) {
        if (bytes > grant.bytes && granted + bytes - grant.bytes > limit - keptFree) {
            return false;
        }
        granted += bytes - grant.bytes;
        grant.bytes = bytes;
        grant.thread = Thread.currentThread();
        if (bytes > 0) {
            grants.add(grant);
        } else {
            grants.remove(grant);
            notifyAll();
        }
        return true;
    }

    /** Changes a grant, and makes room for that. False if its own query is the one to fail. */
    synchronized boolean resize(Reservation asker, Grant grant, long bytes) {
        long overdraft = bytes <= limit / 8 ? limit / 4 : 0;
        long start = System.nanoTime();
        boolean collected = false;
        while (bytes <= limit && !asker.revoked) {
            takeBackAbandoned();
            if (tryResize(grant, bytes, -overdraft)) {
                return true;
            }
            Reservation largest = largestRunningAbove(bytes);
            if (largest != null && System.nanoTime() - start < MAX_WAIT_NANOS) {
                if (!awaitFailureOf(largest)) {
                    // The caller is about to stop for the interrupt, which is the truer reason.
                    return tryResize(grant, bytes, -limit);
                }
            } else if (!collected && granted - pausedBytes() + bytes - grant.bytes <= limit + overdraft) {
                // Half-read results are in the way, and only the collector knows whether anyone still has them.
                System.gc();
                collected = true;
            } else {
                break;
            }
        }
        return false;
    }

    LimitException refusal(String activity) {
        return new LimitException(activity + " needs more memory than is left of the " + limit
                + " bytes that running queries share. Narrow the query, add a limit, read its results one at a time,"
                + " or raise " + SETTING);
    }

    /** False if this thread was interrupted. */
    private boolean awaitFailureOf(Reservation holder) {
        if (!holder.revoked) {
            holder.revoked = true;
            notifyAll();
        }
        try {
            wait(POLL_MILLIS);
            return true;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private @Nullable Reservation largestRunningAbove(long bytes) {
        Reservation largest = null;
        long most = bytes;
        for (Grant grant : grants) {
            Reservation holder = grant.get();
            if (holder != null
                    && !holder.paused
                    && grant.bytes > most
                    && !Thread.currentThread().equals(grant.thread)) {
                largest = holder;
                most = grant.bytes;
            }
        }
        return largest;
    }

    private long pausedBytes() {
        long bytes = 0;
        for (Grant grant : grants) {
            Reservation holder = grant.get();
            bytes += holder == null || holder.paused ? grant.bytes : 0;
        }
        return bytes;
    }

    private void takeBackAbandoned() {
        for (Iterator<Grant> each = grants.iterator(); each.hasNext(); ) {
            Grant grant = each.next();
            Reservation holder = grant.get();
            if (holder == null || holder.isAbandoned()) {
                granted -= grant.bytes;
                grant.bytes = 0;
                each.remove();
            }
        }
    }
}
