package dev.catena.storage.internal.bulk;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.ConstraintException;
import dev.catena.storage.DuplicateException;
import dev.catena.storage.LimitException;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.UnknownOutcomeException;
import dev.catena.storage.internal.BulkLoader;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.internal.apply.Applier;
import dev.catena.storage.internal.apply.RuleCheck;
import dev.catena.storage.internal.apply.UniqueViolation;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.commit.SavedState;
import dev.catena.storage.internal.engine.Durability;
import dev.catena.storage.internal.engine.Engine;
import dev.catena.storage.internal.engine.Opener;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.record.Stamp;
import dev.catena.storage.internal.tx.Core;
import dev.catena.storage.internal.value.Values;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A bulk load is one commit that is never published. Its pages spill to free slots, and a checkpoint adopts them. */
public final class Loader implements BulkLoader {
    private final Engine engine;
    private final Core core;
    private final Durability files;
    private final PageWriter pages;
    private final Applier applier;
    private final EdgeLayout edges;
    private final PromisedIds edgeIds;
    private final RowProperties row = new RowProperties();
    private final ByteWriter payload = new ByteWriter();
    private boolean generatesEdgeIds;

    /** False while the pages are half changed, and for good if that change fails, or once finished. */
    private boolean stored;

    private boolean usable = true;

    /** Takes the engine over. */
    public Loader(Engine engine, long sortBytes) {
        this.engine = engine;
        engine.core().committer().checkWritable();
        // With the log empty, the checkpoint at the end is the only thing that recovery can find.
        engine.checkpoint();
        this.core = engine.core();
        this.files = Objects.requireNonNull(engine.durability());
        this.pages = core.snapshots().writer();
        this.applier = core.committer().applier(pages);
        this.edges = new EdgeLayout(pages, applier, files.disk(), sortBytes);
        this.edgeIds = new PromisedIds(pages, core.codec());
        for (Kind kind : Kind.values()) {
            core.committer().allocator(kind).start(applier.graph);
        }
    }

    public static BulkLoader open(Path directory, StoreOptions options) {
        Engine engine = Opener.open(directory, options);
        try {
            return new Loader(engine, sortBytes(options));
        } catch (RuntimeException | Error e) {
            engine.close();
            throw e;
        }
    }

    /** Two sorts are at work at a time, in the memory that transactions would otherwise have. */
    static long sortBytes(StoreOptions options) {
        return Math.min(256 << 20, options.transactionBytes() / 3);
    }

    @Override
    public NameTable labels() {
        return engine.labels();
    }

    @Override
    public NameTable types() {
        return engine.types();
    }

    @Override
    public NameTable keys() {
        return engine.keys();
    }

    @Override
    public void vertexProperty(int key, @Nullable Object value) {
        property(Kind.VERTEX, key, () -> Payloads.writeSingle(payload, newValueId(), value, core.codec()));
    }

    @Override
    public void vertexProperty(int key, List<VertexValue> values) {
        values.forEach(core::reserveIdOf);
        property(Kind.VERTEX, key, () -> Payloads.write(payload, values, core.codec()));
    }

    @Override
    public void edgeProperty(int key, @Nullable Object value) {
        property(Kind.EDGE, key, () -> core.codec().write(payload, value));
    }

    private void property(Kind kind, int key, Runnable encode) {
        try {
            payload.truncate(0);
            encode.run();
            row.set(kind, key, payload);
        } catch (IllegalArgumentException | LimitException e) {
            row.clear();
            throw e;
        }
    }

    @Override
    public long newValueId() {
        return core.serials().getAndIncrement();
    }

    @Override
    public void discardProperties() {
        row.clear();
    }

    @Override
    public long addVertex(@Nullable Object id, int[] labels) {
        try {
            int labelSet = core.names().labelSets().intern(labels);
            checkRules(Kind.VERTEX, labels, id);
            claimId(Kind.VERTEX, id);
            byte[] patch = row.patch(Kind.VERTEX).toArray();
            long handle = allocate(Kind.VERTEX);
            usable = false;
            applier.addVertex(handle, labelSet, patch);
            try {
                applier.indexes.checkConstraints();
            } catch (UniqueViolation violation) {
                applier.remove(Kind.VERTEX, Layout.refOf(handle));
                usable = true;
                throw duplicate(violation);
            }
            usable = true;
            return Layout.refOf(handle);
        } finally {
            row.clear();
        }
    }

    @Override
    public long findVertex(Object id) {
        checkUsable();
        return SuppliedIds.find(applier.graph, Kind.VERTEX, SuppliedIds.canonical(id, core.codec()));
    }

