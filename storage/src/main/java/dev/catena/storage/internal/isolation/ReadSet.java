package dev.catena.storage.internal.isolation;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.Footprint.Aspect;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.ValueFilter;
import dev.catena.storage.internal.graph.IndexKeys;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one transaction has read. It may yet write, so a reader records too, and recording costs a comparison and a
 * store. When there is no more room, the commonest kinds of read give way to their {@link Footprint}: that can only
 * add conflicts, and further reads of those kinds are then free.
 */
public final class ReadSet {
    private static final int FIRST_WORDS = 16;
    /** About the heap that a read takes which is an object, in words. */
    private static final int WORDS_PER_OBJECT = 20;

    private static final int WORDS_ALWAYS_ALLOWED = 256;
    private static final int COMMON_IS_ONE_IN = 16;
    private static final int FILTERS_BEFORE_ANY_WRITE = 64;
    private static final int COARSE_SLOTS = 64;
    private static final long[] NO_WORDS = {};
    private static final int[] NO_TAGS = new int[COARSE_SLOTS];

    /** Decides how far the record may grow. */
    public interface Room {
        /** Whether it may have so many bytes in all. */
        boolean allows(long bytes);
    }

    private final Room room;
    private long[] words = NO_WORDS;
    private int size;
    /** Tags that have grown coarse, each in the slot of its hash. One that lost its slot grows coarse again. */
    private int[] coarseTags = NO_TAGS;

    private List<Read> objects = List.of();
    private Set<CountRead> counts = Set.of();
    private List<IndexDefinition> coarseIndexes = List.of();
    private List<IndexDefinition> wholeIndexes = List.of();
    private @Nullable Footprint coarse;
    private int filters;

    public ReadSet(Room room) {
        this.room = room;
    }

    public void existence(Kind kind, long ref) {
        add(PackedReads.tag(PackedReads.EXISTENCE + kind.ordinal(), ANY), ref);
    }

    public void absence(Kind kind, long ref) {
        add(new ElementRead(ElementRead.Part.ABSENCE, kind, ref, ANY));
    }

    /** @param key or {@link GraphView#ANY}, for which keys there are */
    public void value(Kind kind, long ref, int key) {
        add(PackedReads.tag(PackedReads.VALUE + kind.ordinal(), key), ref);
    }

    public void label(long vertex, int label) {
        add(PackedReads.tag(PackedReads.LABEL, label), vertex);
    }

    public void edges(long vertex, Side side, int[] types) {
        addForTypes(PackedReads.EDGES + side.ordinal(), types, vertex, NONE);
    }

    public void degree(long vertex, Side side, int[] types) {
        addForTypes(PackedReads.DEGREE + side.ordinal(), types, vertex, NONE);
    }

    public void between(long vertex, Side side, int[] types, long other) {
        addForTypes(PackedReads.BETWEEN + side.ordinal(), types, vertex, other);
    }

    private void addForTypes(int what, int[] types, long vertex, long other) {
        int i = 0;
        do {
            int tag = PackedReads.tag(what, types.length == 0 ? ANY : types[i]);
            if (coarseTags[slot(tag)] != tag) {
                append(tag, vertex, other);
            }
        } while (++i < types.length);
    }

    private void add(int tag, long ref) {
        if (coarseTags[slot(tag)] != tag) {
            append(tag, ref, NONE);
        }
    }

    private static int slot(int tag) {
        return (tag + 5 * (tag >>> 24)) & COARSE_SLOTS - 1;
    }

    private void append(int tag, long ref, long other) {
        if (size + 2 > words.length) {
            makeRoom();
        }
        int at = size;
        if (other != NONE) {
            words[at++] = PackedReads.pack(PackedReads.tag(PackedReads.OTHER_END, ANY), other);
        }
        words[at] = PackedReads.pack(tag, ref);
        size = at + 1;
    }

    /** @param other the only neighbour asked about, or none */
    public void edges(long vertex, Side side, int[] types, long other, ValueFilter filter) {
        filters++;
        for (int type : types.length == 0 ? new int[] {ANY} : types) {
            add(new EdgesRead(vertex, side, type, other, false, filter));
        }
    }

    public boolean wantsFilters(boolean writes) {
        return coarse == null && (writes || filters < FILTERS_BEFORE_ANY_WRITE);
    }

    public void scan(Kind kind, int owner, @Nullable ValueFilter filter, LongSupplier lastRef) {
        add(new ScanRead(kind, owner, filter, lastRef));
    }

