package dev.catena.engine.internal.run;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Route;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.memory.HeapMeter;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.memory.MemoryAccount;
import dev.catena.engine.internal.memory.Reservation;
import dev.catena.engine.internal.plan.Aggregator;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One run's share of the pool of query memory. Operators count what they hold. The values in the batch that is being
 * worked on are measured now and then, and a list or a string is announced before it is built. Where values are large,
 * batches become short.
 */
public final class RunMemory {
    private static final long BYTES_WORTH_ANNOUNCING = 1024;
    private static final long MAX_BATCH_BYTES = 1 << 20;

    /** An operator learns that it is full only after a batch, which must therefore be small beside the pool. */
    private static final long POOL_BYTES_PER_BATCH_ROW = 4096;

    private final Host host;
    private final Dialect dialect;
    private final long batchBytes;

    private @Nullable Reservation reservation;
    private @Nullable HeapMeter meter;
    private @Nullable Batch batch;
    private int batchRows;
    private int maxRows;
    private int threads = 1;
    private long runNumber;
    private long heldBytes;

    /** Shared by all threads of a query. */
    private AtomicLong spilledBytes = new AtomicLong();

    /** What the expressions now running have built. It may all be on the stack, where it cannot be measured. */
    private long builtBytes;

    private long loadedBytes;

    RunMemory(Host host, Dialect dialect) {
        this.host = host;
        this.dialect = dialect;
        this.batchBytes = Math.min(MAX_BATCH_BYTES, Math.min(host.pool().limit(), dialect.memoryBytes()) / 32);
    }

    void begin() {
        maxRows = (int) Math.max(1, Math.min(host.options().batchRows(), limit() / POOL_BYTES_PER_BATCH_ROW));
        runNumber++;
        heldBytes = 0;

        builtBytes = 0;
        loadedBytes = 0;
    }

    /** The most rows that a batch should have now. */
    public int maxRows() {
        noteBatchBytes();
        return maxRows;
    }

    public void limitRows(int rows) {
        maxRows = Math.min(maxRows, rows);
    }

    private void noteBatchBytes() {
        long bytes = builtBytes + loadedBytes;
        if (bytes > batchBytes / Batch.MAX_ROWS * batchRows && batchRows > 0 && bytes > BYTES_WORTH_ANNOUNCING) {
            maxRows = (int) Math.max(1, Math.min(maxRows, batchRows * batchBytes / bytes));
        }
    }

    /** Says that expressions are about to be evaluated for a batch. */
    public void startBatch(Batch next) {
        noteBatchBytes();
        batch = next;
        batchRows = next.size;
        builtBytes = 0;
        loadedBytes = 0;
    }

    /** Says that what was built for a batch's last row is stored or garbage. */
    public void startRow(Batch current) {
        batch = current;
        builtBytes = 0;
    }

    /** Notes large values that came from the store. They are not the query's to pay for unless it keeps them. */
    public void noteLoaded(long bytes) {
        loadedBytes += bytes;
    }

    /** To be passed to {@link #resume} by an expression that has batches of its own. */
    public long builtBytes() {
        return builtBytes;
    }

    /** Says that what was built since is now in a batch, counted, or garbage. */
    public void resume(Batch current, long builtBefore) {
        startBatch(current);
        builtBytes = builtBefore;
        batchRows = builtBefore == 0 ? current.size : 0;
        meter().tick();
    }

    /** As {@link #resume}, for the batch that the expression itself was evaluated for, and with what it has made. */
    public void returnTo(Batch outer, long builtBefore, long made) {
        startBatch(outer);
        builtBytes = builtBefore;
        expect(made);
    }

    /** Is told what is about to be built, and throws if that does not fit. */
    public void expect(long bytes) {
        builtBytes += bytes;
        if (builtBytes >= BYTES_WORTH_ANNOUNCING
                && (bytes >= BYTES_WORTH_ANNOUNCING
                        || builtBytes / BYTES_WORTH_ANNOUNCING != (builtBytes - bytes) / BYTES_WORTH_ANNOUNCING)) {
            meter().expect(builtBytes);
        }
    }

    /** An estimate of the heap that a value keeps alive. */
    public long sizeOf(@Nullable Object value) {
        if (value == null || value instanceof Boolean) {
            return 0;
        } else if (value instanceof String text && text.length() < BYTES_WORTH_ANNOUNCING) {
            return HeapSize.STRING_BYTES + text.length() + text.length() / 2;
        } else if (value instanceof Aggregator part) {
            return 2L * HeapSize.ENTRY_BYTES + sizeOf(part.kept());
        } else if (value instanceof Route route) {
            return HeapSize.ENTRY_BYTES + 2L * Long.BYTES * route.vertices().length;
        }
        return value instanceof Long || value instanceof Double
                ? HeapSize.NUMBER_BYTES
                : new HeapSize(dialect.layout(), true).of(value);
    }

