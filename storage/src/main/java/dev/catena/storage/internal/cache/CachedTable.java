package dev.catena.storage.internal.cache;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.internal.graph.StoredGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The segments of one adjacency or one column. Any thread may call it. */
public abstract class CachedTable<S extends Segment> {
    /** Far fewer than filling costs, since whoever reads that many in one query tends to come back. */
    private static final int MISSES_TO_FILL = 12;

    private static final int MISSES_TO_REFILL = 512;
    private static final int RUN_BYTES = 48;

    final ReadCaches caches;

    /** Every later commit marks its changes here. */
    volatile long watchedSince = Long.MAX_VALUE;

    volatile long lastUse;
    final AtomicLong bytes = new AtomicLong();

    /** Guarded by the caches. */
    long lentBytes;

    private volatile @Nullable CachedRun<S>[] runs = newRuns(0);

    CachedTable(ReadCaches caches) {
        this.caches = caches;
    }

    abstract S read(StoredGraph graph, long commit, long first);

    /** The segment of a ref, if what it says of that one holds in a snapshot. It may still omit it. */
    public final @Nullable S find(long ref, long commit) {
        @Nullable CachedRun<S>[] known = runs;
        long number = ref >>> Segment.SHIFT;
        CachedRun<S> run = number < known.length ? known[(int) number] : null;
        S segment = run == null ? null : run.segment;
        return run != null
                        && segment != null
                        && run.isUnchangedSince(Math.min(commit, segment.commit), (int) ref & Segment.MASK)
                ? segment
                : null;
    }

    /** Whether all that a ref's segment says holds in a snapshot. If so, it always will. */
    final boolean holdsWholly(S segment, long ref, long commit) {
        return runOf(ref).isWhollyUnchangedSince(Math.min(commit, segment.commit));
    }

    /** Notes that {@link #find} had nothing, fills the segment if that has become worth it, and looks again. */
    public final @Nullable S miss(long ref, long commit, Supplier<StoredGraph> snapshot) {
        CachedRun<S> run = runOf(ref);
        S old = run.segment;
        if (++run.misses < (old == null ? MISSES_TO_FILL : MISSES_TO_REFILL) || (old != null && old.commit >= commit)) {
            return null;
        }
        // Whatever comes of it, the next attempt is a while off.
        run.misses = -MISSES_TO_REFILL;
        if (caches.hasRoom()) {
            fill(run, ref & ~(long) Segment.MASK, commit, snapshot.get());
        }
        return find(ref, commit);
    }

    private void fill(CachedRun<S> run, long first, long commit, StoredGraph graph) {
        S fresh;
        try {
            fresh = read(graph, commit, first);
        } catch (CorruptStoreException damage) {
            // Only the reads that need a damaged page may fail.
            return;
        }
        synchronized (caches) {
            S old = run.segment;
            if ((old == null || old.commit < commit)
                    && caches.admit(this, fresh.bytes() - (old == null ? 0 : bytesOf(old)))) {
                run.segment = fresh;
            }
        }
    }

    /** With whatever was added to it since it was read. */
    long bytesOf(S segment) {
        return segment.bytes();
    }

    final boolean isUnchangedSince(long ref, long commit) {
        return runOf(ref).isUnchangedSince(commit, (int) ref & Segment.MASK);
    }

    final void mark(long ref, long commit) {
        int more = runOf(ref).mark((int) ref & Segment.MASK, commit, caches);
        if (more > 0) {
            bytes.addAndGet(more);
        }
    }

    final void markAll(BitSet segments, long commit) {
        for (int number = segments.nextSetBit(0); number >= 0; number = segments.nextSetBit(number + 1)) {
            runOf((long) number << Segment.SHIFT).markAll(commit);
        }
    }

    private CachedRun<S> runOf(long ref) {
        @Nullable CachedRun<S>[] known = runs;
        int number = (int) (ref >>> Segment.SHIFT);
        CachedRun<S> run = number < known.length ? known[number] : null;
        return run != null ? run : addRun(number);
    }

    private synchronized CachedRun<S> addRun(int number) {
        @Nullable CachedRun<S>[] known = number < runs.length ? runs : Arrays.copyOf(runs, number + number / 2 + 1);
        CachedRun<S> run = known[number];
        if (run == null) {
            run = new CachedRun<>();
            known[number] = run;
            runs = known;
            bytes.addAndGet(RUN_BYTES);
        }
        return run;
    }

    @SuppressWarnings("unchecked") // Arrays cannot be made with type arguments.
    private static <S extends Segment> @Nullable CachedRun<S>[] newRuns(int length) {
        return (CachedRun<S>[]) new CachedRun<?>[length];
    }
}
