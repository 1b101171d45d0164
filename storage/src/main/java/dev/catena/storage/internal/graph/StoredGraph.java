package dev.catena.storage.internal.graph;

import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.record.Blobs;
import dev.catena.storage.internal.record.BlockCache;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.EdgeRecord;
import dev.catena.storage.internal.record.ElementRecord;
import dev.catena.storage.internal.record.GroupRecord;
import dev.catena.storage.internal.record.Handles;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.record.VertexRecord;
import dev.catena.storage.internal.tree.LongTree;
import dev.catena.storage.internal.value.ValueCodec;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** The elements of one commit, for one thread. Its records are shared windows: the next call may move them. */
public final class StoredGraph implements Elements {
    public final PageReader pages;
    public final Names names;
    public final VertexRecord vertices;
    public final EdgeRecord edges;
    public final GroupRecord groups;
    public final Blobs blobs;
    public final BlockCache blocks;

    final PackedEdges packed;
    final GroupFinder groupFinder;

    private final BlockReader block = new BlockReader();
    private final ByteReader payload = new ByteReader();

    public StoredGraph(PageReader pages, Names names) {
        this(pages, names, PackedEdges.NONE);
    }

    /** @param pages those of a published commit */
    public StoredGraph(PageReader pages, Names names, PackedEdges packed) {
        this.packed = packed;
        this.pages = pages;
        this.names = names;
        this.vertices = new VertexRecord(pages);
        this.edges = new EdgeRecord(pages);
        this.groups = new GroupRecord(pages);
        this.groupFinder = new GroupFinder(groups, !(pages instanceof PageWriter));
        this.blobs = new Blobs(pages);
        this.blocks = new BlockCache(blobs, pages.pageBytes());
    }

    public static ElementRemovedException removed(Kind kind) {
        return new ElementRemovedException("This " + kind.noun() + " was removed");
    }

    public ElementRecord records(Kind kind) {
        return kind == Kind.VERTEX ? vertices : edges;
    }

    /** Reads an element that must exist. */
    public ElementRecord record(Kind kind, long ref) {
        ElementRecord record = records(kind);
        if (!record.find(ref)) {
            throw removed(kind);
        }
        return record;
    }

    public VertexRecord vertex(long ref) {
        record(Kind.VERTEX, ref);
        return vertices;
    }

    public EdgeRecord edge(long ref) {
        record(Kind.EDGE, ref);
        return edges;
    }

    @Override
    public boolean exists(Kind kind, long ref) {
        return records(kind).find(ref);
    }

    /** See {@link Handles}. Write sets and the log hold raw handles, and users see the others. */
    public long rawHandle(Kind kind, long ref) {
        return Layout.handle(ref, record(kind, ref).generation());
    }

    public long fromRaw(Kind kind, long raw) {
        return Handles.base(pages, kind) == 0 ? raw : new Handles(pages, kind).fromRaw(raw);
    }

    public long toRaw(Kind kind, long handle) {
        return Handles.base(pages, kind) == 0 ? handle : new Handles(pages, kind).toRaw(handle);
    }

    public long handle(Kind kind, long ref) {
        return fromRaw(kind, rawHandle(kind, ref));
    }

    public long resolve(Kind kind, long handle) {
        ElementRecord record = records(kind);
        long raw = toRaw(kind, handle);
        long ref = Layout.refOf(raw);
        return record.find(ref) && Layout.handle(ref, record.generation()) == raw ? ref : GraphView.NONE;
    }

    @Override
    public int[] owners(Kind kind, long ref) {
        return kind == Kind.VERTEX
                ? names.labelSets().labels(vertex(ref).labelSet())
                : new int[] {edge(ref).type()};
    }

    @Override
    public long end(long edge, Side side) {
        return edge(edge).owner(side);
    }

    public BlockReader block(Kind kind, long ref) {
        return record(kind, ref).properties(block, blobs);
    }

    @Override
    public int[] keys(Kind kind, long ref) {
        IntArrayList keys = new IntArrayList(8);
        for (BlockReader entries = block(kind, ref); entries.next(); ) {
            if (entries.key() != BlockReader.ID_KEY) {
                keys.add(entries.key());
            }
        }
        return keys.toIntArray();
    }

    @Override
    public @Nullable ByteReader payload(Kind kind, long ref, int key) {
        return payloadOf(record(kind, ref), key);
    }

    /** As {@link #payload}, for the record that was just read. */
    public @Nullable ByteReader payloadOf(ElementRecord record, int key) {
        return blocks.find(record, key, block) ? block.payload(payload, blobs) : null;
    }

    public boolean hasSuppliedIds(Kind kind) {
        return pages.root(Layout.suppliedRoot(kind)) != 0;
    }

    /** Null if the element's id is its handle. */
    public @Nullable Object suppliedId(Kind kind, long ref, ValueCodec codec) {
        ByteReader id = hasSuppliedIds(kind) ? payload(kind, ref, BlockReader.ID_KEY) : null;
        return id == null ? null : codec.read(id);
    }

    /** The id, for a message. */
    public Object id(Kind kind, long ref) {
        Object supplied = suppliedId(kind, ref, ValueCodec.OPAQUE);
        return supplied != null ? supplied : (Object) handle(kind, ref);
    }

    /** See {@link Counters}. */
    public long counter(long key) {
        return pages.cached(key, wanted -> LongTree.get(pages, Layout.COUNTER_TREE, wanted));
    }
}
