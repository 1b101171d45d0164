package dev.catena.storage.internal.tx;

import static dev.catena.storage.internal.GraphView.ANY;

import dev.catena.storage.DuplicateException;
import dev.catena.storage.Isolation;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.UnknownOutcomeException;
import dev.catena.storage.internal.AdjacencyReader;
import dev.catena.storage.internal.ChangeCursor;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.commit.CommitRequest;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.isolation.KnownNames;
import dev.catena.storage.internal.isolation.ReadSet;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.record.Stamp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A transaction for one thread at a time. Until it commits it holds a pin on its snapshot, and nothing else shared. */
public final class StoreTransaction extends RecordedView implements Transaction {
    private static final int BYTES_PER_GUARD = 32;
    private static final int BYTES_PER_PROBE = 256;
    private static final int BYTES_PER_PROBED_VALUE = 80;

    /** Made beforehand, for when there is no memory to say more. */
    private static final UnknownOutcomeException UNKNOWN_OUTCOME = new UnknownOutcomeException(
            "The commit's outcome is unknown: the JVM ran out of memory or stack while it was being logged."
                    + " Read before you write it again",
            null);

    private final Core core;
    private final Snapshot snapshot;
    /** The committer may let go of the snapshot while this transaction's own thread does. */
    private final AtomicBoolean pinned = new AtomicBoolean(true);

    /** Set during a write, and so left set by an Error that stops one half way. */
    private boolean writing;

    private final ReadRoom readRoom;
    final KnownNames knownNames;
    private @Nullable ElementWriter writer;
    private @Nullable GraphView unrecorded;
    private @Nullable CacheUse cacheUse;
    private long writeCount;

    @Nullable
    String user;

    public static StoreTransaction begin(Core core) {
        return on(core, core.snapshots().pin());
    }

    private static StoreTransaction on(Core core, Snapshot pinnedSnapshot) {
        try {
            return new StoreTransaction(core, pinnedSnapshot);
        } catch (Error e) {
            pinnedSnapshot.unpin();
            throw e;
        }
    }

    private StoreTransaction(Core core, Snapshot pinnedSnapshot) {
        super(
                new StoredGraph(core.snapshots().reader(pinnedSnapshot), core.names(), core.packed()),
                pinnedSnapshot.schema(),
                core.codec());
        this.core = core;
        this.snapshot = pinnedSnapshot;
        this.readRoom = new ReadRoom(core.concurrency().readBudget());
        this.knownNames = KnownNames.of(core.names());
        if (core.concurrency().isolation() == Isolation.SERIALIZABLE) {
            reads = new ReadSet(readRoom);
        }
    }

    private ElementWriter writer() {
        view.checkOpen();
        if (writer == null) {
            core.committer().checkWritable();
            core.committer().allocator(Kind.VERTEX).start(stored);
            core.committer().allocator(Kind.EDGE).start(stored);
            writer = new ElementWriter(core, this);
            view.pending = writer.pending;
            readRoom.expectsWrites = true;
        }
        return writer;
    }

    private long write(ToLongFunction<ElementWriter> change) {
        ElementWriter target = writer();
        checkWhole();
        writing = true;
        writeCount++;
        try {
            long result = change.applyAsLong(target);
            writing = false;
            return result;
        } catch (RuntimeException refusedBeforeAnyChange) {
            writing = false;
            throw refusedBeforeAnyChange;
        }
    }

    private void change(Consumer<ElementWriter> change) {
        write(target -> {
            change.accept(target);
            return NONE;
        });
    }

    private void checkWhole() {
        if (writing) {
            throw new StoreException(
                    "A write of this transaction ran out of memory or stack half way, so none of it can"
                            + " be committed. Roll it back");
        }
    }

    private WriteSet writes() {
        return writer().pending.writes;
    }

    private static int known(int token) {
        if (token < 0) {
            throw new IllegalArgumentException("A write needs an interned name, not the token " + token);
        }
        return token;
    }

    private static int[] known(int[] tokens) {
        for (int token : tokens) {
            known(token);
        }
        return tokens;
    }

    @Override
    public long addVertex(@Nullable Object id, int[] labels) {
        return write(elements -> elements.addVertex(id, known(labels)));
    }

    @Override
    public long addEdge(@Nullable Object id, long source, int type, long target) {
        return write(elements -> elements.addEdge(id, source, known(type), target));
    }

    @Override
    public void remove(Kind kind, long ref) {
        change(elements -> elements.remove(kind, ref));
    }

    @Override
    public void setLabels(long vertex, int[] labels) {
        change(elements -> elements.setLabels(vertex, known(labels)));
    }

    @Override
    public void set(Kind kind, long ref, int key, @Nullable Object value) {
        ByteWriter payload = new ByteWriter();
        if (kind == Kind.VERTEX) {
            Payloads.writeSingle(payload, newValueId(), value, codec);
        } else {
            codec.write(payload, value);
        }
        change(elements -> elements.setPayload(kind, ref, known(key), payload));
    }

