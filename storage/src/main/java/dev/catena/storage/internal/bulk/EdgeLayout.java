package dev.catena.storage.internal.bulk;

import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.apply.Applier;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.record.Layout;
import java.util.Arrays;

/**
 * Stores many edges in three sorted passes, each of which goes through its pages in order, so that the time grows with
 * the input however small the cache:
 *
 * <ol>
 *   <li>by source: write the records side by side, and link the outgoing chains;
 *   <li>by target: link the incoming heads and groups, and work out each edge's neighbours in that chain;
 *   <li>by edge: write those two pointers.
 * </ol>
 */
final class EdgeLayout implements AutoCloseable {
    private static final int TYPE_BITS = 16;
    private static final int CHUNK_BITS = 12;
    private static final int EDGES_PER_CHECK = 4096;
    private static final char[] NO_COUNTS = {};

    /** Gives an edge its raw handle. */
    interface Placement {
        /** @param tag what the edge was added with */
        long place(long tag);
    }

    private final PageWriter pages;
    private final Applier applier;
    private final ExternalSort bySource;
    private final ExternalSort byTarget;
    private final ExternalSort byEdge;
    private final ByteWriter row = new ByteWriter();

    /** How many edges each vertex is about to get, up to the greatest threshold: two bytes a vertex. */
    private char[][] coming = {};

    private long runKey = NONE;
    private long runLength;
    private long placed;
    private long heldEdge = NONE;
    private long heldPrevious = NONE;

    EdgeLayout(PageWriter pages, Applier applier, Disk disk, long sortBytes) {
        this.pages = pages;
        this.applier = applier;
        this.bySource = new ExternalSort(disk, "sources", sortBytes);
        this.byTarget = new ExternalSort(disk, "targets", sortBytes);
        this.byEdge = new ExternalSort(disk, "links", sortBytes);
    }

    void add(long source, int type, long target, long tag, ByteWriter patch) {
        row.truncate(0).writeVarint(tag).write(patch.array(), 0, patch.length());
        bySource.add(source << TYPE_BITS | type, target, row);
        expect(source);
        expect(target);
    }

    private void expect(long vertex) {
        int chunk = (int) (vertex >>> CHUNK_BITS);
        if (chunk >= coming.length) {
            int known = coming.length;
            coming = Arrays.copyOf(coming, 2 * chunk + 1);
            Arrays.fill(coming, known, coming.length, NO_COUNTS);
        }
        if (coming[chunk] == NO_COUNTS) {
            coming[chunk] = new char[1 << CHUNK_BITS];
        }
        char[] counts = coming[chunk];
        int place = (int) vertex & (counts.length - 1);
        if (counts[place] < Character.MAX_VALUE) {
            counts[place]++;
        }
    }

    void store(Placement placement) {
        // Promotion walks chains, so it must come before any is half linked.
        for (int chunk = 0; chunk < coming.length; chunk++) {
            char[] counts = coming[chunk];
            for (int place = 0; place < counts.length; place++) {
                if (counts[place] > 0) {
                    applier.density.promoteIfDue((long) chunk << CHUNK_BITS | place, counts[place]);
                    pages.relieve();
                }
            }
        }
        coming = new char[0][];
        bySource.drain((key, target, rest) -> writeRecord(key, target, rest, placement));
        countRun(NONE, Side.OUT);
        byTarget.drain(this::linkTarget);
        countRun(NONE, Side.IN);
        emitPointers(heldEdge, heldPrevious, NONE);
        byEdge.drain(this::writePointers);
        applier.endTransaction();
    }

    private void writeRecord(long key, long target, ByteReader rest, Placement placement) {
        long source = key >>> TYPE_BITS;
        long handle = placement.place(rest.readVarint());
        long edge = Layout.refOf(handle);
        applier.addUnlinkedEdge(
                handle, source, typeOf(key), target, rest.hasMore() ? rest.read(rest.remaining()) : Bytes.EMPTY);
        applier.chains.link(edge, source, Side.OUT, typeOf(key), target);
        countRun(key, Side.OUT);
        byTarget.add(target << TYPE_BITS | typeOf(key), source, row.truncate(0).writeVarint(edge));
        if (++placed % EDGES_PER_CHECK == 0) {
            applier.endTransaction();
        }
    }

    private void linkTarget(long key, long source, ByteReader rest) {
        long edge = rest.readVarint();
        long previous = applier.chains.appendToHead(edge, key >>> TYPE_BITS, Side.IN, typeOf(key), source);
        countRun(key, Side.IN);
        // An edge is held back until the next shows whether it follows, so that both pointers travel in one row.
        emitPointers(heldEdge, heldPrevious, previous == heldEdge ? edge : NONE);
        if (previous != heldEdge) {
            emitPointers(previous, NONE, edge);
        }
        heldEdge = edge;
        heldPrevious = previous;
    }

    /** None leaves a pointer as it is. */
    private void emitPointers(long edge, long previous, long next) {
        if (edge != NONE && (previous != NONE || next != NONE)) {
            byEdge.add(edge, 0, row.truncate(0).writeVarint(previous + 1).writeVarint(next + 1));
        }
    }

    private void writePointers(long edge, long unused, ByteReader pointers) {
        long previous = pointers.readVarint() - 1;
        long next = pointers.readVarint() - 1;
        applier.graph.edges.edit(edge);
        if (previous != NONE) {
            applier.graph.edges.setPrevious(Side.IN, previous);
        }
        if (next != NONE) {
            applier.graph.edges.setNext(Side.IN, next);
        }
        pages.relieve();
    }

    /** Counts an edge towards its vertex and type, and settles the last such pair when another begins. */
    private void countRun(long key, Side side) {
        if (key != runKey && runLength > 0) {
            applier.noteNewEdges(runKey >>> TYPE_BITS, typeOf(runKey), side, runLength);
            runLength = 0;
        }
        runKey = key;
        runLength += key == NONE ? 0 : 1;
        pages.relieve();
    }

    private static int typeOf(long key) {
        return (int) key & ((1 << TYPE_BITS) - 1);
    }

    @Override
    public void close() {
        try (bySource;
                byTarget) {
            byEdge.close();
        }
    }
}
