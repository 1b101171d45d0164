package dev.catena.storage.internal.tx;

import dev.catena.storage.LimitException;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.Hit;
import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.SearchRequest;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.ValueFilter;
import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.internal.apply.Changes;
import dev.catena.storage.internal.catalog.LabelSets;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.graph.Prefetch;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.isolation.CountRead;
import dev.catena.storage.internal.isolation.CountRead.Question;
import dev.catena.storage.internal.kind.EntryDiff;
import dev.catena.storage.internal.kind.IndexKinds;
import dev.catena.storage.internal.kind.IndexTree;
import dev.catena.storage.internal.kind.IndexView;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.ElementRecord;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.value.ValueCodec;
import dev.catena.storage.internal.value.Values;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The reading half of a transaction. It only routes each question to the class that can answer it. */
class SnapshotView implements GraphView {
    private static final int WRITES_WORTH_A_LOOK = 256;
    private static final int ELEMENTS_THAT_HIDE_A_WRITE = 16;

    final OverlaidElements view;
    final StoredGraph stored;
    final Schema schema;
    final ValueCodec codec;

    SnapshotView(StoredGraph stored, Schema schema, ValueCodec codec) {
        this(new OverlaidElements(stored), schema, codec);
    }

    SnapshotView(OverlaidElements view, Schema schema, ValueCodec codec) {
        this.view = view;
        this.stored = view.stored;
        this.schema = schema;
        this.codec = codec;
    }

    @Override
    public boolean exists(Kind kind, long ref) {
        return view.exists(kind, ref);
    }

    @Override
    public final long handle(Kind kind, long ref) {
        Change change = view.liveChange(kind, ref);
        return stored.fromRaw(kind, change != null ? change.handle : stored.rawHandle(kind, ref));
    }

    @Override
    public long resolve(Kind kind, long handle) {
        view.checkOpen();
        if (view.pending == null) {
            return stored.resolve(kind, handle);
        }
        long ref = Layout.refOf(stored.toRaw(kind, handle));
        return view.exists(kind, ref) && handle(kind, ref) == handle ? ref : NONE;
    }

    @Override
    public final Object id(Kind kind, long ref) {
        ByteReader supplied = suppliedId(kind, ref);
        return supplied != null ? Objects.requireNonNull(codec.read(supplied)) : (Object) handle(kind, ref);
    }

    private @Nullable ByteReader suppliedId(Kind kind, long ref) {
        return hasSuppliedIds(kind) ? view.payload(kind, ref, BlockReader.ID_KEY) : null;
    }

    @Override
    public final long find(Kind kind, Object id) {
        try {
            return lookUp(kind, SuppliedIds.canonical(id, codec));
        } catch (IllegalArgumentException | LimitException unstorable) {
            stored.pages.checkNotExpired();
            return NONE;
        }
    }

    long lookUp(Kind kind, Object canonicalId) {
        return findCanonical(kind, canonicalId);
    }

    final long findCanonical(Kind kind, Object id) {
        view.checkOpen();
        Pending pending = view.pending;
        if (pending != null) {
            ChangeTable changes = pending.writes.table(kind);
            Change own = changes.bySuppliedId.get(Values.withoutZoneNames(id));
            if (own != null && own.live()) {
                return own.ref();
            }
            own = id instanceof Long handle ? changes.get(Layout.refOf(stored.toRaw(kind, handle))) : null;
            if (own != null
                    && own.created
                    && own.live()
                    && id.equals(stored.fromRaw(kind, own.handle))
                    && suppliedId(kind, own.ref()) == null) {
                return own.ref();
            }
        }
        long ref = SuppliedIds.find(stored, kind, id);
        return ref == NONE || view.removedByNow(kind, ref) ? NONE : ref;
    }

    @Override
    public final boolean hasSuppliedIds(Kind kind) {
        return stored.hasSuppliedIds(kind)
                || (view.pending != null
                        && !view.pending.writes.table(kind).bySuppliedId.isEmpty());
    }

    @Override
    public final long refLimit(Kind kind) {
        return Math.max(
                stored.records(kind).limit(), view.pending == null ? 0 : view.pending.writes.table(kind).refLimit);
    }

    @Override
    public int[] labels(long vertex) {
        return view.labels(vertex);
    }

