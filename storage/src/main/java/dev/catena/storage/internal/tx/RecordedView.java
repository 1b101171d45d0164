package dev.catena.storage.internal.tx;

import dev.catena.storage.Isolation;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.ValueFilter;
import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.isolation.CountRead;
import dev.catena.storage.internal.isolation.CountRead.Question;
import dev.catena.storage.internal.isolation.ReadSet;
import dev.catena.storage.internal.kind.IndexView;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Records each read on its way. What never changes about an element (its id, type and ends) needs no record, since the
 * element was found by a read that has one.
 */
abstract class RecordedView extends SnapshotView implements Transaction {
    /** Null under snapshot isolation. */
    @Nullable
    ReadSet reads;

    /** Whether it has asked something whose answer may have taken no record to find, such as a count or a miss. */
    boolean hasAsked;

    final ReadSetBudget readBudget;
    private @Nullable GraphView unrecorded;

    RecordedView(StoredGraph stored, Schema schema, ValueCodec codec, Concurrency concurrency) {
        super(stored, schema, codec);
        this.readBudget = new ReadSetBudget(concurrency.readBudget());
        if (concurrency.isolation() == Isolation.SERIALIZABLE) {
            reads = new ReadSet(readBudget);
        }
    }

    @Override
    public Isolation isolation() {
        return reads != null ? Isolation.SERIALIZABLE : Isolation.SNAPSHOT;
    }

    @Override
    public void setIsolation(Isolation level) {
        view.checkOpen();
        if (level == Isolation.SNAPSHOT) {
            reads = null;
        } else if (reads == null && (hasAsked || recordsRead() > 0)) {
            throw new IllegalStateException("This transaction has already read under snapshot isolation, so it cannot"
                    + " become serializable. Choose " + StoreOptions.ISOLATION + " before its first read");
        } else if (reads == null) {
            reads = new ReadSet(readBudget);
        }
    }

    @Override
    public GraphView unrecorded() {
        if (unrecorded == null) {
            unrecorded = new SnapshotView(view, schema, codec);
        }
        return unrecorded;
    }

    @Override
    public boolean wantsFilters() {
        return reads != null && reads.wantsFilters(readBudget.expectsWrites);
    }

    @Override
    public void expectWrites() {
        readBudget.expectsWrites = true;
    }

    @Override
    public boolean wantsNarrowReads() {
        return readBudget.expectsWrites && wantsFilters();
    }

    @Override
    public void noteIndexes() {
        if (reads != null) {
            reads.indexes();
        }
    }

    @Override
    public void noteWholeGraph() {
        hasAsked = true;
        if (reads != null) {
            reads.wholeGraph();
        }
    }

    boolean expectsWrites() {
        return readBudget.expectsWrites;
    }

    @Override
    public final void noteExists(Kind kind, long ref) {
        if (reads != null) {
            reads.existence(kind, ref);
        }
    }

    @Override
    public final void noteValue(Kind kind, long ref, int key) {
        if (reads != null) {
            reads.value(kind, ref, key);
        }
    }

    @Override
    public final boolean exists(Kind kind, long ref) {
        if (reads != null) {
            reads.existence(kind, ref);
        }
        return super.exists(kind, ref);
    }

    @Override
    public final long resolve(Kind kind, long handle) {
        hasAsked = true;
        long ref = super.resolve(kind, handle);
        if (reads != null && ref == NONE) {
            reads.absence(kind, Layout.refOf(stored.toRaw(kind, handle)));
        } else if (reads != null) {
            reads.existence(kind, ref);
        }
        return ref;
    }

    @Override
    final long lookUp(Kind kind, Object canonicalId) {
        hasAsked = true;
        long ref = super.lookUp(kind, canonicalId);
        if (reads != null && ref == NONE) {
            reads.missingId(kind, canonicalId);
        } else if (reads != null) {
            reads.existence(kind, ref);
        }
        return ref;
    }

    @Override
    public final int[] labels(long vertex) {
        if (reads != null) {
            reads.label(vertex, ANY);
        }
        return super.labels(vertex);
    }

    @Override
    public final boolean hasLabel(long vertex, int label) {
        if (reads != null) {
            reads.label(vertex, label);
        }
        return super.hasLabel(vertex, label);
    }

    @Override
    public final int[] keys(Kind kind, long ref) {
        if (reads != null) {
            reads.value(kind, ref, ANY);
        }
        return super.keys(kind, ref);
    }

    @Override
    public final @Nullable Object value(Kind kind, long ref, int key) {
        if (reads != null) {
            reads.value(kind, ref, key);
        }
        return super.value(kind, ref, key);
    }

    @Override
    public final List<VertexValue> values(long vertex, int key) {
        if (reads != null) {
            reads.value(Kind.VERTEX, vertex, key);
        }
        return super.values(vertex, key);
    }