    /** As {@link Reservation#setPaused}. */
    public void setPaused(boolean paused) {
        if (reservation != null) {
            reservation.setPaused(paused);
        }
    }

    void checkNotRevoked() {
        if (reservation != null) {
            reservation.checkNotRevoked("This query");
        }
    }

    /** Gives everything back. */
    public void close() {
        if (reservation != null) {
            reservation.close();
        }
        reservation = null;
        meter = null;
        batch = null;
        runNumber++;
    }

    /** Counts bytes that were written to disk, and returns how many there are. */
    public long spilled(long more) {
        return spilledBytes.addAndGet(more);
    }

    /** Makes it a worker's, which shares the disk budget of the query that it helps and takes smaller steps. */
    public void help(RunMemory main) {
        threads = host.options().threads();
        spilledBytes = main.spilledBytes;
    }

    /** The most that this thread can count on. Batches and buffers are sized by it. */
    public long limit() {
        return Math.min(host.pool().limit(), dialect.memoryBytes()) / threads;
    }

    /** @param activity what an error calls the work, such as "ORDER BY" */
    public Account account(String activity) {
        return new Account(activity);
    }

    /** Good for this run only. */
    public Reservation reservation() {
        if (reservation == null) {
            reservation = host.reserveMemory();
        }
        return reservation;
    }

    private HeapMeter meter() {
        if (meter == null) {
            meter = new HeapMeter(reservation(), "An expression", dialect.layout(), this::sizeOfBatch);
        }
        return meter;
    }

    /** What operators have counted may be in the batch as well, as a collected list is. */
    private long sizeOfBatch(HeapSize sizes) {
        List<@Nullable Object> values = new ArrayList<>();
        Batch current = batch;
        if (current != null) {
            current.forEachColumn(column -> {
                for (int i = 0; i < current.size && column.type == Vector.Type.OBJECT; i++) {
                    values.add(current.rows[i] < column.objects.length ? column.objects[current.rows[i]] : null);
                }
            });
        }
        return Math.max(0, sizes.of(values) - heldBytes);
    }

    /** What one operator holds, within the run's own cap as well as the pool. It is empty again in each run. */
    public final class Account implements MemoryAccount {
        /** Less than this is not worth a look at the pool. */
        private static final long SMALL_BYTES = 512;

        private final String activity;
        private Reservation.@Nullable Account pooled;
        private long run;
        private long bytes;

        private Account(String activity) {
            this.activity = activity;
        }

        public String activity() {
            return activity;
        }

        @Override
        public long bytes() {
            if (run != runNumber) {
                run = runNumber;
                bytes = 0;
                pooled = null;
            }
            return bytes;
        }

        public void add(long more) {
            resize(bytes() + more);
        }

        @Override
        public void resize(long total) {
            long more = total - bytes();
            if (more > 0 && more > dialect.memoryBytes() - heldBytes) {
                throw dialect.overMemoryCap(activity);
            } else if (pooled != null || total > SMALL_BYTES) {
                pooled().resize(total);
            }
            bytes = total;
            heldBytes += more;
        }

        /** For a cache, which the query can do without. */
        public boolean resizeIfSpare(long total) {
            return tryResize(total, 2);
        }

        /**
         * For an operator that can spill: false if it should. If spilling is off, it takes the room or fails.
         *
         * @param keptFreeParts one over the share of the pool that must stay free
         */
        public boolean resizeOrSpill(long total, int keptFreeParts) {
            if (host.options().spillBytes() == 0) {
                resize(total);
                return true;
            }
            return total <= host.options().operatorBytes()
                    && (tryResize(total, keptFreeParts) || (host.pool().reclaim() && tryResize(total, keptFreeParts)));
        }

        private boolean tryResize(long total, int keptFreeParts) {
            long more = total - bytes();
            long cap = dialect.memoryBytes();
            if (more > 0 && more > cap - cap / keptFreeParts - heldBytes) {
                return false;
            } else if ((pooled != null || total > SMALL_BYTES)
                    && !pooled().tryResize(total, host.pool().limit() / keptFreeParts)) {
                return false;
            }
            bytes = total;
            heldBytes += more;
            return true;
        }

        private Reservation.Account pooled() {
            if (pooled == null) {
                pooled = reservation().account(activity);
            }
            return pooled;
        }
    }
}