    @Override
    public boolean hasLabel(long vertex, int label) {
        return view.hasOwner(Kind.VERTEX, vertex, label);
    }

    @Override
    public final int type(long edge) {
        return view.type(edge);
    }

    @Override
    public final long source(long edge) {
        return view.end(edge, Side.OUT);
    }

    @Override
    public final long target(long edge) {
        return view.end(edge, Side.IN);
    }

    @Override
    public int[] keys(Kind kind, long ref) {
        return view.keys(kind, ref);
    }

    @Override
    public @Nullable Object value(Kind kind, long ref, int key) {
        view.checkOpen();
        if (view.pending == null) {
            ElementRecord record = stored.record(kind, ref);
            int start = record.inlinePayload(key);
            if (start != BlockReader.TAKES_A_READER) {
                return start == BlockReader.ABSENT ? ABSENT : Payloads.single(kind, record.page(), start, codec);
            }
            return valueOf(kind, stored.payloadOf(record, key));
        }
        return valueOf(kind, view.payloadHead(kind, ref, key));
    }

    private @Nullable Object valueOf(Kind kind, @Nullable ByteReader payload) {
        return payload == null ? ABSENT : Payloads.single(kind, payload.array(), payload.position(), codec);
    }

    @Override
    public List<VertexValue> values(long vertex, int key) {
        ByteReader payload = view.payload(Kind.VERTEX, vertex, key);
        return payload == null ? List.of() : Payloads.read(payload, codec);
    }

    @Override
    public int placeOfId(long vertex, int key, Object id) {
        return view.valueList(vertex, key, codec).find(ValueList.Part.ID, id);
    }

    @Override
    public int placeOfValue(long vertex, int key, @Nullable Object value) {
        return view.valueList(vertex, key, codec).find(ValueList.Part.VALUE, value);
    }

    @Override
    public VertexValue valueAt(long vertex, int key, int place) {
        return view.valueList(vertex, key, codec).get(place);
    }

    @Override
    public final RefCursor scan(Kind kind, int labelOrType) {
        return openScan(kind, labelOrType, null);
    }

    @Override
    public final RefCursor scan(Kind kind, int labelOrType, ValueFilter filter) {
        return openScan(kind, labelOrType, filter);
    }

    @Override
    public final long[] sample(Kind kind, int labelOrType, int most) {
        view.checkOpen();
        return new MemberCursor(stored.pages, kind, labelOrType, 0)
                .sample(stored.counter(Counters.elements(kind, labelOrType)), most);
    }

    ScanCursor openScan(Kind kind, int labelOrType, @Nullable ValueFilter filter) {
        return new ScanCursor(view, kind, labelOrType);
    }

    @Override
    public long count(Kind kind, int labelOrType) {
        return counter(Counters.elements(kind, labelOrType));
    }

    @Override
    public final long estimateCount(Kind kind, int labelOrType) {
        long key = Counters.elements(kind, labelOrType);
        long committed = storedCounter(key);
        Pending pending = view.pending;
        // The first exact count reads each element that was written.
        boolean isNear = pending == null
                || (pending.writes.removedHubs.isEmpty()
                        && pending.writes.table(kind).inOrder.size() <= committed / ELEMENTS_THAT_HIDE_A_WRITE);
        return isNear ? committed : counter(key);
    }

    @Override
    public long countWithKey(Kind kind, int labelOrType, int key) {
        return counter(Counters.withKey(kind, labelOrType, key));
    }

    @Override
    public final boolean keyOnlyOn(Kind kind, int[] labelsOrTypes, int key) {
        List<Integer> owners = labelsOrTypes.length == 1
                ? List.of(labelsOrTypes[0])
                : Arrays.stream(labelsOrTypes).distinct().boxed().toList();
        if (kind == Kind.VERTEX
                && owners.size() > 1
                && stored.names
                        .labelSets()
                        .anyHasTwoOf(owners.stream().mapToInt(Integer::intValue).toArray())) {
            // The counts of labels that may overlap cannot be added up.
            return owners.stream().anyMatch(owner -> keyOnlyOn(kind, new int[] {owner}, key));
        }
        return isNone(new CountRead(Question.WITH_KEY_OUTSIDE, kind, owners, key));
    }

