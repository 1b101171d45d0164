package dev.catena.storage.internal.history;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.apply.ChangeCodec;
import dev.catena.storage.internal.apply.Changes;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.Stamp;
import dev.catena.storage.internal.value.ValueCodec;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns one commit into records, by reading its changes beside the snapshot before it. The rows and their order depend
 * on nothing but the graph and the changes, so a replay, and every replica, gives the same ones.
 *
 * <p>It holds a record's worth of rows, a bit for each removed edge, and the elements that an earlier transaction of
 * the same commit has changed.
 */
final class ChangeCapture implements Changes {
    private static final int RECORD_BYTES = 32 << 10;
    private static final byte[] NO_USER = {0};

    /** In place of a frame, for a commit that bypassed the log. No frame is so short. */
    static final int NO_FRAME_BYTES = 1;

    private final RecordWriter out;
    private final StoredGraph before;
    private final StoredGraph after;
    private final Stamp stamp;
    private final ByteWriter rows = new ByteWriter(256);
    private final ByteWriter row = new ByteWriter();
    private final ByteWriter ids = new ByteWriter();
    private final ByteWriter block = new ByteWriter();
    private final Long2LongOpenHashMap removedEdges = new Long2LongOpenHashMap(0);
    private final Long2ObjectOpenHashMap<RowCodec.Content> changed = new Long2ObjectOpenHashMap<>(0);
    private byte[] userText = NO_USER;
    private boolean othersFollow;
    private long rowsWritten;
    private int rowsHeld;

    ChangeCapture(RecordWriter out, StoredGraph before, StoredGraph after, Stamp stamp) {
        this.out = out;
        this.before = before;
        this.after = after;
        this.stamp = stamp;
    }

