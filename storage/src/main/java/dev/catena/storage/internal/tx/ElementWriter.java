package dev.catena.storage.internal.tx;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.commit.RefAllocator;
import dev.catena.storage.internal.graph.Counters;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.EdgeRecord;
import dev.catena.storage.internal.value.Values;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Records changes to elements in a write set. Whatever can fail is done before anything changes. */
final class ElementWriter {
    // Heap for a change and its places in the table, and for an array's header and its copy in the log entry.
    private static final int BYTES_PER_CHANGE = 128;
    private static final int BYTES_PER_SUPPLIED_ID = 96;
    static final int COPIES_OF_A_PATCH = 3;
    private static final int MAX_ENTRY_HEADER_BYTES = 10;

    // Past either, a patch is no longer copied at each write.
    private static final int MAX_NARROW_KEYS = 64;
    private static final int MAX_NARROW_BYTES = 16 << 10;

    final Pending pending;

    private final Core core;
    private final RecordedView reads;
    private final OverlaidElements view;
    private final WriteSet writes;
    private final ByteWriter scratch = new ByteWriter();
    private final BlockReader entries = new BlockReader();

    ElementWriter(Core core, RecordedView reads) {
        this.core = core;
        this.reads = reads;
        this.view = reads.view;
        this.writes = new WriteSet(core.budget());
        this.pending = new Pending(view, writes);
    }

    long addVertex(@Nullable Object id, int[] labels) {
        int labelSet = core.names().labelSets().intern(labels);
        Change vertex = create(Kind.VERTEX, id);
        vertex.labelSet = labelSet;
        pending.update(Kind.VERTEX, vertex.ref(), Counters.WHOLE, +1);
        return vertex.ref();
    }

    long addEdge(@Nullable Object id, long source, int type, long target) {
        require(Kind.VERTEX, source);
        require(Kind.VERTEX, target);
        Change edge = create(Kind.EDGE, id);
        edge.source = source;
        edge.type = type;
        edge.target = target;
        NewEdges byVertex = pending.newEdgesIfBuilt();
        if (byVertex != null) {
            byVertex.added(edge);
        }
        pending.update(Kind.EDGE, edge.ref(), Counters.WHOLE, +1);
        return edge.ref();
    }

    void require(Kind kind, long ref) {
        if (!view.exists(kind, ref)) {
            throw StoredGraph.removed(kind);
        }
    }

    private Change create(Kind kind, @Nullable Object id) {
        RefAllocator allocator = core.committer().allocator(kind);
        Object canonical = id == null ? null : SuppliedIds.canonical(id, core.codec());
        byte[] patch = Bytes.EMPTY;
        if (id != null && canonical != null) {
            long holder = reads.findCanonical(kind, canonical);
            if (holder != NONE) {
                reads.noteExists(kind, holder);
                throw SuppliedIds.taken(kind, id);
            }
            byte[] payload = core.codec().encode(id);
            patch = patched(patch, BlockReader.ID_KEY, payload, payload.length, true);
            allocator.noteSupplied(SuppliedIds.mark(canonical));
        }
        writes.memory.charge(bytesPerChange(kind) + (id == null ? 0 : BYTES_PER_SUPPLIED_ID + 4L * patch.length));
        long handle = allocator.allocate(
                view.stored,
                core.snapshots().oldestCommit(),
                candidate -> reads.findCanonical(kind, candidate) != NONE);
        Change change = writes.table(kind).add(handle, true);
        change.narrow = patch;
        if (canonical != null) {
            writes.table(kind).bySuppliedId.put(Objects.requireNonNull(Values.withoutZoneNames(canonical)), change);
        }
        return change;
    }

    private int bytesPerChange(Kind kind) {
        return BYTES_PER_CHANGE
                + (kind == Kind.EDGE && pending.newEdgesIfBuilt() != null ? NewEdges.BYTES_PER_EDGE : 0);
    }

    /** The change to an existing element, made if need be. The caller has charged for it. */
    private Change touch(Kind kind, long ref) {
        Change change = writes.table(kind).get(ref);
        if (change == null) {
            change = writes.table(kind).add(view.stored.rawHandle(kind, ref), false);
            if (kind == Kind.EDGE) {
                EdgeRecord record = view.stored.edges;
                change.source = record.owner(Side.OUT);
                change.type = record.type();
                change.target = record.owner(Side.IN);
            }
            pending.adopt(kind, ref);
        }
        return change;
    }