    @Override
    public final boolean allHaveKey(Kind kind, int labelOrType, int key) {
        return isNone(new CountRead(Question.WITHOUT_KEY, kind, List.of(labelOrType), key));
    }

    @Override
    public final boolean allHave(Kind kind, int labelOrType) {
        return isNone(new CountRead(Question.OUTSIDE, kind, List.of(labelOrType), ANY));
    }

    @Override
    public final boolean allEndsHave(int label, int type, Side side) {
        return side == Side.BOTH
                ? allEndsHave(label, type, Side.OUT) && allEndsHave(label, type, Side.IN)
                : ownEndsHave(label, type, side)
                        && isNone(new CountRead(Question.OTHER_ENDS, Kind.EDGE, List.of(label, side.ordinal()), type));
    }

    /** The counts of edges at a label leave out this transaction's writes, so a few of those are looked at. */
    private boolean ownEndsHave(int label, int type, Side side) {
        if (view.pending == null) {
            return true;
        }
        WriteSet writes = view.pending.writes;
        return writes.vertices.inOrder.size() + writes.edges.inOrder.size() <= WRITES_WORTH_A_LOOK
                && writes.removedHubs.isEmpty()
                && writes.vertices.inOrder.stream()
                        .allMatch(vertex -> vertex.created || vertex.labelSet == Changes.SAME_LABELS)
                && writes.edges.inOrder.stream()
                        .filter(edge -> edge.created && edge.live() && edge.type == type)
                        .allMatch(edge -> hasLabel(side == Side.OUT ? edge.source : edge.target, label));
    }

    @Override
    public final boolean holdsDuplicates(String indexName) {
        StoredIndex index = schema.readyByName(indexName);
        return index != null && index.holdsDuplicates();
    }

    @Override
    public final boolean isMultiValued(int key) {
        return !isNone(new CountRead(Question.MULTI_VALUED, Kind.VERTEX, List.of(), key));
    }

    /** Whether a rule has no exception. Where it has one, callers take the long way, and rely on nothing. */
    boolean isNone(CountRead exceptions) {
        return exceptions.answer(exceptions.question() == Question.OTHER_ENDS ? this::storedCounter : this::counter)
                == 0;
    }

    private long storedCounter(long key) {
        view.checkOpen();
        return stored.counter(key);
    }

    private long counter(long key) {
        view.checkOpen();
        return stored.counter(key)
                + (view.pending == null ? 0 : view.pending.counts().delta(key));
    }

    @Override
    public final long estimateEdges(int label, int type, Side side) {
        view.checkOpen();
        if (side == Side.BOTH) {
            return estimateEdges(label, type, Side.OUT) + estimateEdges(label, type, Side.IN);
        }
        return stored.counter(label == ANY ? Counters.elements(Kind.EDGE, type) : Counters.edgesAt(label, type, side));
    }

    @Override
    public long countEdges(int label, int type, Side side) {
        return view.pending == null ? estimateEdges(label, type, side) : -1;
    }

    @Override
    public final List<int[]> labelSets() {
        LabelSets sets = stored.names.labelSets();
        return IntStream.range(0, sets.size()).mapToObj(sets::labels).toList();
    }

    @Override
    public EdgeCursor edges(long vertex, Side side, int[] types) {
        return OverlaidAdjacency.edges(view, vertex, side, types);
    }

    @Override
    public EdgeCursor edges(long vertex, Side side, int[] types, EdgeCursor spent) {
        view.checkOpen();
        boolean reused = view.pending == null
                && spent instanceof OverlaidEdgeCursor cursor
                && cursor.restart(view, vertex, side, types);
        return reused ? spent : OverlaidAdjacency.edges(view, vertex, side, types);
    }

    @Override
    public EdgeCursor edgesBetween(long vertex, Side side, int[] types, long other) {
        return OverlaidAdjacency.between(view, vertex, side, types, other);
    }

    @Override
    public EdgeCursor edgesBetween(long vertex, Side side, int[] types, long other, ValueFilter filter) {
        return OverlaidAdjacency.between(view, vertex, side, types, other);
    }

