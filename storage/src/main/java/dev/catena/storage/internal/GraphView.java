package dev.catena.storage.internal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads: one snapshot, overlaid with the transaction's own writes.
 *
 * <p>An element has three names. Its <b>ref</b> is its record number: small, dense, free to obtain, and meaningful
 * only inside one transaction. Its <b>handle</b> adds the record's generation, so it names that element in any
 * transaction and never another. Its <b>id</b> is what users see: the value supplied at creation, or else the handle.
 *
 * <p>Asking for the labels, ends, properties or edges of an element that does not exist throws {@link
 * ElementRemovedException}. Where types are given as an array, an empty one means every type, and a type given twice
 * counts once.
 */
public interface GraphView {
    /** No element. */
    long NONE = -1;

    /** Every label, or every type. */
    int ANY = -2;

    int[] ALL_TYPES = {};

    /** What {@link #value} gives for a key that is not there; null is a storable value. */
    Object ABSENT = new Object();

    /** What {@link #value} gives for a vertex key with more than one value. */
    Object SEVERAL = new Object();

    // Identity

    boolean exists(Kind kind, long ref);

    long handle(Kind kind, long ref);

    /** The ref behind a handle, or {@link #NONE} if that element is gone. */
    long resolve(Kind kind, long handle);

    Object id(Kind kind, long ref);

    /** The element with an id, or {@link #NONE}. Numbers match by value, whatever their class. */
    long find(Kind kind, Object id);

    /** False if every id of this kind is its element's handle, so that {@link #id} need not be asked. */
    boolean hasSuppliedIds(Kind kind);

    /** Every ref is below this number. */
    long refLimit(Kind kind);

    // Elements

    /** In the order given; possibly none. The array is shared and must not be changed. */
    int[] labels(long vertex);

    boolean hasLabel(long vertex, int label);

    int type(long edge);

    long source(long edge);

    long target(long edge);

    /** The keys that an element has, in the order first set. */
    int[] keys(Kind kind, long ref);

    /** The key's value, {@link #ABSENT} or {@link #SEVERAL}. No other property is decoded. */
    @Nullable
    Object value(Kind kind, long ref, int key);

    /** The key's numbers as a vector; null if it has anything else, or nothing. */
    float @Nullable [] vector(Kind kind, long ref, int key);

    /** All of a vertex key's values, with their ids and meta-properties. */
    List<VertexValue> values(long vertex, int key);

    /** Where a vertex key's first value with this id stands, or -1. A place is good until the next write to the key. */
    int placeOfId(long vertex, int key, Object id);

    /** As {@link #placeOfId}, for the first value that is the same, in whatever class. */
    int placeOfValue(long vertex, int key, @Nullable Object value);

    VertexValue valueAt(long vertex, int key, int place);

    // Scans and counts

    /** The vertices with a label or the edges of a type, reading no others; or all, for {@link #ANY}. In ref order. */
    RefCursor scan(Kind kind, int labelOrType);

    /** The same elements, for a caller to whom only some matter. */
    RefCursor scan(Kind kind, int labelOrType, ValueFilter filter);

    /** Up to so many stored elements with a label or type, evenly spread. For estimates: some may be gone. */
    long[] sample(Kind kind, int labelOrType, int most);

    /** Exact, without a scan. */
    long count(Kind kind, int labelOrType);

    /** As {@link #count}, but no read, and it may leave out writes that are few beside that number. */
    long estimateCount(Kind kind, int labelOrType);

    /** How many elements with a label or type have a key. Exact, without a scan of stored elements. */
    long countWithKey(Kind kind, int labelOrType, int key);

    /** True only if every element with a key has one of these labels or types. */
    boolean keyOnlyOn(Kind kind, int[] labelsOrTypes, int key);

    /** Whether every element with a label or type has a key. */
    boolean allHaveKey(Kind kind, int labelOrType, int key);

    /** Whether every element has this label or type. */
    boolean allHave(Kind kind, int labelOrType);