    void setLabels(long vertex, int[] labels) {
        require(Kind.VERTEX, vertex);
        int labelSet = core.names().labelSets().intern(labels);
        if (reads.labels(vertex) == core.names().labelSets().labels(labelSet)) {
            return;
        }
        writes.memory.charge(writes.vertices.get(vertex) == null ? BYTES_PER_CHANGE : 0);
        Change change = touch(Kind.VERTEX, vertex);
        pending.update(Kind.VERTEX, vertex, Counters.WHOLE, -1);
        change.labelSet = labelSet;
        pending.update(Kind.VERTEX, vertex, Counters.WHOLE, +1);
    }

    /** An empty payload removes the key. */
    void setPayload(Kind kind, long ref, int key, ByteWriter payload) {
        Change known = view.liveChange(kind, ref);
        if (known == null) {
            require(kind, ref);
        }
        if (payload.length() == 0 && view.payloadHead(kind, ref, key) == null) {
            // There is no write for a rival's to clash with.
            reads.noteValue(kind, ref, key);
            return;
        }
        view.forgetList(ref, key);
        if (known != null && (known.wide != null || outgrowsNarrow(known.narrow))) {
            setWide(kind, known, key, payload);
            return;
        }
        byte[] before = known == null ? Bytes.EMPTY : known.narrow;
        // Charged before the copies are made, at the most they can take, and then put right.
        int mostAdded = payload.length() + MAX_ENTRY_HEADER_BYTES;
        writes.memory.charge((known == null ? BYTES_PER_CHANGE : 0) + (long) COPIES_OF_A_PATCH * mostAdded);
        byte[] after = patched(before, key, payload.array(), payload.length(), known != null && known.created);
        writes.memory.charge((long) COPIES_OF_A_PATCH * (after.length - before.length - mostAdded));
        Change change = known != null ? known : touch(kind, ref);
        pending.update(kind, ref, key, -1);
        change.narrow = after;
        pending.update(kind, ref, key, +1);
    }

    private boolean outgrowsNarrow(byte[] patch) {
        int keys = 0;
        // An entry takes two bytes at least, so most patches need no counting.
        if (patch.length >= 2 * MAX_NARROW_KEYS) {
            for (entries.reset(patch); entries.next(); ) {
                keys++;
            }
        }
        return keys >= MAX_NARROW_KEYS || patch.length > MAX_NARROW_BYTES;
    }

    private WidePatch widen(Change change) {
        if (change.wide == null) {
            WidePatch wide = new WidePatch(change.narrow);
            writes.memory.charge((long) WidePatch.BYTES_PER_KEY * wide.size());
            change.wide = wide;
            change.narrow = Bytes.EMPTY;
        }
        return change.wide;
    }

    private void setWide(Kind kind, Change change, int key, ByteWriter payload) {
        WidePatch wide = widen(change);
        boolean wanted = payload.length() > 0 || !change.created;
        writes.memory.charge((wanted ? WidePatch.chargedForPayload(payload.length()) : 0) - wide.chargedBytes(key));
        byte[] copy = payload.toArray();
        pending.update(kind, change.ref(), key, -1);
        if (wanted) {
            wide.put(key, copy);
        } else {
            wide.forget(key);
        }
        pending.update(kind, change.ref(), key, +1);
    }

    /** As {@link ValueList#set}, on a vertex's key. */
    void setValue(long vertex, int key, int place, byte @Nullable [] value) {
        ValueList list = view.valueList(vertex, key, core.codec());
        Change known = view.liveChange(Kind.VERTEX, vertex);
        boolean inPatch = known != null && known.wide != null && known.wide.list(key) != null;
        if (inPatch && value == null && list.size() == 1) {
            setPayload(Kind.VERTEX, vertex, key, new ByteWriter(0));
        } else if (inPatch || list.size() > ValueList.SHORT) {
            setInLongList(vertex, known, key, list, place, value);
        } else {
            view.forgetList(vertex, key);
            list.set(place, value);
            setPayload(Kind.VERTEX, vertex, key, list.payload(Integer.MAX_VALUE));
        }
        writes.setsSeveralValues |= list.size() > 1;
    }