    /** The whole range, unless the result is told to {@linkplain SeekRead#counting count}. Null if it is covered. */
    public @Nullable SeekRead seek(
            IndexDefinition index, long vertex, Side side, IndexKeys.Bounds bounds, boolean descending) {
        for (int i = 0; i < coarseIndexes.size(); i++) {
            if (coarseIndexes.get(i) == index) {
                return null;
            }
        }
        SeekRead read = new SeekRead(index, vertex, side, bounds, descending, Long.MAX_VALUE);
        add(read);
        return read;
    }

    public void wholeIndex(IndexDefinition index) {
        if (wholeIndexes.contains(index)) {
            return;
        }
        Footprint all = new Footprint();
        index.owners().forEach(owner -> all.read(Aspect.MEMBERS, index.kind(), owner));
        index.keys().forEach(key -> all.read(Aspect.VALUES, index.kind(), key));
        all.marks().forEach(mark -> add(new CoarseRead(mark)));
        wholeIndexes = Stream.concat(wholeIndexes.stream(), Stream.of(index)).toList();
    }

    public void missingId(Kind kind, Object canonicalId) {
        if (ValueFilter.isPlain(canonicalId)) {
            add(new IdRead(kind, canonicalId));
        } else {
            coarse().add(Aspect.MEMBERS, kind);
        }
    }

    public void count(CountRead read) {
        if (counts.isEmpty()) {
            counts = new HashSet<>();
        }
        counts.add(read);
    }

    public boolean countsEdges() {
        return counts.stream().anyMatch(count -> count.kind() == Kind.EDGE);
    }

    public void indexes() {
        add(new CoarseRead(new Footprint.Mark(Aspect.INDEXES, Kind.VERTEX, ANY)));
    }

    public void variables() {
        add(new CoarseRead(new Footprint.Mark(Aspect.VARIABLES, Kind.VERTEX, ANY)));
    }

    public void allValues(Kind kind, int key) {
        new ElementRead(ElementRead.Part.VALUE, kind, 0, key).addTo(coarse());
    }

    public void allLabels() {
        new ElementRead(ElementRead.Part.LABEL, Kind.VERTEX, 0, ANY).addTo(coarse());
    }

    public void allEdges(int[] types) {
        for (int type : types.length == 0 ? new int[] {ANY} : types) {
            new EdgesRead(0, Side.BOTH, type, NONE, false, null).addTo(coarse());
        }
    }

    public void addAll(Footprint others) {
        coarse().addAll(others);
    }

    public void wholeGraph() {
        for (Kind kind : Kind.values()) {
            coarse().add(Aspect.MEMBERS, kind).add(Aspect.VALUES, kind);
        }
        coarse().add(Aspect.LABELS, Kind.VERTEX);
    }

    private void add(Read read) {
        int count = objects.size();
        if (count == 0) {
            objects = new ArrayList<>(4);
        } else if (count >= FIRST_WORDS
                && Integer.bitCount(count) == 1
                && !room.allows(bytes(words.length, 2 * count))) {
            coarsenObjects();
        }
        objects.add(read);
    }

    private static long bytes(int wordCount, int objectCount) {
        return Long.BYTES * (wordCount + (long) WORDS_PER_OBJECT * objectCount);
    }

    private Footprint coarse() {
        if (coarse == null) {
            coarse = new Footprint();
        }
        return coarse;
    }

    private void makeRoom() {
        int longer = Math.max(FIRST_WORDS, 4 * words.length);
        if (words.length < WORDS_ALWAYS_ALLOWED || (longer > 0 && room.allows(bytes(longer, objects.size())))) {
            words = Arrays.copyOf(words, longer);
        } else {
            coarsenWordsTo(words.length / 2);
        }
    }

    /**
     * Takes out the common tags, and as many of the next commonest as it must, all in one pass: a wide element gives
     * thousands of rare ones. The footprint has a read before the list loses it, so an Error in between loses nothing.
     */
    private void coarsenWordsTo(int most) {
        if (size <= most) {
            return;
        }
        Int2IntOpenHashMap listed = new Int2IntOpenHashMap();
        for (int at = 0; at < size; at++) {
            listed.addTo(tagAt(at), 1);
        }
        int[] commonestFirst = listed.keySet().toIntArray();
        IntArrays.unstableSort(commonestFirst, (one, other) -> Integer.compare(listed.get(other), listed.get(one)));
        int[] tags = coarseTags.clone();
        int left = size;
        for (int tag : commonestFirst) {
            if (left <= most && listed.get(tag) < size / COMMON_IS_ONE_IN) {
                break;
            }
            PackedReads.unpack(PackedReads.pack(tag, 0), 0).addTo(coarse());
            left -= listed.remove(tag);
            // Of two that want one slot, the commoner keeps it.
            if (tags[slot(tag)] == coarseTags[slot(tag)]) {
                tags[slot(tag)] = tag;
            }
        }
        long[] kept = new long[words.length];
        int count = 0;
        for (int at = 0; at < size; at++) {
            if (listed.containsKey(tagAt(at))) {
                kept[count++] = words[at];
            }
        }
        words = kept;
        size = count;
        coarseTags = tags;
    }

