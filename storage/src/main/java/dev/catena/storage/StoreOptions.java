package dev.catena.storage;

import com.esotericsoftware.kryo.Kryo;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a store is opened. Messages call each option by the name of its setting. */
public final class StoreOptions {
    public static final String PAGE_BYTES = "catena.page.bytes";
    public static final String CACHE_BYTES = "catena.cache.bytes";
    public static final String DENSE_THRESHOLD = "catena.dense.threshold";
    public static final String REMOVAL_THRESHOLD = "catena.removal.threshold";
    public static final String COMMIT_SYNC = "catena.commit.sync";
    public static final String CHECKPOINT_BYTES = "catena.checkpoint.bytes";
    public static final String TRANSACTION_BYTES = "catena.transaction.bytes";
    public static final String SNAPSHOT_BYTES = "catena.snapshot.bytes";
    public static final String ISOLATION = "catena.isolation";

    public static final String HISTORY_HOURS = "catena.history.hours";
    public static final String HISTORY_BYTES = "catena.history.bytes";
    public static final long DEFAULT_HISTORY_BYTES = 1L << 30;

    private static final long MEGABYTE = 1 << 20;

    private int pageBytes = 4096;
    private long cacheBytes = Runtime.getRuntime().maxMemory() / 4;
    private int denseThreshold = 50;
    private int removalThreshold = 2000;
    private boolean syncCommits = true;
    private long checkpointBytes = 64 * MEGABYTE;
    private long transactionBytes = Runtime.getRuntime().maxMemory() / 3;
    private long snapshotBytes = Runtime.getRuntime().maxMemory();
    private Isolation isolation = Isolation.SERIALIZABLE;
    private OptionalInt historyHours = OptionalInt.empty();
    private OptionalLong historyBytes = OptionalLong.empty();
    private @Nullable Consumer<Kryo> kryoRegistrations;

    public int pageBytes() {
        return pageBytes;
    }

    /** The page size of a new store. An existing store keeps its own. */
    public StoreOptions pageBytes(int bytes) {
        if (Integer.bitCount(bytes) != 1) {
            throw new IllegalArgumentException(PAGE_BYTES + " must be a power of two, not " + bytes);
        }
        pageBytes = (int) within(PAGE_BYTES, bytes, 512, 32_768);
        return this;
    }

    public long cacheBytes() {
        return cacheBytes;
    }

    /** Heap for cached pages. */
    public StoreOptions cacheBytes(long bytes) {
        cacheBytes = within(CACHE_BYTES, bytes, 8192, Long.MAX_VALUE);
        return this;
    }

    public int denseThreshold() {
        return denseThreshold;
    }

    /** The degree at which a vertex's edges are split into groups. */
    public StoreOptions denseThreshold(int edges) {
        denseThreshold = (int) within(DENSE_THRESHOLD, edges, 1, 60_000);
        return this;
    }

    public int removalThreshold() {
        return removalThreshold;
    }

    /** From how many removed elements on a commit is prepared beside the others, which so need not wait for it. */
    public StoreOptions removalThreshold(int elements) {
        removalThreshold = (int) within(REMOVAL_THRESHOLD, elements, 1, Integer.MAX_VALUE);
        return this;
    }

    public boolean syncCommits() {
        return syncCommits;
    }

    /** When off, a power cut may lose the latest commits, though never part of one. */
    public StoreOptions syncCommits(boolean sync) {
        syncCommits = sync;
        return this;
    }

    public long checkpointBytes() {
        return checkpointBytes;
    }

    /** How much log starts a checkpoint. */
    public StoreOptions checkpointBytes(long bytes) {
        checkpointBytes = within(CHECKPOINT_BYTES, bytes, 256, Long.MAX_VALUE / 4);
        return this;
    }

    public long transactionBytes() {
        return transactionBytes;
    }

    /** Heap for uncommitted writes, of all open transactions together. */
    public StoreOptions transactionBytes(long bytes) {
        transactionBytes = within(TRANSACTION_BYTES, bytes, 1024, Long.MAX_VALUE);
        return this;
    }

    public long snapshotBytes() {
        return snapshotBytes;
    }

    /** How much in replaced pages old snapshots may keep, in the cache or on disk, before the oldest is ended. */
    public StoreOptions snapshotBytes(long bytes) {
        snapshotBytes = within(SNAPSHOT_BYTES, bytes, 8192, Long.MAX_VALUE);
        return this;
    }

    public Isolation isolation() {
        return isolation;
    }

    /** The isolation with which transactions start. */
    public StoreOptions isolation(Isolation level) {
        isolation = level;
        return this;
    }

    public OptionalInt historyHours() {
        return historyHours;
    }

    /** How long commits are kept for the change feed and for backups. Zero keeps none. Unless it is set, a store keeps as much as it last did. */
    public StoreOptions historyHours(int hours) {
        historyHours = OptionalInt.of((int) within(HISTORY_HOURS, hours, 0, Integer.MAX_VALUE));
        return this;
    }

    public OptionalLong historyBytes() {
        return historyBytes;
    }

    /** The most that the history may take, whatever its age. */
    public StoreOptions historyBytes(long bytes) {
        historyBytes = OptionalLong.of(within(HISTORY_BYTES, bytes, 1024, Long.MAX_VALUE));
        return this;
    }

    public @Nullable Consumer<Kryo> kryoRegistrations() {
        return kryoRegistrations;
    }

    /** Registers further value classes. Stored values carry their registration ids, so those must never change. */
    public StoreOptions kryoRegistrations(Consumer<Kryo> registrations) {
        kryoRegistrations = registrations;
        return this;
    }

    private static long within(String setting, long value, long least, long greatest) {
        if (value < least || value > greatest) {
            String bound = value < least ? "at least " + least : "at most " + greatest;
            throw new IllegalArgumentException(setting + " must be " + bound + ", not " + value);
        }
        return value;
    }
}