    /** Returns the number of rows. */
    long capture(ByteReader payload) throws IOException {
        ByteReader in = new ByteReader().reset(payload.array(), payload.position(), payload.remaining());
        before.names.read(in);
        try {
            while (in.hasMore()) {
                int length = in.readCount();
                ByteReader changes = new ByteReader().reset(in.array(), in.skip(length), length);
                userText = NO_USER;
                othersFollow = in.hasMore() && !ChangeCodec.isOnlyStamp(in);
                ChangeCodec.replay(changes, this);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        writeRecord(payload);
        return rowsWritten;
    }

    /** Finds what a bulk load has added. Returns false, with the commit unfinished, once the file passes a size. */
    boolean captureLoad(long maxEnd) throws IOException {
        try {
            for (Kind kind : Kind.values()) {
                RefCursor former = new MemberCursor(before.pages, kind, GraphView.ANY, 0);
                boolean more = former.next();
                for (RefCursor all = new MemberCursor(after.pages, kind, GraphView.ANY, 0); all.next(); ) {
                    if (more && former.ref() == all.ref()) {
                        more = former.next();
                    } else if (out.end() > maxEnd) {
                        return false;
                    } else {
                        addRow(kind, null, describe(after, kind, all.ref()));
                    }
                }
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        writeRecord(new ByteReader(new byte[NO_FRAME_BYTES]));
        return true;
    }

    @Override
    public void setUser(String name) {
        userText = new ByteWriter().writeText(name).toArray();
    }

    @Override
    public void addVertex(long handle, int labelSet, byte[] patch) {
        writeNewId(Kind.VERTEX, handle, patch);
        addRow(Kind.VERTEX, null, new RowCodec.Content(labelSet, patch));
    }

    @Override
    public void addEdge(long handle, long source, int type, long target, byte[] patch) {
        writeNewId(Kind.EDGE, handle, patch);
        writeEndId(source);
        writeEndId(target);
        addRow(Kind.EDGE, null, new RowCodec.Content(type, patch));
    }

    @Override
    public void change(Kind kind, long ref, int labelSet, byte[] patch) {
        if (patch.length == 0 && labelSet == SAME_LABELS) {
            return;
        }
        RowCodec.Content former = describe(before, kind, ref);
        int owner = labelSet == SAME_LABELS ? former.owner() : labelSet;
        addRow(kind, former, new RowCodec.Content(owner, patch));
        if (othersFollow) {
            changed.put(key(kind, ref), new RowCodec.Content(owner, RowCodec.patched(former.block(), patch)));
        }
    }

    @Override
    public void remove(Kind kind, long ref) {
        if (kind == Kind.VERTEX) {
            removeEdgesOf(ref);
        } else if ((removedEdges.get(ref >>> 6) & 1L << ref) != 0) {
            return;
        } else {
            removedEdges.addTo(ref >>> 6, 1L << ref);
        }
        addRow(kind, describe(before, kind, ref), null);
    }

    /**
     * In the order of their refs: that of a walk depends on the dense threshold, which replicas need not share. An
     * edge that this commit has added cannot be among them, since the removal would have conflicted.
     */
    private void removeEdgesOf(long vertex) {
        Long2LongOpenHashMap words = new Long2LongOpenHashMap();
        for (EdgeCursor edge = StoredAdjacency.edges(before, vertex, Side.BOTH, GraphView.ALL_TYPES); edge.next(); ) {
            words.put(edge.ref() >>> 6, words.get(edge.ref() >>> 6) | 1L << edge.ref());
        }
        long[] numbers = words.keySet().toLongArray();
        Arrays.sort(numbers);
        for (long number : numbers) {
            for (long word = words.get(number); word != 0; word &= word - 1) {
                remove(Kind.EDGE, number << 6 | Long.numberOfTrailingZeros(word));
            }
        }
    }

    /** Writes a stored element's ids, and returns what it holds at this point of the commit. */
    private RowCodec.Content describe(StoredGraph graph, Kind kind, long ref) {
        writeId(graph, kind, ref);
        if (kind == Kind.EDGE) {
            writeEndId(graph.end(ref, Side.OUT));
            writeEndId(graph.end(ref, Side.IN));
        }
        RowCodec.Content content = changed.get(key(kind, ref));
        if (content != null) {
            return content;
        }
        block.truncate(0);
        for (BlockReader entry = graph.block(kind, ref); entry.next(); ) {
            if (entry.inBlob()) {
                ByteReader payload = entry.payload(new ByteReader(), graph.blobs);
                byte[] bytes = payload.read(payload.remaining());
                BlockReader.writeEntry(block, entry.key(), bytes, bytes.length, false);
            } else {
                entry.copyEntry(block);
            }
        }
        return new RowCodec.Content(
                kind == Kind.VERTEX
                        ? graph.vertex(ref).labelSet()
                        : graph.edge(ref).type(),
                block.toArray());
    }

    private static long key(Kind kind, long ref) {
        return ref << 1 | kind.ordinal();
    }

    private void writeEndId(long vertex) {
        writeId(before.exists(Kind.VERTEX, vertex) ? before : after, Kind.VERTEX, vertex);
    }

    private void writeId(StoredGraph graph, Kind kind, long ref) {
        ByteReader supplied = graph.hasSuppliedIds(kind) ? graph.payload(kind, ref, BlockReader.ID_KEY) : null;
        if (supplied == null) {
            ValueCodec.OPAQUE.write(ids, graph.handle(kind, ref));
        } else {
            ids.write(supplied.array(), supplied.position(), supplied.remaining());
        }
    }

    private void writeNewId(Kind kind, long rawHandle, byte[] patch) {
        BlockReader entry = new BlockReader().reset(patch);
        if (entry.find(BlockReader.ID_KEY)) {
            ids.write(patch, entry.payloadStart(), entry.payloadLength());
        } else {
            ValueCodec.OPAQUE.write(ids, after.fromRaw(kind, rawHandle));
        }
    }

    private void addRow(Kind kind, RowCodec.@Nullable Content former, RowCodec.@Nullable Content patch) {
        RowCodec.write(row.truncate(0), kind, userText, ids, former, patch);
        ids.truncate(0);
        rows.writeVarint(row.length()).write(row.array(), 0, row.length());
        rowsHeld++;
        if (rows.length() >= RECORD_BYTES) {
            try {
                writeRecord(new ByteReader());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void writeRecord(ByteReader payload) throws IOException {
        out.write(stamp, rowsWritten, rowsHeld, new ByteReader().reset(rows.array(), 0, rows.length()), payload);
        rowsWritten += rowsHeld;
        rowsHeld = 0;
        rows.truncate(0);
    }

    @Override
    public void stamp(long nonce, long timeMillis) {
        // No element changes.
    }

    @Override
    public void reserveSerials(long next) {
        // No element changes.
    }

    @Override
    public void setVariable(String name, byte[] value) {
        // No element changes.
    }

    @Override
    public void defineIndex(long id, IndexDefinition definition, boolean outdated) {
        // No element changes.
    }

    @Override
    public void fillIndex(long id, long from, long to) {
        // No element changes.
    }

    @Override
    public void finishIndex(long id) {
        // No element changes.
    }

    @Override
    public void upgradeIndex(long id) {
        // No element changes.
    }

    @Override
    public void dropIndex(long id) {
        // No element changes.
    }
}
