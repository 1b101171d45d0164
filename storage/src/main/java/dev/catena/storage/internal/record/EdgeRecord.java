package dev.catena.storage.internal.record;

import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageReader;

/**
 * 43 bytes, with the fields of {@link ElementRecord}; that leaves room for one double inline. An edge lies in two
 * chains: its source's outgoing one ({@link Side#OUT} here) and its target's incoming one. A loop is no special case.
 *
 * <pre>
 *  3  2  type
 *  5 27  pointers: source, previous and next in the source's chain; target, previous and next in the target's chain
 * </pre>
 */
public final class EdgeRecord extends ElementRecord {
    private static final int TYPE = 3;
    private static final int POINTERS = 5;

    public EdgeRecord(PageReader pages) {
        super(pages, Layout.EDGES);
    }

    public int type() {
        return Bytes.getUnsignedShort(page, at + TYPE);
    }

    public void setEnds(long source, int type, long target) {
        Bytes.putShort(page, at + TYPE, type);
        setPointer(POINTERS, 0, source);
        setPointer(POINTERS, 3, target);
    }

    /** The vertex that has this edge on that side. */
    public long owner(Side side) {
        return pointer(POINTERS, side == Side.OUT ? 0 : 3);
    }

    public long previous(Side side) {
        return pointer(POINTERS, side == Side.OUT ? 1 : 4);
    }

    public long next(Side side) {
        return pointer(POINTERS, side == Side.OUT ? 2 : 5);
    }

    public void setPrevious(Side side, long edge) {
        setPointer(POINTERS, side == Side.OUT ? 1 : 4, edge);
    }

    public void setNext(Side side, long edge) {
        setPointer(POINTERS, side == Side.OUT ? 2 : 5, edge);
    }
}
