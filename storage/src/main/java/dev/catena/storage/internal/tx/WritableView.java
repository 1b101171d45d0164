package dev.catena.storage.internal.tx;

import static dev.catena.storage.internal.GraphView.ANY;

import dev.catena.storage.DuplicateException;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.Snapshot;
import dev.catena.storage.internal.record.Payloads;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Checks each write and puts it in the write set, which is made at the first one. */
abstract class WritableView extends RecordedView {
    private static final int BYTES_PER_GUARD = 32;

    final Core core;

    /** Set during a write, and so left set by an Error that stops one half way. */
    boolean writing;

    @Nullable
    ElementWriter writer;

    private long writeCount;

    WritableView(Core core, Snapshot snapshot) {
        super(
                new StoredGraph(core.snapshots().reader(snapshot), core.names(), core.packed()),
                snapshot.schema(),
                core.codec(),
                core.concurrency());
        this.core = core;
    }

    private ElementWriter writer() {
        view.checkOpen();
        if (writer == null) {
            core.committer().checkWritable();
            core.committer().allocator(Kind.VERTEX).start(stored);
            core.committer().allocator(Kind.EDGE).start(stored);
            writer = new ElementWriter(core, this);
            view.pending = writer.pending;
            readBudget.expectsWrites = true;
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

    final void checkWhole() {
        if (writing) {
            throw new StoreException(
                    "A write of this transaction ran out of memory or stack half way, so none of it can"
                            + " be committed. Roll it back");
        }
    }

    final WriteSet writes() {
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
            value.meta().keySet().forEach(WritableView::known);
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
        index.keys().forEach(WritableView::known);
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
    public void guard(long vertex) {
        writer().require(Kind.VERTEX, vertex);
        if (!view.isNew(Kind.VERTEX, vertex) && !writes().guarded.contains(vertex)) {
            writes().memory.charge(BYTES_PER_GUARD);
            writes().guarded.add(vertex);
        }
    }

    @Override
    public void guardAbsent(Probe probe) {
        // Nobody else can attach an edge to a vertex that is not committed yet.
        if (!(probe instanceof Probe.Edge edge && (isNew(edge.from()) || isNew(edge.to())))) {
            writes().probes.add(new ProbeCopier(writes().memory, codec).copy(probe));
        }
    }

    private boolean isNew(Probe.End end) {
        return end instanceof Probe.At at && view.isNew(Kind.VERTEX, at.vertex());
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
    public boolean hasWrites() {
        return writer != null && writer.pending.writes.changesAnything();
    }
}