    /** True only if every edge of a type lies on one side of a vertex with this label. */
    boolean allEndsHave(int label, int type, Side side);

    /** Whether a unique index had duplicates left from format 1 when the store was opened. */
    boolean holdsDuplicates(String indexName);

    /** Whether any vertex has several values for a key. */
    boolean isMultiValued(int key);

    /** How many edges of a type lie on one side of vertices with a label. Exact, but for uncommitted writes. */
    long estimateEdges(int label, int type, Side side);

    /** How many edges of a type lie on one side of vertices with a label; negative if writes keep that from being known. */
    long countEdges(int label, int type, Side side);

    /** Every list of labels that a vertex may have. The arrays must not be changed. */
    List<int[]> labelSets();

    // Adjacency

    /** Reads only the groups asked for on a dense vertex, and only the side asked for on a sparse one. */
    EdgeCursor edges(long vertex, Side side, int[] types);

    /** The same, but it may use again a cursor that the caller has done with. */
    EdgeCursor edges(long vertex, Side side, int[] types, EdgeCursor spent);

    /** Edges on one side of {@code vertex} that lead to {@code other}: the smaller degree, or log d if one is dense. */
    EdgeCursor edgesBetween(long vertex, Side side, int[] types, long other);

    /** The same edges, for a caller to whom only some matter. */
    EdgeCursor edgesBetween(long vertex, Side side, int[] types, long other, ValueFilter filter);

    /**
     * One group in (neighbour, edge) order, starting after that pair; {@link #NONE} twice starts at the beginning. The
     * order holds across transactions and restarts, dense or not, so a pair is a paging position.
     */
    EdgeCursor edgesAfter(long vertex, Side side, int type, long neighbour, long edge);

    /** Exact. It reads a dense vertex's groups, and for given types a sparse vertex's short chain. */
    long degree(long vertex, Side side, int[] types);

    /** An upper bound of {@link #degree} that never walks a chain, and is what {@link #edges} costs. */
    long expansionCost(long vertex, Side side, int[] types);

    /** The groups that are not empty, by type and then side, whether or not the vertex is dense. */
    List<Group> groups(long vertex);

    /** Whether the snapshot keeps this vertex's edges in groups. */
    boolean isDense(long vertex);

    RefCursor denseVertices();

    /**
     * A hint that these vertices' edges are about to be read. Walking one chain waits for memory at every edge; this
     * walks many side by side, so that the waits overlap. With a null side, only the vertices themselves are meant. It
     * does no I/O, counts no records, and pays best for some dozens of vertices at a time.
     */
    void prefetch(long[] vertices, int from, int to, @Nullable Side side);

    // Indexes

    /** The usable indexes. It is the same list object for as long as no index is created or dropped. */
    List<IndexDefinition> indexes();

    IndexCursor seek(IndexDefinition index, KeyRange range, boolean descending);

    /** An ascending {@link #seek} for each range. Some dozens together take a fraction of the time that they would one by one. */
    IndexCursor[] seekEach(IndexDefinition index, List<KeyRange> ranges);

    /** One vertex's edges on one side ({@link Side#OUT} or {@link Side#IN}) through a per-vertex index. */
    IndexCursor seek(IndexDefinition index, long vertex, Side side, KeyRange range, boolean descending);

    /** About how many stored entries a range holds, from two descents of the tree; exact when they are few. */
    long estimate(IndexDefinition index, KeyRange range);

    /** The best hits in a ranked index, best first. It is a read of all that the index holds, since any of it bears on the answer.
     *
     * @throws IllegalArgumentException if the query is malformed, or not for this index
     */
    List<Hit> search(IndexDefinition index, SearchRequest request);

    /** How many vectors of some length a vector index holds; negative if writes keep that from being known. */
    long countVectors(IndexDefinition index, int dimensions);

    // The rest

    Map<String, Object> variables();

    /** Records and index entries read so far, the transaction's own included. Tests and profiles measure cost by it. */
    long recordsRead();
}
