package dev.catena.storage.internal.apply;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.cache.ChangeListener;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.graph.Prefetch;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.BlockWriter;
import dev.catena.storage.internal.record.EdgeRecord;
import dev.catena.storage.internal.record.ElementRecord;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.Stamp;
import dev.catena.storage.internal.tree.TreeWriter;
import dev.catena.storage.internal.value.ValueCodec;
import dev.catena.storage.internal.value.Values;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Applies transactions to the pages of one commit. Links and degrees are computed here and nowhere earlier, which is
 * why additions to a hub commute. If a call throws, the writer must be rolled back.
 */
public final class Applier implements Changes {
    public final StoredGraph graph;
    public final Chains chains;
    public final Density density;
    public final IndexUpdater indexes;

    private final PageWriter pages;
    private final ChangeListener caches;
    private final TreeWriter trees;
    private final BlockWriter blocks;
    private final Statistics statistics;
    private final BlockReader patchReader = new BlockReader();
    private Long2LongOpenHashMap freedVertices = new Long2LongOpenHashMap(0);
    private Long2LongOpenHashMap freedEdges = new Long2LongOpenHashMap(0);
    private boolean skipsAbsent;

    public Applier(PageWriter pages, Names names, Schema schema, int denseThreshold, ChangeListener caches) {
        this.caches = caches;
        this.pages = pages;
        this.graph = new StoredGraph(pages, names);
        this.trees = new TreeWriter(pages);
        this.blocks = new BlockWriter(pages, graph.blocks);
        this.statistics = new Statistics(pages, trees);
        this.chains = new Chains(graph, trees);
        this.indexes = new IndexUpdater(pages, graph, trees, schema);
        this.density = new Density(pages, graph, chains, indexes, statistics, caches, denseThreshold);
    }

    public void applyTransaction(ByteReader changes) {
        ChangeCodec.replay(changes, this);
        endTransaction();
    }

    public void endTransaction() {
        indexes.checkConstraints();
        statistics.flush();
    }

    /** From now on, removing what is not there does nothing. */
    public void skipAbsent() {
        skipsAbsent = true;
    }

    /** Before anything is applied: counts as its own the records that another freed, whose pages it goes on with. */
    public void inheritFreed(Applier earlier) {
        freedVertices = earlier.freedVertices;
        freedEdges = earlier.freedEdges;
    }

    public Schema schema() {
        return indexes.schema();
    }

    /** The records freed so far, as words of 64 bits by word number. */
    public Long2LongOpenHashMap freed(Kind kind) {
        return kind == Kind.VERTEX ? freedVertices : freedEdges;
    }

    @Override
    public void addVertex(long handle, int labelSet, byte[] patch) {
        caches.elementChanged(Kind.VERTEX, Layout.refOf(handle));
        graph.vertices.create(handle);
        graph.vertices.setLabelSet(labelSet);
        enter(Kind.VERTEX, Layout.refOf(handle), patch);
    }

    @Override
    public void expectEdges(long[] ends, int count) {
        Prefetch.chainEnds(graph, ends, count);
    }

    @Override
    public void addEdge(long handle, long source, int type, long target, byte[] patch) {
        long edge = Layout.refOf(handle);
        addUnlinkedEdge(handle, source, type, target, patch);
        chains.link(edge, source, Side.OUT, type, target);
        chains.link(edge, target, Side.IN, type, source);
        noteNewEdges(source, type, Side.OUT, 1);
        noteNewEdges(target, type, Side.IN, 1);
        density.promoteIfDue(source, 0);
        density.promoteIfDue(target, 0);
        pages.relieve();
    }

    /** The first half of {@link #addEdge}, for a loader that links edges in an order of its own. */
    public void addUnlinkedEdge(long handle, long source, int type, long target, byte[] patch) {
        caches.elementChanged(Kind.EDGE, Layout.refOf(handle));
        caches.edgeChanged(source, type, target);
        graph.edges.create(handle);
        graph.edges.setEnds(source, type, target);
        if (patch.length > 0) {
            enter(Kind.EDGE, Layout.refOf(handle), patch);
        } else {
            statistics.counters.tallyElement(Kind.EDGE, type, +1);
            statistics.flip(Kind.EDGE, ANY, Layout.refOf(handle));
            statistics.flip(Kind.EDGE, type, Layout.refOf(handle));
            indexes.update(
                    Kind.EDGE,
                    Layout.refOf(handle),
                    index -> index.perVertex() || index.rule().required(),
                    +1);
            statistics.flushIfLarge();
            pages.relieve();
        }
    }

    public void noteNewEdges(long vertex, int type, Side side, long count) {
        touch(vertex);
        statistics.counters.tallyEdgesAt(graph.names.labelSets().labels(graph.vertices.labelSet()), type, side, count);
    }

    private void touch(long vertex) {
        graph.vertices.edit(vertex);
        graph.vertices.bumpVersion();
    }

    private void enter(Kind kind, long ref, byte[] patch) {
        if (patch.length > 0) {
            blocks.patch(graph.records(kind), ref, patch);
            if (patchReader.reset(patch).find(BlockReader.ID_KEY)) {
                Object id = canonical(ValueCodec.OPAQUE.read(patchReader.payload(new ByteReader(), graph.blobs)));
                trees.insert(Layout.ID_TREE, SuppliedIds.entry(kind, id, ref));
                raiseRoot(Layout.suppliedRoot(kind), SuppliedIds.mark(id));
            }
        }
        register(kind, ref, +1);
        statistics.flushIfLarge();
        pages.relieve();
    }

