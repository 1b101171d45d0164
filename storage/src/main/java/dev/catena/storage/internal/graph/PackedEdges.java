package dev.catena.storage.internal.graph;

import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.record.Layout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;

/**
 * Short lists of edges that were read before, packed in memory, so that reading one again waits for memory once and not
 * at every edge. Any thread may call it, and none waits. Nothing here is stored.
 *
 * <p>Commits never touch it. A list is found by a key and a stamp, which holds the vertex's generation and version and
 * the list's length. A new edge raises the version and a removal shortens the list, so a stamp names one content in
 * every snapshot. Lists are appended to a ring of chunks that are never overwritten; the oldest chunk is dropped.
 *
 * <pre>
 * chunk  its number, then lists
 * list   key, stamp, for each edge its type and neighbour, and then each edge
 * </pre>
 */
public final class PackedEdges {
    /** For a reader of pages that may yet be rolled back. */
    static final PackedEdges NONE = new PackedEdges(0, bytes -> {});

    /** The directory for groups; those for a sparse vertex's chains are numbered as the sides are. */
    static final int GROUPS = 2;

    static final int HEADER_WORDS = 2;

    private static final long[] NO_WORDS = {};
    private static final int MAX_EDGES = 1024;
    private static final int MAX_CHUNK_SHIFT = 15;
    private static final int MAX_CHUNKS = 1 << 16;
    private static final int FEWEST_CHUNKS = 8;

    /** More than all of a graph's lists can take. Beyond that the ring would only hold outdated ones. */
    private static final int WORDS_PER_STORED_EDGE = 8;

    private static final int WORDS_PER_CACHE_LINE = 8;
    private static final VarHandle PLACE = MethodHandles.arrayElementVarHandle(long[].class);

    private final int chunkShift;
    private final int maxEdges;
    private final int maxDirectoryLength;
    private final int maxChunks;
    private final long[][] chunks;
    private final LongConsumer onGrowth;
    private final ReentrantLock adding = new ReentrantLock();

    /** Where each vertex's or group's list was last put, by the low bits of its number. */
    private volatile long[][] directories = {new long[1], new long[1], new long[1]};

    private long end;
    private int liveChunks;

    /** @param onGrowth is told of each further number of bytes taken, up to the budget */
    public PackedEdges(long budgetBytes, LongConsumer onGrowth) {
        long words = budgetBytes / Long.BYTES;
        long listWords = words - words / 4;
        this.chunkShift = Math.min(MAX_CHUNK_SHIFT, floorLog2(listWords / FEWEST_CHUNKS));
        this.maxEdges = Math.min(MAX_EDGES, ((1 << chunkShift) - 1 - HEADER_WORDS) / 2);
        this.maxDirectoryLength = 1 << Math.min(28, floorLog2(words / 4 / directories.length));
        this.maxChunks = (int) Math.max(1, Math.min(MAX_CHUNKS, listWords >> chunkShift));
        this.chunks = new long[Integer.highestOneBit(2 * maxChunks - 1)][];
        this.onGrowth = onGrowth;
        Arrays.fill(chunks, NO_WORDS);
    }

    private static int floorLog2(long number) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(1, number));
    }

    /** @param type -1 for a sparse vertex's chain, which has every type */
    static long key(long vertex, Side side, int type) {
        return (2L * (type + 1) + side.ordinal()) << Layout.REF_BITS | vertex;
    }

    static long stamp(int version, int generation, long length) {
        return (long) version << 32 | (long) generation << 16 | length;
    }

    /** Whether a list of this length is worth keeping. */
    boolean takes(long length) {
        return length > 1 && length <= maxEdges;
    }

    /** The place of the list last added for a vertex or a group, or for one that shares its entry; or zero. */
    long place(int directory, long number) {
        long[] places = directories[directory];
        return (long) PLACE.getAcquire(places, (int) number & (places.length - 1));
    }

    /** The chunk that holds a place, or no words if it has been dropped. */
    long[] chunkOf(long place) {
        long number = place >>> chunkShift;
        long[] chunk = chunks[(int) number & (chunks.length - 1)];
        return place != 0 && chunk.length > 0 && chunk[0] == number ? chunk : NO_WORDS;
    }

    int offsetOf(long place) {
        return (int) place & ((1 << chunkShift) - 1);
    }

    /** Reads the start of a list, which brings it into the processor's cache. */
    int touch(long[] chunk, long place) {
        int at = offsetOf(place);
        int last = chunk.length - 1;
        return (int) (chunk[at]
                + chunk[Math.min(last, at + WORDS_PER_CACHE_LINE)]
                + chunk[Math.min(last, at + 2 * WORDS_PER_CACHE_LINE)]);
    }

    /** Keeps a list, given as pairs of a type with a neighbour and an edge, unless another thread is adding one. */
    void add(int directory, long number, long key, long stamp, long[] pairs, int length, long storedEdges) {
        if (!adding.tryLock()) {
            return;
        }
        try {
            long place = reserve(HEADER_WORDS + 2 * length, storedEdges);
            long[] chunk = chunkOf(place);
            int at = offsetOf(place);
            chunk[at] = key;
            chunk[at + 1] = stamp;
            for (int i = 0; i < length; i++) {
                chunk[at + HEADER_WORDS + i] = pairs[2 * i];
                chunk[at + HEADER_WORDS + length + i] = pairs[2 * i + 1];
            }
            long[] places = directoryWithRoomFor(directory, number);
            PLACE.setRelease(places, (int) number & (places.length - 1), place);
        } finally {
            adding.unlock();
        }
    }

    private long reserve(int words, long storedEdges) {
        int chunkWords = 1 << chunkShift;
        if (offsetOf(end) == 0 || offsetOf(end) + words > chunkWords) {
            long number = (end + chunkWords - 1) >>> chunkShift;
            long[] chunk = new long[chunkWords];
            chunk[0] = number;
            if (liveChunks < Math.min(maxChunks, 2 + (storedEdges * WORDS_PER_STORED_EDGE >> chunkShift))) {
                liveChunks++;
                onGrowth.accept((long) Long.BYTES * chunkWords);
            } else {
                chunks[(int) (number - liveChunks) & (chunks.length - 1)] = NO_WORDS;
            }
            // A reader of an old place must not see this chunk without its number, and take it for chunk 0.
            VarHandle.storeStoreFence();
            chunks[(int) number & (chunks.length - 1)] = chunk;
            end = (number << chunkShift) + 1;
        }
        end += words;
        return end - words;
    }

    private long[] directoryWithRoomFor(int directory, long number) {
        long[] places = directories[directory];
        if (number < places.length || places.length == maxDirectoryLength) {
            return places;
        }
        long[][] all = directories.clone();
        all[directory] = Arrays.copyOf(places, (int) Math.min(maxDirectoryLength, 2 * Long.highestOneBit(number)));
        onGrowth.accept((long) Long.BYTES * (all[directory].length - places.length));
        directories = all;
        return all[directory];
    }
}