    private void setInLongList(
            long vertex, @Nullable Change known, int key, ValueList list, int place, byte @Nullable [] value) {
        byte[] before = list.encoded(place);
        long growth = (value == null ? 0L : value.length) - (before == null ? 0 : before.length);
        long charged = known == null ? -BYTES_PER_CHANGE : widen(known).chargedBytes(key);
        writes.memory.charge(WidePatch.chargedBytes(list)
                + COPIES_OF_A_PATCH * growth
                + (before == null ? ValueList.BYTES_PER_VALUE : 0)
                - charged);
        view.forgetList(vertex, key);
        widen(touch(Kind.VERTEX, vertex)).put(key, list);
        pending.updateValue(vertex, key, before, -1);
        list.set(place, value);
        pending.updateValue(vertex, key, value, +1);
    }

    private byte[] patched(byte[] patch, int key, byte[] payload, int length, boolean elementIsNew) {
        scratch.truncate(0);
        boolean wanted = length > 0 || !elementIsNew;
        for (entries.reset(patch); entries.next(); ) {
            if (entries.key() != key) {
                entries.copyEntry(scratch);
            } else if (wanted) {
                BlockReader.writeEntry(scratch, key, payload, length, false);
                wanted = false;
            }
        }
        if (wanted) {
            BlockReader.writeEntry(scratch, key, payload, length, false);
        }
        return scratch.toArray();
    }

    void remove(Kind kind, long ref) {
        if (!view.exists(kind, ref)) {
            return;
        } else if (kind == Kind.EDGE) {
            writes.memory.charge(bytesPerChange(kind));
            markRemoved(kind, ref, Change.State.REMOVED);
            return;
        }
        boolean hub = reads.isDense(ref);
        LongArrayList listed = new LongArrayList();
        EdgeCursor edges = hub
                ? OverlaidAdjacency.added(view, ref, Side.BOTH, ALL_TYPES)
                : OverlaidAdjacency.edges(view, ref, Side.BOTH, ALL_TYPES);
        while (edges.next()) {
            if (isFirstMeeting(edges, ref)) {
                listed.add(edges.ref());
            }
        }
        writes.memory.charge(BYTES_PER_CHANGE + (long) bytesPerChange(Kind.EDGE) * listed.size());
        for (long edge : listed) {
            markRemoved(Kind.EDGE, edge, Change.State.CASCADED);
        }
        if (hub) {
            hideEdgesOf(ref);
        }
        markRemoved(kind, ref, Change.State.REMOVED);
    }

    /** A loop comes by twice. */
    private static boolean isFirstMeeting(EdgeCursor edge, long vertex) {
        return edge.outgoing() || edge.neighbour() != vertex;
    }

    private void hideEdgesOf(long hub) {
        if (pending.hasCounts()) {
            for (EdgeCursor edge = StoredAdjacency.edges(view.stored, hub, Side.BOTH, ALL_TYPES); edge.next(); ) {
                if (isFirstMeeting(edge, hub) && !writes.hidesEdge(edge.ref(), hub, edge.neighbour())) {
                    pending.counts().update(Kind.EDGE, edge.ref(), Counters.WHOLE, -1);
                }
            }
        }
        writes.removedHubs.add(hub);
    }

    private void markRemoved(Kind kind, long ref, Change.State how) {
        Change change = touch(kind, ref);
        pending.update(kind, ref, Counters.WHOLE, -1);
        change.state = how;
        writes.table(kind).anyRemoved = true;
        NewEdges byVertex = pending.newEdgesIfBuilt();
        if (kind == Kind.EDGE && byVertex != null) {
            byVertex.removed(change);
        }
    }

    /** Gives back the handles that were not stored, and the memory. */
    void release(boolean committed) {
        for (Kind kind : Kind.values()) {
            ChangeTable changes = writes.table(kind);
            if (!committed || changes.anyRemoved) {
                for (Change change : changes.inOrder) {
                    if (change.created && !(committed && change.live())) {
                        core.committer().allocator(kind).release(change.handle);
                    }
                }
            }
        }
        writes.memory.close();
    }
}
