package dev.catena.storage.internal.commit;

import dev.catena.storage.LimitException;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.record.ElementRecord;
import dev.catena.storage.internal.record.Handles;
import dev.catena.storage.internal.record.Layout;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Hands out raw handles to transactions, before they commit. Any thread may call it. Nothing here is stored: the free
 * records are those missing from the set of all elements.
 *
 * <p>A freed record waits until no snapshot sees its last element. So within a transaction a ref never means two
 * things, and "is that record still in use?" is all that validation needs to ask.
 */
public final class RefAllocator {
    private record Freed(long commit, Long2LongOpenHashMap words) {}

    public static final int LEASE_RECORDS = 4096;

    private final Kind kind;

    /** Words of 64 records, by word number. The lowest is used first, which keeps the space compact. */
    private Long2LongAVLTreeMap free = new Long2LongAVLTreeMap();

    private ArrayDeque<Freed> quarantined = new ArrayDeque<>();

    /** By word number: the generation above any that was handed out and rolled back. */
    private Long2IntOpenHashMap generationFloors = new Long2IntOpenHashMap();
    /** Set while those three change, and so left set by an Error that may have broken one. */
    private boolean changing;

    private volatile boolean started;
    private long nextFresh;
    private long suppliedMark;

    private volatile @Nullable Leases leases;
    private long leaseEnd;
    private long recycledSince;

    /** How often leases have been ended, and how often when the present one was asked for. */
    private final AtomicLong leaseEndings = new AtomicLong();

    private long endingsBeforeLease;

    RefAllocator(Kind kind) {
        this.kind = kind;
    }

    /**
     * Makes this one of several allocators of a replicated store. It then uses only records leased to it, and none twice
     * in one lease: it cannot know what snapshots the others have, nor whether a commit that timed out will yet arrive.
     */
    public synchronized void leaseFrom(Leases source) {
        leases = source;
        started = true;
    }

    /** What is left of its lease is not for transactions that begin from now on. It never waits. */
    public void endLease() {
        leaseEndings.incrementAndGet();
    }

    /** Must precede every write, so that the first call sees the records as they were on opening. */
    public void start(StoredGraph graph) {
        if (!started) {
            findHoles(graph);
        }
    }

    private synchronized void findHoles(StoredGraph graph) {
        if (started) {
            return;
        }
        nextFresh = graph.records(kind).limit();
        free = holes(graph, kind, nextFresh);
        started = true;
    }

    /** The free records below a limit, as words of 64 bits by word number. */
    public static Long2LongAVLTreeMap holes(StoredGraph graph, Kind kind, long limit) {
        Long2LongAVLTreeMap holes = new Long2LongAVLTreeMap();
        if (graph.counter(Counters.elements(kind, GraphView.ANY))
                < Math.max(limit, graph.records(kind).limit())) {
            long hole = 0;
            MemberCursor used = new MemberCursor(graph.pages, kind, GraphView.ANY, 0);
            for (; hole < limit; hole++) {
                for (long end = used.next() ? Math.min(limit, used.ref()) : limit; hole < end; hole++) {
                    holes.addTo(hole >>> 6, 1L << hole);
                }
            }
        }
        return holes;
    }

    /**
     * @param oldestCommit that of the oldest open snapshot
     * @param isSuppliedId tells whether a handle would be mistaken for an id that a user supplied
     */
    public synchronized long allocate(StoredGraph graph, long oldestCommit, LongPredicate isSuppliedId) {
        beginChange();
        while (!quarantined.isEmpty() && quarantined.peekFirst().commit() <= oldestCommit) {
            quarantined
                    .pollFirst()
                    .words()
                    .long2LongEntrySet()
                    .fastForEach(word -> free.addTo(word.getLongKey(), word.getLongValue()));
        }
        changing = false;
        long base = Handles.base(graph.pages, kind);
        noteSupplied(graph.pages.root(Layout.suppliedRoot(kind)));
        while (true) {
            long ref;
            int generation = 0;
            Leases source = leases;
            if (source != null) {
                renewLease(source, graph.pages.commit());
            }
            if (free.isEmpty()) {
                ref = fresh(base);
            } else {
                long word = free.firstLongKey();
                long bits = free.get(word);
                ref = word << 6 | Long.numberOfTrailingZeros(bits);
                graph.records(kind).read(ref);
                generation = Math.max(graph.records(kind).generation(), generationFloors.get(word));
                take(word, bits & bits - 1);
            }
            // An id that was once supplied, even if it is gone, must not come back as a generated one.
            if (generation == 0 && base + ref + 2 <= suppliedMark) {
                generation = 1;
            }
            while (generation > 0 && suppliedMark > 0 && isSuppliedId.test(Layout.handle(base + ref, generation))) {
                generation++;
            }
            if (generation < ElementRecord.SPENT_GENERATION) {
                return Layout.handle(ref, generation);
            }
        }
    }

    /** Forgetting free records is always safe: the next opening finds them again. */
    private void beginChange() {
        if (changing) {
            free = new Long2LongAVLTreeMap();
            quarantined = new ArrayDeque<>();
            generationFloors = new Long2IntOpenHashMap();
        }
        changing = true;
    }

    private void take(long word, long bitsLeft) {
        beginChange();
        if (bitsLeft == 0) {
            free.remove(word);
        } else {
            free.put(word, bitsLeft);
        }
        changing = false;
    }

    private void renewLease(Leases source, long snapshot) {
        while (endingsBeforeLease != leaseEndings.get() || (free.isEmpty() && nextFresh == leaseEnd)) {
            long endings = leaseEndings.get();
            beginChange();
            free = new Long2LongAVLTreeMap();
            leaseEnd = nextFresh;
            endingsBeforeLease = endings;
            changing = false;
            Leases.Recycled recycled = source.recycled(kind);
            if (recycled != null) {
                recycledSince = recycled.since();
                free = recycled.words();
            } else {
                nextFresh = source.fresh(kind);
                leaseEnd = nextFresh + LEASE_RECORDS;
            }
        }
        if (!free.isEmpty() && snapshot < recycledSince) {
            throw tooOld();
        }
    }

    /** For a transaction that a cluster no longer waited for. */
    public static ConflictException tooOld() {
        return new ConflictException(
                "Conflict: this transaction's member was out of reach for so long that the cluster has gone on to use freed records again. Retry the transaction");
    }

    private long fresh(long base) {
        if (base + nextFresh >= Layout.REF_MASK) {
            throw new LimitException(
                    "A store cannot have more than " + Layout.REF_MASK + " " + kind.noun() + " records");
        }
        return nextFresh++;
    }

    /** Takes back a handle that was never committed. */
    public synchronized void release(long handle) {
        long ref = Layout.refOf(handle);
        beginChange();
        generationFloors.mergeInt(ref >>> 6, Layout.generationOf(handle) + 1, Math::max);
        if (leases == null) {
            free.addTo(ref >>> 6, 1L << ref);
        }
        changing = false;
    }

    /** See {@code SuppliedIds.mark}. */
    public synchronized void noteSupplied(long mark) {
        suppliedMark = Math.max(suppliedMark, mark);
    }

    void quarantine(long commit, Long2LongOpenHashMap words) {
        if (!words.isEmpty() && leases == null) {
            synchronized (this) {
                beginChange();
                quarantined.addLast(new Freed(commit, words));
                changing = false;
            }
        }
    }
}
