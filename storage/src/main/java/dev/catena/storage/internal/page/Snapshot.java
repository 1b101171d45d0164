package dev.catena.storage.internal.page;

import dev.catena.storage.LimitException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.catalog.Schema;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The store as of one commit. Its pages stay as long as it is pinned, unless it outgrows its budget. */
public final class Snapshot {
    private static final int RETIRED = -1;

    final long[] roots;

    /** Replaced versions of which this is the newest reader. Only the committer touches it. */
    ArrayList<Page> kept = new ArrayList<>(0);

    /** Checkpoints and backups, which no budget ends. */
    final AtomicInteger systemPins = new AtomicInteger();

    /** The next older snapshot that still keeps pages. Only the committer changes it. */
    volatile @Nullable Snapshot older;

    volatile boolean expired;

    private final long commit;
    private final Schema schema;
    private final AtomicInteger pins = new AtomicInteger();

    private @Nullable NumberCache numbers;

    public Snapshot(long commit, long[] roots, Schema schema) {
        this.commit = commit;
        this.roots = roots;
        this.schema = schema;
    }

    public long commit() {
        return commit;
    }

    public Schema schema() {
        return schema;
    }

    /** The few numbers from which the pages are found. */
    public long[] roots() {
        return roots.clone();
    }

    public long root(int index) {
        return roots[index];
    }

    /** False once the snapshot is retired, which it cannot be while the caller has another pin on it. */
    public boolean tryPin() {
        for (int count = pins.get(); count != RETIRED; count = pins.get()) {
            if (pins.compareAndSet(count, count + 1)) {
                return true;
            }
        }
        return false;
    }

    public void unpin() {
        pins.decrementAndGet();
    }

    /** For the committer, on a snapshot that no sweep can have retired. */
    public void pinForSystem() {
        pins.incrementAndGet();
        systemPins.incrementAndGet();
    }

    public void unpinForSystem() {
        systemPins.decrementAndGet();
        unpin();
    }

    /** For the committer, once it has prepared the next commit: how many pages that replaces. */
    public int replacedPages() {
        return kept.size();
    }

    /** Made by the first reader that wants it, which spares the commit. Two that race lose only what they cached. */
    NumberCache numbers() {
        NumberCache known = numbers;
        if (known == null) {
            known = new NumberCache();
            numbers = known;
        }
        return known;
    }

    int pins() {
        return Math.max(0, pins.get());
    }

    /** True if nobody has it pinned, which then stays so. */
    boolean tryRetire() {
        return pins.get() == RETIRED || pins.compareAndSet(0, RETIRED);
    }

    public void checkNotExpired() {
        if (expired) {
            throw new LimitException("This transaction was open for so long that the old pages it kept passed "
                    + StoreOptions.SNAPSHOT_BYTES + ". Roll it back and start a new one, or raise that setting");
        }
    }
}