    @Override
    public void setValues(long vertex, int key, List<VertexValue> values) {
        ByteWriter payload = encode(values);
        writes().setsSeveralValues |= values.size() > 1;
        change(elements -> elements.setPayload(Kind.VERTEX, vertex, values.isEmpty() ? key : known(key), payload));
    }

    @Override
    public void addValue(long vertex, int key, VertexValue value) {
        replaceValue(vertex, key, view.valueList(vertex, known(key), codec).end(), value);
    }

    @Override
    public void replaceValue(long vertex, int key, int place, @Nullable VertexValue value) {
        byte[] encoded = value == null ? null : encode(List.of(value)).toArray();
        change(elements -> elements.setValue(vertex, key, place, encoded));
    }

    private ByteWriter encode(List<VertexValue> values) {
        ByteWriter payload = new ByteWriter();
        Payloads.write(payload, values, codec);
        for (VertexValue value : values) {
            value.meta().keySet().forEach(StoreTransaction::known);
            core.reserveIdOf(value);
        }
        return payload;
    }

    @Override
    public void unset(Kind kind, long ref, int key) {
        change(elements -> elements.setPayload(kind, ref, key, new ByteWriter(0)));
    }

    @Override
    public long newValueId() {
        return core.serials().getAndIncrement();
    }

    @Override
    public void setVariable(String name, @Nullable Object value) {
        if (name.equals(Schema.REPLICA_STATE)) {
            throw new IllegalArgumentException("That name of a variable is reserved");
        }
        byte[] encoded = value == null ? Bytes.EMPTY : codec.encode(value);
        writes().memory.charge(encoded.length + 2L * name.length());
        writes().variables.put(name, encoded);
    }

    @Override
    public void createIndex(IndexDefinition index) {
        index.keys().forEach(StoreTransaction::known);
        if (index.owner() != ANY) {
            known(index.owner());
        }
        for (IndexDefinition other : declaredIndexes()) {
            if (StoredIndex.clash(index, other)) {
                boolean sameName = other.name().equals(index.name());
                throw new DuplicateException(
                        "There is already an index " + (sameName ? "named " : "like this one, named ") + other.name());
            }
        }
        writes().createdIndexes.add(index);
    }

    @Override
    public boolean dropIndex(String name) {
        if (writes().createdIndexes.removeIf(index -> index.name().equals(name))) {
            return true;
        }
        StoredIndex index = schema.readyByName(name);
        if (index == null) {
            noteIndexes();
        }
        return index != null
                && !writes().droppedIndexes.contains(index)
                && writes().droppedIndexes.add(index);
    }

    @Override
    public List<IndexDefinition> declaredIndexes() {
        view.checkOpen();
        if (writer == null) {
            return schema.declared();
        }
        List<IndexDefinition> declared = new ArrayList<>(schema.declared());
        writes().droppedIndexes.forEach(index -> declared.remove(index.definition()));
        declared.addAll(writes().createdIndexes);
        return declared;
    }

    @Override
    public long indexId(IndexDefinition index) {
        StoredIndex ready = schema.readyByName(index.name());
        return ready != null && ready.definition().equals(index) ? ready.id() : NONE;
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
            reads = new ReadSet(readRoom);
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
        return reads != null && reads.wantsFilters(readRoom.expectsWrites);
    }

    @Override
    public void expectWrites() {
        readRoom.expectsWrites = true;
    }