    private static Object canonical(@Nullable Object id) {
        return Objects.requireNonNull(Values.keepingClasses(id));
    }

    /** Puts an element into, or takes it out of, all that is derived from its labels and properties. */
    private void register(Kind kind, long ref, int sign) {
        statistics.counters.tally(graph, kind, ref, Counters.WHOLE, sign);
        statistics.flip(kind, ANY, ref);
        for (int owner : graph.owners(kind, ref)) {
            statistics.flip(kind, owner, ref);
        }
        indexes.update(kind, ref, IndexUpdater.EVERY, sign);
    }

    @Override
    public void change(Kind kind, long ref, int labelSet, byte[] patch) {
        for (patchReader.reset(patch); patchReader.next(); ) {
            caches.valueChanged(kind, ref, patchReader.key());
        }
        if (labelSet == SAME_LABELS) {
            registerKeys(kind, ref, patch, -1);
            blocks.patch(graph.records(kind), ref, patch);
            registerKeys(kind, ref, patch, +1);
        } else {
            caches.valueChanged(kind, ref, ColumnReader.LABELS);
            registerWithEdges(ref, -1);
            blocks.patch(graph.vertices, ref, patch);
            graph.vertices.setLabelSet(labelSet);
            registerWithEdges(ref, +1);
        }
        if (kind == Kind.VERTEX) {
            touch(ref);
        } else {
            // Whoever removes an end, unaware of this change, must conflict with it.
            touch(graph.end(ref, Side.OUT));
            touch(graph.end(ref, Side.IN));
        }
        statistics.flushIfLarge();
        pages.relieve();
    }

    private void registerKeys(Kind kind, long ref, byte[] patch, int sign) {
        for (patchReader.reset(patch); patchReader.next(); ) {
            statistics.counters.tally(graph, kind, ref, patchReader.key(), sign);
        }
        Predicate<IndexDefinition> affected = index ->
                index.keys().stream().anyMatch(key -> patchReader.reset(patch).find(key));
        indexes.update(kind, ref, affected, sign);
    }

    private void registerWithEdges(long vertex, int sign) {
        register(Kind.VERTEX, vertex, sign);
        int[] labels = graph.owners(Kind.VERTEX, vertex);
        for (Group group : StoredAdjacency.asGroups(StoredAdjacency.degrees(graph, vertex))) {
            statistics.counters.tallyEdgesAt(labels, group.type(), group.side(), sign * group.degree());
        }
    }

    @Override
    public void remove(Kind kind, long ref) {
        if (skipsAbsent && !graph.exists(kind, ref)) {
            return;
        } else if (kind == Kind.EDGE) {
            removeEdge(ref, NONE);
            return;
        }
        for (long edge = chains.anyEdge(ref); edge != NONE; edge = chains.anyEdge(ref)) {
            removeEdge(edge, ref);
        }
        if (graph.vertex(ref).dense()) {
            statistics.flip(Kind.VERTEX, MemberCursor.DENSE, ref);
        }
        leave(Kind.VERTEX, ref);
    }

    private void removeEdge(long edge, long doomedVertex) {
        EdgeRecord record = graph.edge(edge);
        long source = record.owner(Side.OUT);
        long target = record.owner(Side.IN);
        int type = record.type();
        caches.edgeChanged(source, type, target);
        chains.unlink(edge, Side.OUT);
        chains.unlink(edge, Side.IN);
        statistics.counters.tallyEdgesAt(graph.owners(Kind.VERTEX, source), type, Side.OUT, -1);
        statistics.counters.tallyEdgesAt(graph.owners(Kind.VERTEX, target), type, Side.IN, -1);
        leave(Kind.EDGE, edge);
        if (source != doomedVertex) {
            density.demoteIfDue(source);
        }
        if (target != doomedVertex) {
            density.demoteIfDue(target);
        }
    }

    private void leave(Kind kind, long ref) {
        caches.elementChanged(kind, ref);
        register(kind, ref, -1);
        Object id = graph.suppliedId(kind, ref, ValueCodec.OPAQUE);
        if (id != null) {
            trees.remove(Layout.ID_TREE, SuppliedIds.entry(kind, canonical(id), ref));
        }
        ElementRecord record = graph.records(kind);
        blocks.discard(record, ref);
        record.edit(ref);
        record.destroy();
        freed(kind).addTo(ref >>> 6, 1L << ref);
        statistics.flushIfLarge();
        pages.relieve();
    }

    @Override
    public void reserveSerials(long next) {
        raiseRoot(Layout.NEXT_SERIAL, next);
    }

    private void raiseRoot(int root, long value) {
        pages.setRoot(root, Math.max(value, pages.root(root)));
    }

    @Override
    public void stamp(long nonce, long timeMillis) {
        Stamp.put(pages, nonce, timeMillis);
    }

    @Override
    public void setVariable(String name, byte[] value) {
        indexes.setVariable(name, value);
    }

    @Override
    public void defineIndex(long id, IndexDefinition definition, boolean outdated) {
        reserveSerials(id + 1);
        indexes.define(id, definition, outdated);
    }

    @Override
    public void upgradeIndex(long id) {
        statistics.flush();
        indexes.upgrade(id);
    }

    @Override
    public void fillIndex(long id, long from, long to) {
        statistics.flush();
        indexes.fill(id, from, to);
    }

    @Override
    public void finishIndex(long id) {
        indexes.finish(id);
    }

    @Override
    public void dropIndex(long id) {
        indexes.drop(id);
    }
}
