package dev.catena.storage.internal.tx;

import dev.catena.storage.LimitException;
import dev.catena.storage.StoreOptions;
import java.lang.ref.Cleaner;
import java.util.concurrent.atomic.AtomicLong;

/** Bounds the heap that all write sets, or all read sets, take together. Small ones go uncounted, so that a hog cannot starve them. */
public final class MemoryBudget {
    private static final long MAX_STEP_BYTES = 256 << 10;

    private final long limitBytes;
    private final long stepBytes;
    private final AtomicLong usedBytes = new AtomicLong();

    public MemoryBudget(long limitBytes) {
        this.limitBytes = limitBytes;
        this.stepBytes = Math.min(MAX_STEP_BYTES, limitBytes / 16);
    }

    /** Its thread starts only when a transaction first grows large. */
    private static final class Abandoned {
        static final Cleaner CLEANER = Cleaner.create();
    }

    /** One transaction's part. It is given back when closed, or when its transaction is garbage. */
    final class Account {
        private final AtomicLong takenBytes = new AtomicLong();
        private long leftBytes = stepBytes;

        /** Throws, charging nothing, if there is no room. */
        void charge(long bytes) {
            if (!tryCharge(bytes)) {
                throw new LimitException("Uncommitted writes would pass " + StoreOptions.TRANSACTION_BYTES + " ("
                        + limitBytes + " bytes). Commit in smaller batches, or raise that setting and the heap");
            }
        }

        boolean tryCharge(long bytes) {
            if (bytes > leftBytes && !take(Math.max(stepBytes, bytes - leftBytes))) {
                return false;
            }
            leftBytes -= bytes;
            return true;
        }

        private boolean take(long bytes) {
            if (usedBytes.addAndGet(bytes) > limitBytes) {
                usedBytes.addAndGet(-bytes);
                return false;
            }
            if (takenBytes.getAndAdd(bytes) == 0) {
                Abandoned.CLEANER.register(this, refund(usedBytes, takenBytes));
            }
            leftBytes += bytes;
            return true;
        }

        void close() {
            refund(usedBytes, takenBytes).run();
        }
    }

    private static Runnable refund(AtomicLong used, AtomicLong taken) {
        return () -> {
            if (taken.get() != 0) {
                used.addAndGet(-taken.getAndSet(0));
            }
        };
    }
}