    @Override
    public EdgeCursor edgesAfter(long vertex, Side side, int type, long neighbour, long edge) {
        return OverlaidAdjacency.after(view, vertex, side, type, neighbour, edge);
    }

    @Override
    public long degree(long vertex, Side side, int[] types) {
        return OverlaidAdjacency.degree(view, vertex, side, types);
    }

    @Override
    public final long expansionCost(long vertex, Side side, int[] types) {
        return OverlaidAdjacency.expansionCost(view, vertex, side, types);
    }

    @Override
    public List<Group> groups(long vertex) {
        return OverlaidAdjacency.groups(view, vertex);
    }

    @Override
    public final boolean isDense(long vertex) {
        return !view.isNew(Kind.VERTEX, vertex) && stored.vertex(vertex).dense();
    }

    @Override
    public RefCursor denseVertices() {
        return new ScanCursor(view, Kind.VERTEX, MemberCursor.DENSE);
    }

    @Override
    public final void prefetch(long[] vertices, int from, int to, @Nullable Side side) {
        view.checkOpen();
        Prefetch.chains(stored, vertices, from, to, side);
    }

    @Override
    public final List<IndexDefinition> indexes() {
        return schema.usable();
    }

    @Override
    public final IndexCursor seek(IndexDefinition index, KeyRange range, boolean descending) {
        return seeks(index).seek(range, descending, mayRepeat(index, range));
    }

    @Override
    public final IndexCursor[] seekEach(IndexDefinition index, List<KeyRange> ranges) {
        return seeks(index).seekEach(ranges, range -> mayRepeat(index, range));
    }

    IndexSeeks seeks(IndexDefinition index) {
        return new IndexSeeks(view, schema, codec, index, null);
    }

    @Override
    public final List<Hit> search(IndexDefinition index, SearchRequest request) {
        return IndexKinds.of(index.type()).search(ranked(index), request);
    }

    @Override
    public final long countVectors(IndexDefinition index, int dimensions) {
        IndexView contents = ranked(index);
        boolean hidesEdges =
                index.kind() == Kind.EDGE && view.pending != null && !view.pending.writes.removedHubs.isEmpty();
        return hidesEdges ? -1 : IndexKinds.of(index.type()).countVectors(contents, dimensions);
    }

    IndexView ranked(IndexDefinition index) {
        IndexTree tree = new IndexTree(stored, view, IndexSeeks.find(view, schema, index));
        EntryDiff own = view.pending == null
                ? EntryDiff.NONE
                : view.pending.ranked(index).diff();
        return new IndexView(tree, own, ref -> !view.removedByNow(index.kind(), ref), refLimit(index.kind()));
    }

    @Override
    public float @Nullable [] vector(Kind kind, long ref, int key) {
        return Payloads.vector(kind, view.payload(kind, ref, key));
    }

    private boolean mayRepeat(IndexDefinition index, KeyRange range) {
        if (range.piece() != null) {
            return true;
        } else if (index.kind() == Kind.EDGE) {
            return false;
        }
        // Remembering the few hits of a unique key is cheaper than asking whether that is needed.
        if (index.unique() && range.equal().size() == index.keys().size()) {
            return true;
        }
        boolean mine = view.pending != null && view.pending.writes.setsSeveralValues;
        for (int key : index.keys()) {
            if (mine || stored.counter(Counters.multiValued(key)) > 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public final IndexCursor seek(IndexDefinition index, long vertex, Side side, KeyRange range, boolean descending) {
        return seeks(index).seek(vertex, side, range, descending);
    }

    @Override
    public final long estimate(IndexDefinition index, KeyRange range) {
        return seeks(index).estimate(range);
    }

    @Override
    public Map<String, Object> variables() {
        view.checkOpen();
        Map<String, byte[]> encoded = new LinkedHashMap<>(schema.variables());
        if (view.pending != null) {
            encoded.putAll(view.pending.writes.variables);
        }
        Map<String, Object> variables = new LinkedHashMap<>();
        encoded.forEach((name, value) -> {
            if (value.length > 0 && !name.equals(Schema.REPLICA_STATE)) {
                variables.put(name, Objects.requireNonNull(codec.read(new ByteReader(value))));
            }
        });
        return variables;
    }

    @Override
    public final long recordsRead() {
        return stored.pages.recordsRead();
    }
}