    /** The word for the other end goes with the read that follows it. */
    private int tagAt(int at) {
        return PackedReads.tagOf(words[PackedReads.isOtherEnd(words[at]) ? at + 1 : at]);
    }

    private void coarsenObjects() {
        Set<IndexDefinition> indexes = Collections.newSetFromMap(new IdentityHashMap<>());
        indexes.addAll(coarseIndexes);
        for (Read read : objects) {
            if (!(read instanceof SeekRead seek) || indexes.add(seek.index)) {
                read.addTo(coarse());
            }
        }
        coarseIndexes = List.copyOf(indexes);
        objects = new ArrayList<>();
    }

    /** Grows coarser until it lists no more than about this many reads. */
    public void coarsenTo(int reads) {
        coarsenWordsTo(reads);
        if (objects.size() > reads) {
            coarsenObjects();
        }
    }

    /** Stops at the first read for which the test fails, and returns that one. Repeats are left out where they can be. */
    @Nullable
    Read firstFailing(Predicate<Read> test) {
        LongSet seen = new LongOpenHashSet();
        for (int at = 0; at < size; at++) {
            if (!PackedReads.isOtherEnd(words[at]) && (PackedReads.isBetween(words[at]) || seen.add(words[at]))) {
                Read read = PackedReads.unpack(words[at], at == 0 ? 0 : words[at - 1]);
                if (!test.test(read)) {
                    return read;
                }
            }
        }
        List<Read> rest = new ArrayList<>(counts);
        rest.addAll(objects);
        if (coarse != null) {
            coarse.marks().forEach(mark -> rest.add(new CoarseRead(mark)));
        }
        for (Read read : rest) {
            if (!test.test(read)) {
                return read;
            }
        }
        return null;
    }

    /** For each read that chose elements by their keys: those keys, and for edges those of their ends. */
    public record Criterion(Kind kind, List<Integer> keys, List<Integer> neighbourKeys) {}

    public Set<Criterion> criteria() {
        Set<Criterion> criteria = new HashSet<>(0);
        IndexDefinition last = null;
        for (Read read : objects) {
            if (read instanceof SeekRead seek) { // A load seeks one index thousands of times.
                if (seek.index != last) {
                    criteria.add(new Criterion(seek.index.kind(), seek.index.keys(), List.of()));
                }
                last = seek.index;
            } else if (read instanceof ScanRead scan) {
                addCriteria(criteria, scan.kind(), scan.filter());
            } else if (read instanceof EdgesRead edges) {
                addCriteria(criteria, Kind.EDGE, edges.filter());
            }
        }
        for (CountRead count : counts) {
            if (count.token() != ANY && count.question() != CountRead.Question.OTHER_ENDS) {
                criteria.add(new Criterion(count.kind(), List.of(count.token()), List.of()));
            }
        }
        return criteria;
    }

    /** Depends on the edges that were filtered by their neighbours, whether or not the neighbour passed. */
    public void widenNeighbourFilters() {
        for (Read read : List.copyOf(objects)) {
            if (read instanceof EdgesRead edges
                    && edges.filter() != null
                    && !keys(edges.filter(), true).isEmpty()) {
                List<ValueFilter.Condition> onEdge = edges.filter().conditions().stream()
                        .filter(condition -> !condition.ofNeighbour())
                        .toList();
                ValueFilter wider = onEdge.isEmpty() ? null : new ValueFilter(onEdge);
                add(new EdgesRead(edges.vertex(), edges.side(), edges.type(), edges.other(), false, wider));
            }
        }
    }

    private static void addCriteria(Set<Criterion> criteria, Kind kind, @Nullable ValueFilter filter) {
        if (filter != null) {
            criteria.add(new Criterion(kind, keys(filter, false), keys(filter, true)));
        }
    }

    private static List<Integer> keys(ValueFilter filter, boolean ofNeighbour) {
        return filter.conditions().stream()
                .filter(condition -> condition.ofNeighbour() == ofNeighbour)
                .map(ValueFilter.Condition::key)
                .toList();
    }

    public Footprint footprint() {
        Footprint footprint = new Footprint();
        firstFailing(read -> {
            read.addTo(footprint);
            return true;
        });
        return footprint;
    }
}