    @Override
    public void addEdge(@Nullable Object id, long source, int type, long target) {
        try {
            // Not by reading the records, which would be two random reads an edge; promotion reads them later, in
            // order.
            if (Math.min(source, target) < 0 || Math.max(source, target) >= applier.graph.vertices.limit()) {
                throw StoredGraph.removed(Kind.VERTEX);
            }
            Objects.checkIndex(type, types().size());
            checkRules(Kind.EDGE, new int[] {type}, id);
            claimId(Kind.EDGE, id);
            ByteWriter patch = row.patch(Kind.EDGE);
            usable = false;
            if (id != null) {
                edgeIds.add(id);
            }
            generatesEdgeIds |= id == null;
            edges.add(source, type, target, 0, patch);
            usable = true;
        } finally {
            row.clear();
        }
    }

    /** Before the element is stored, which for an edge is too late to refuse its row alone. */
    private void checkRules(Kind kind, int[] owners, @Nullable Object id) {
        for (StoredIndex index : applier.schema().indexes()) {
            IndexDefinition constraint = index.definition();
            if (constraint.rule().asksAnything()
                    && constraint.kind() == kind
                    && (constraint.owner() == GraphView.ANY
                            || IntStream.of(owners).anyMatch(owner -> owner == constraint.owner()))) {
                byte[] patch = row.patch(kind).toArray();
                BlockReader block = new BlockReader();
                String fault = new RuleCheck(constraint)
                        .fault(
                                core.names(),
                                id == null ? "a new " + kind.noun() : kind.noun() + " " + Values.show(id),
                                key -> block.reset(patch).find(key)
                                        ? block.payload(new ByteReader(), applier.graph.blobs)
                                        : null);
                if (fault != null) {
                    throw new ConstraintException(fault, false);
                }
            }
        }
    }

    private void claimId(Kind kind, @Nullable Object id) {
        checkUsable();
        if (id != null) {
            Object canonical = SuppliedIds.canonical(id, core.codec());
            if (SuppliedIds.find(applier.graph, kind, canonical) != NONE
                    || (kind == Kind.EDGE && edgeIds.contains(id))) {
                throw SuppliedIds.taken(kind, id);
            }
            core.codec().write(payload.truncate(0), id);
            row.set(kind, BlockReader.ID_KEY, payload);
            core.committer().allocator(kind).noteSupplied(SuppliedIds.mark(canonical));
        }
    }

    private long allocate(Kind kind) {
        return core.committer()
                .allocator(kind)
                .allocate(
                        applier.graph,
                        0,
                        handle -> SuppliedIds.find(applier.graph, kind, handle) != NONE
                                || (kind == Kind.EDGE && edgeIds.contains(handle)));
    }

    @Override
    public void setVariable(String name, Object value) {
        if (!name.equals(Schema.REPLICA_STATE)) {
            applier.setVariable(name, core.codec().encode(value));
        }
    }

    @Override
    public void finish() {
        checkUsable();
        usable = false;
        if (!generatesEdgeIds) {
            // Now, so that the real id tree reuses its pages.
            edgeIds.clear();
        }
        try {
            edges.store(tag -> {
                // Linking takes most of a large load's time, and Ctrl-C must not have to wait for it.
                if (Thread.interrupted()) {
                    throw new CancellationException("The load was interrupted");
                }
                return allocate(Kind.EDGE);
            });
        } catch (UniqueViolation violation) {
            throw duplicate(violation);
        }
        edgeIds.clear();
        applier.reserveSerials(core.serials().get());
        applier.stamp(Stamp.newNonce(), System.currentTimeMillis());
        files.checkpointer().beforeLoad(pages);
        byte[] state = SavedState.write(pages.asSnapshot(applier.schema()), core.names());
        try {
            files.file().checkpoint(pages.commit(), state);
        } catch (IOException | RuntimeException | Error e) {
            if (files.file().switchIsInDoubt()) {
                throw new UnknownOutcomeException(
                        "The load's outcome is unknown: look at the store before you load again. " + e.getMessage(), e);
            } else if (files.file().commit() != pages.commit()) {
                throw new StoreException("The load failed and changed nothing: " + e.getMessage(), e);
            }
        }
        stored = true;
    }

    private static DuplicateException duplicate(UniqueViolation violation) {
        return new DuplicateException(String.valueOf(violation.getMessage()));
    }

    private void checkUsable() {
        if (!usable) {
            throw new StoreException("This load has finished or failed, and can only be closed");
        }
    }

    @Override
    public void close() {
        if (core.committer().isClosed()) {
            return;
        }
        usable = false;
        try {
            release();
        } catch (RuntimeException | Error e) {
            // A load that happened must not look like one that failed, or it would be run again.
            if (!stored) {
                throw e;
            }
        }
    }

    private void release() {
        try (engine;
                edges) {
            pages.rollBack();
            // A load that came to nothing should not leave the file larger.
            files.file().trim();
        } catch (IOException e) {
            throw new StoreException("Cannot shorten the page file: " + e.getMessage(), e);
        }
    }
}
