package dev.catena.storage.internal.isolation;

import static dev.catena.storage.internal.GraphView.ANY;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.ValueFilter;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.value.KeyCodec;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One state of the graph, and a digest of what a {@link Read} has seen in it: a sum of hashes, so that order does not
 * matter, with a seed that no writer knows beforehand.
 */
final class Observation {
    /** With fewer members than this to a page, going through them is cheaper than going through the pages. */
    private static final int MEMBERS_WORTH_A_PAGE = 4;

    private static final KeyCodec KEYS = new KeyCodec(64);

    /** Two states that are both at hand. Elements on the pages that they share are passed over, in both. */
    record Interval(StoredGraph then, long thenCommit, StoredGraph now) {}

    final StoredGraph graph;
    final Schema schema;

    private final KnownNames known;
    private final long seed;
    private final @Nullable Interval interval;
    private long sum;
    private @Nullable Long2LongMap byElement;

    Observation(StoredGraph graph, Schema schema, KnownNames known, long seed, @Nullable Interval interval) {
        this.graph = graph;
        this.schema = schema;
        this.known = known;
        this.seed = seed;
        this.interval = interval;
    }

    long digest(Read read) {
        sum = 0;
        read.observe(this);
        return sum;
    }

    /** The digest of each element that a read sees, by its ref times two plus its kind. */
    Long2LongMap digestByElement(Read read) {
        Long2LongMap digests = new Long2LongOpenHashMap();
        byElement = digests;
        read.observe(this);
        byElement = null;
        return digests;
    }

    void see(Kind kind, long ref, long detail) {
        long element = 2 * ref + kind.ordinal();
        long hash = mix(mix(seed, element), detail);
        sum += hash;
        if (byElement != null) {
            byElement.mergeLong(element, hash, Long::sum);
        }
    }

    /** Something that is no element's. */
    void see(long detail) {
        sum += mix(seed, detail);
    }

    long mix(long hash, long next) {
        return HashCommon.murmurHash3(hash + HashCommon.murmurHash3(next ^ seed) * 0x9E3779B97F4A7C15L);
    }

    long hash(byte[] bytes, int start, int end) {
        long hash = end - start + 1;
        int at = start;
        for (; at + Long.BYTES <= end; at += Long.BYTES) {
            hash = mix(hash, Bytes.getLong(bytes, at));
        }
        long rest = 0;
        for (; at < end; at++) {
            rest = rest << Byte.SIZE | bytes[at] & 0xFF;
        }
        return mix(hash, rest);
    }

    /** Of an existing element's payload for a key, or for every key that the token stands for. Zero for none. */
    long hashOfValues(Kind kind, long ref, int token) {
        long hash = 0;
        for (int key : keys(kind, ref, token)) {
            ByteReader payload = graph.payload(kind, ref, key);
            if (payload != null) {
                hash += mix(key, hash(payload.array(), payload.position(), payload.position() + payload.remaining()));
            }
        }
        return hash;
    }

    /** Of the values that a filter asks about, if the element, with its neighbour, may pass it; otherwise zero. */
    long hashIfMatching(ValueFilter filter, Kind kind, long ref, long neighbour) {
        long hash = 0;
        for (ValueFilter.Condition condition : filter.conditions()) {
            Kind tested = condition.ofNeighbour() ? Kind.VERTEX : kind;
            long holder = condition.ofNeighbour() ? neighbour : ref;
            if (!mayMeet(tested, holder, condition)) {
                return 0;
            }
            hash = mix(hash, hashOfValues(tested, holder, condition.key()));
        }
        return hash | 1;
    }

    private boolean mayMeet(Kind kind, long ref, ValueFilter.Condition condition) {
        for (int key : keys(kind, ref, condition.key())) {
            for (Object value : Payloads.opaqueValues(kind, graph.payload(kind, ref, key))) {
                if (condition.values().stream().anyMatch(wanted -> mayEqual(wanted, value))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** True for all that either language takes for equal. An index's key is that lossy, but for Gremlin's floats. */
    private static boolean mayEqual(Object wanted, @Nullable Object stored) {
        if (wanted instanceof Number number && stored instanceof Number found) {
            return found instanceof Float || number instanceof Float
                    ? found.floatValue() == number.floatValue()
                    : found.doubleValue() == number.doubleValue();
        }
        return wanted instanceof String && stored instanceof String
                ? wanted.equals(stored)
                : Arrays.equals(keyOf(wanted), keyOf(stored));
    }

    private static byte[] keyOf(@Nullable Object value) {
        ByteWriter key = new ByteWriter();
        KEYS.write(key, value);
        return key.toArray();
    }

    private int[] keys(Kind kind, long ref, int token) {
        return token >= 0
                ? new int[] {token}
                : Arrays.stream(graph.keys(kind, ref))
                        .filter(key -> token == ANY || key >= known.keys())
                        .toArray();
    }

    /** The keys that a token stands for. */
    int[] keys(int token) {
        return orNewer(token, known.keys(), graph.names.keys());
    }

    /** The labels or types that a token stands for. {@link GraphView#ANY} stands for itself. */
    int[] owners(Kind kind, int token) {
        return orNewer(token, known.owners(kind), graph.names.owners(kind));
    }

    private static int[] orNewer(int token, int known, NameTable names) {
        return token == NameTable.UNKNOWN ? IntStream.range(known, names.size()).toArray() : new int[] {token};
    }

    /** False only for an element whose record is the same in both states. */
    boolean mayDiffer(Kind kind, long ref) {
        return interval == null || interval.now().records(kind).changedSince(ref, interval.thenCommit());
    }

    /** False only for an element that was created after the snapshot. */
    boolean mayBeOld(Kind kind, long ref) {
        return interval == null || interval.then().exists(kind, ref);
    }

    /** The elements with a label or type, up to a ref, that {@link #mayDiffer}. */
    void forEachMember(Kind kind, int token, long lastRef, LongConsumer action) {
        for (int owner : owners(kind, token)) {
            if (interval != null && isCommon(interval.now(), kind, owner)) {
                forEachOnChangedPages(interval.now(), kind, owner, lastRef, action);
                continue;
            }
            for (RefCursor members = new MemberCursor(graph.pages, kind, owner, 0);
                    members.next() && members.ref() <= lastRef; ) {
                if (mayDiffer(kind, members.ref())) {
                    action.accept(members.ref());
                }
            }
        }
    }

    private static boolean isCommon(StoredGraph now, Kind kind, int owner) {
        return now.counter(Counters.elements(kind, owner))
                > (long) MEMBERS_WORTH_A_PAGE * now.pages.pageLimit(Layout.space(kind));
    }

    private void forEachOnChangedPages(StoredGraph now, Kind kind, int owner, long lastRef, LongConsumer action) {
        int perPage = now.records(kind).perPage();
        long end = Math.min(now.records(kind).limit() - 1, lastRef) + 1;
        for (long first = 0; first < end; first += perPage) {
            long pageEnd = mayDiffer(kind, first) ? Math.min(end, first + perPage) : first;
            for (long ref = first; ref < pageEnd; ref++) {
                if (graph.exists(kind, ref) && graph.hasOwner(kind, ref, owner)) {
                    action.accept(ref);
                }
            }
        }
    }
}