    @Override
    public final int placeOfId(long vertex, int key, Object id) {
        if (reads != null) {
            reads.value(Kind.VERTEX, vertex, key);
        }
        return super.placeOfId(vertex, key, id);
    }

    @Override
    public final int placeOfValue(long vertex, int key, @Nullable Object value) {
        if (reads != null) {
            reads.value(Kind.VERTEX, vertex, key);
        }
        return super.placeOfValue(vertex, key, value);
    }

    @Override
    public final VertexValue valueAt(long vertex, int key, int place) {
        if (reads != null) {
            reads.value(Kind.VERTEX, vertex, key);
        }
        return super.valueAt(vertex, key, place);
    }

    @Override
    final ScanCursor openScan(Kind kind, int labelOrType, @Nullable ValueFilter filter) {
        hasAsked = true;
        ScanCursor cursor = super.openScan(kind, labelOrType, filter);
        if (reads != null) {
            reads.scan(kind, labelOrType, filter, cursor::lastRefSeen);
        }
        return cursor;
    }

    @Override
    public final long count(Kind kind, int labelOrType) {
        if (reads != null) {
            reads.count(new CountRead(Question.MEMBERS, kind, List.of(labelOrType), ANY));
        }
        hasAsked = true;
        return super.count(kind, labelOrType);
    }

    @Override
    public final long countWithKey(Kind kind, int labelOrType, int key) {
        if (reads != null) {
            reads.count(new CountRead(Question.WITH_KEY, kind, List.of(labelOrType), key));
        }
        hasAsked = true;
        return super.countWithKey(kind, labelOrType, key);
    }

    @Override
    public final long countEdges(int label, int type, Side side) {
        if (reads != null) {
            reads.count(new CountRead(Question.MEMBERS, Kind.EDGE, List.of(type), ANY));
            reads.count(new CountRead(Question.OTHER_ENDS, Kind.EDGE, List.of(label, side.ordinal()), type));
        }
        hasAsked = true;
        return super.countEdges(label, type, side);
    }

    @Override
    final boolean isNone(CountRead exceptions) {
        hasAsked = true;
        boolean none = super.isNone(exceptions);
        if (reads != null && none) {
            reads.count(exceptions);
        }
        return none;
    }

    @Override
    public final EdgeCursor edges(long vertex, Side side, int[] types) {
        if (reads != null) {
            reads.edges(vertex, side, types);
        }
        return super.edges(vertex, side, types);
    }

    @Override
    public final EdgeCursor edges(long vertex, Side side, int[] types, EdgeCursor spent) {
        if (reads != null) {
            reads.edges(vertex, side, types);
        }
        return super.edges(vertex, side, types, spent);
    }

    @Override
    public final EdgeCursor edgesBetween(long vertex, Side side, int[] types, long other) {
        if (reads != null) {
            reads.between(vertex, side, types, other);
        }
        return super.edgesBetween(vertex, side, types, other);
    }

    @Override
    public final EdgeCursor edgesBetween(long vertex, Side side, int[] types, long other, ValueFilter filter) {
        if (reads != null) {
            reads.edges(vertex, side, types, other, filter);
        }
        return super.edgesBetween(vertex, side, types, other, filter);
    }

    @Override
    public final EdgeCursor edgesAfter(long vertex, Side side, int type, long neighbour, long edge) {
        if (reads != null) {
            reads.edges(vertex, side, new int[] {type});
        }
        return super.edgesAfter(vertex, side, type, neighbour, edge);
    }

    @Override
    public final long degree(long vertex, Side side, int[] types) {
        if (reads != null && view.pending != null && view.pending.writes.vertices.anyRemoved) {
            // The answer leaves out the edges to removed vertices, so it matters which edges there are.
            reads.edges(vertex, side, types);
        } else if (reads != null) {
            reads.degree(vertex, side, types);
        }
        return super.degree(vertex, side, types);
    }

    @Override
    public final List<Group> groups(long vertex) {
        if (reads != null) {
            reads.edges(vertex, Side.BOTH, ALL_TYPES);
        }
        return super.groups(vertex);
    }

    @Override
    public final RefCursor denseVertices() {
        if (reads != null) {
            reads.scan(Kind.EDGE, ANY, null, () -> Long.MAX_VALUE);
        }
        hasAsked = true;
        return super.denseVertices();
    }

    @Override
    final IndexSeeks seeks(IndexDefinition index) {
        hasAsked = true;
        return new IndexSeeks(view, schema, codec, index, reads);
    }

    @Override
    public final Map<String, Object> variables() {
        if (reads != null) {
            reads.variables();
        }
        hasAsked = true;
        return super.variables();
    }

    @Override
    final IndexView ranked(IndexDefinition index) {
        if (reads != null) {
            reads.wholeIndex(index);
        }
        hasAsked = true;
        return super.ranked(index);
    }

    @Override
    public final float @Nullable [] vector(Kind kind, long ref, int key) {
        noteValue(kind, ref, key);
        return super.vector(kind, ref, key);
    }
}
