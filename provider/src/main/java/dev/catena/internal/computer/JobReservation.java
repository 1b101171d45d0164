package dev.catena.internal.computer;

import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.engine.internal.memory.Reservation;

/** A job's share of the pool of query memory. Any of its threads may call it. */
final class JobReservation implements AutoCloseable {
    static final String ACTIVITY = "A graph computer's job";

    private static final int BATCH_BYTES = 16 << 10;

    final MemoryPool pool;
    private final Reservation reservation;

    JobReservation(MemoryPool pool) {
        this.pool = pool;
        this.reservation = pool.newReservation();
    }

    /** As {@link Reservation#add}. */
    synchronized void add(long bytes) {
        reservation.add(bytes, ACTIVITY);
    }

    @Override
    public synchronized void close() {
        reservation.close();
    }

    /** One worker's additions, passed on in batches so that workers do not meet on every vertex. */
    final class Tally {
        private long counted;
        private long pending;

        void add(long bytes) {
            pending += bytes;
            if (Math.abs(pending) >= BATCH_BYTES) {
                JobReservation.this.add(pending);
                counted += pending;
                pending = 0;
            }
        }

        /** What it has passed on. */
        long counted() {
            return counted;
        }
    }
}