    @Override
    public boolean wantsNarrowReads() {
        return readRoom.expectsWrites && wantsFilters();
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

    @Override
    public void guard(long vertex) {
        writer().require(Kind.VERTEX, vertex);
        if (!view.isNew(Kind.VERTEX, vertex) && !writes().guarded.contains(vertex)) {
            writes().memory.charge(BYTES_PER_GUARD);
            writes().guarded.add(vertex);
        }
    }

    @Override
    public void guardAbsent(Probe probe) {
        Probe copy;
        if (probe instanceof Probe.Edge edge) {
            // Nobody else can attach an edge to a vertex that is not committed yet.
            if (isNew(edge.from()) || isNew(edge.to())) {
                return;
            }
            copy = new Probe.Edge(
                    copy(edge.from()), edge.side(), edge.type(), copy(edge.properties()), copy(edge.to()));
        } else {
            copy = (Probe) copy((Probe.End) probe);
        }
        writes().memory.charge(BYTES_PER_PROBE);
        writes().probes.add(copy);
    }

    private boolean isNew(Probe.End end) {
        return end instanceof Probe.At at && view.isNew(Kind.VERTEX, at.vertex());
    }

    private Probe.End copy(Probe.End end) {
        return end instanceof Probe.Vertex vertex
                ? new Probe.Vertex(vertex.labels().clone(), copy(vertex.properties()))
                : end;
    }

    private Map<Integer, @Nullable Object> copy(Map<Integer, @Nullable Object> properties) {
        Map<Integer, @Nullable Object> copy = new HashMap<>(2 * properties.size());
        properties.forEach((key, value) -> {
            writes().memory.charge(BYTES_PER_PROBED_VALUE + heapBytes(value));
            copy.put(key, codec.toOpaque(value));
        });
        return copy;
    }

    /** A guess that errs high: a decoded collection takes several times its stored size. */
    private long heapBytes(@Nullable Object value) {
        return value instanceof String text ? 2L * text.length() : 8L * codec.encode(value).length;
    }

    @Override
    public Transaction fork() {
        view.checkOpen();
        snapshot.tryPin();
        StoreTransaction fork = on(core, snapshot);
        fork.reads = null;
        return fork;
    }

    @Override
    public Transaction forkRecording() {
        StoreTransaction fork = (StoreTransaction) fork();
        // A fork that records nothing now could not hand over its reads later.
        hasAsked = true;
        fork.reads = reads == null ? null : new ReadSet(bytes -> false);
        return fork;
    }

    @Override
    public void join(Transaction fork) {
        StoreTransaction finished = (StoreTransaction) fork;
        // One that has ended has dropped its reads.
        finished.view.checkOpen();
        stored.pages.countRecords(finished.recordsRead());
        if (reads != null && finished.reads != null) {
            reads.addAll(finished.reads.footprint());
        }
    }

    @Override
    public AdjacencyReader adjacency(Side side, int[] types, boolean loopsOnce) {
        return new CachingAdjacencyReader(cacheUse(), side, types, loopsOnce);
    }

    @Override
    public ColumnReader column(Kind kind, int key) {
        return new CachingColumnReader(cacheUse(), kind, key);
    }

    private CacheUse cacheUse() {
        if (cacheUse == null) {
            cacheUse = new CacheUse(
                    this, core.committer().caches(), () -> core.snapshots().reader(snapshot));
        }
        return cacheUse;
    }

    boolean expectsWrites() {
        return readRoom.expectsWrites;
    }

    @Override
    public long writeCount() {
        return writeCount;
    }

    @Override
    public boolean hasRemoved(Kind kind, long ref) {
        return view.removedByNow(kind, ref);
    }

    @Override
    public LongPredicate addedLater(Kind kind) {
        int horizon = view.pending == null
                ? 0
                : view.pending.writes.table(kind).inOrder.size();
        return ref -> view.pending != null && view.pending.writes.table(kind).createdAfter(ref, horizon);
    }

    @Override
    public long snapshotNumber() {
        return snapshot.commit();
    }

    @Override
    public ChangeCursor changeCursor() {
        return new ChangeCursor(
                snapshot.commit(), ChangeCursor.END, Stamp.of(snapshot).nonce());
    }

    @Override
    public void setUser(@Nullable String name) {
        user = name;
    }

    @Override
    public boolean hasWrites() {
        return writer != null && writer.pending.writes.changesAnything();
    }

    @Override
    public boolean isOpen() {
        return !view.closed && !core.committer().isClosed();
    }

    @Override
    public void commit() {
        view.checkOpen();
        if (!writing && !hasWrites()) {
            end(false);
            return;
        }
        // Once the request may be stored, nothing is called or made outside a handler's reach: it could fail.
        CommitRequest request = null;
        Throwable doubt = null;
        try {
            checkWhole();
            TransactionCommit commit = new TransactionCommit(core, this, writes());
            request = commit.request;
            commit.run();
        } catch (RuntimeException | Error e) {
            if (request == null || request.state == CommitRequest.State.NOT_STORED) {
                view.closed = true;
                end(false);
                throw e;
            } else if (request.state == CommitRequest.State.IN_DOUBT) {
                doubt = e;
            }
        }
        view.closed = true;
        UnknownOutcomeException unknown = doubt == null ? null : UNKNOWN_OUTCOME;
        try {
            end(true);
            unknown = doubt == null ? null : unknownOutcome(doubt);
        } catch (Error e) {
            // It costs some space. Thrown on, it would deny a commit that happened.
        }
        if (unknown != null) {
            throw unknown;
        }
    }

    private static UnknownOutcomeException unknownOutcome(Throwable failure) {
        if (failure instanceof UnknownOutcomeException worded) {
            return worded;
        }
        boolean worded = failure instanceof StoreException && failure.getCause() != null;
        Throwable cause = worded ? failure.getCause() : failure;
        return new UnknownOutcomeException(
                "The commit's outcome is unknown: read before you write it again. "
                        + (worded ? failure.getMessage() : failure),
                cause);
    }

    @Override
    public void close() {
        if (!view.closed) {
            end(false);
        }
    }

    /** @param mayBeStored whether the handles of its new elements must stay taken */
    private void end(boolean mayBeStored) {
        ElementWriter ending = writer;
        view.closed = true;
        view.pending = null;
        writer = null;
        reads = null;
        unpin();
        readRoom.close();
        if (ending != null) {
            ending.release(mayBeStored);
        }
    }

    void unpin() {
        if (pinned.getAndSet(false)) {
            snapshot.unpin();
        }
    }
}
