package dev.catena.storage.internal.record;

import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageReader;

/**
 * 32 bytes: the edges of a dense vertex with one type on one side. A vertex's groups are listed by type, outgoing
 * first, and none is empty.
 *
 * <pre>
 *  0  2  type
 *  2  1  side: 0 outgoing, 1 incoming
 *  3 18  pointers: next group, first edge, last edge, vertex
 * 24  8  degree
 * </pre>
 */
public final class GroupRecord extends Slot implements ChainHead {
    private static final int SIDE = 2;
    private static final int POINTERS = 3;
    private static final int DEGREE = 24;

    public GroupRecord(PageReader pages) {
        super(pages, Layout.GROUPS);
    }

    /** The order of groups. */
    public static int rank(int type, Side side) {
        return 2 * type + side.ordinal();
    }

    public int rank() {
        return rank(type(), side());
    }

    public int type() {
        return Bytes.getUnsignedShort(page, at);
    }

    public Side side() {
        return page[at + SIDE] == 0 ? Side.OUT : Side.IN;
    }

    public long vertex() {
        return pointer(POINTERS, 3);
    }

    public void describe(long vertex, int type, Side side) {
        Bytes.putShort(page, at, type);
        page[at + SIDE] = (byte) side.ordinal();
        setPointer(POINTERS, 3, vertex);
    }

    public long nextGroup() {
        return pointer(POINTERS, 0);
    }

    public void setNextGroup(long group) {
        setPointer(POINTERS, 0, group);
    }

    public long degree() {
        return Bytes.getLong(page, at + DEGREE);
    }

    @Override
    public long first(Side side) {
        return pointer(POINTERS, 1);
    }

    @Override
    public long last(Side side) {
        return pointer(POINTERS, 2);
    }

    @Override
    public long degree(Side side) {
        return degree();
    }

    @Override
    public void setFirst(Side side, long edge) {
        setPointer(POINTERS, 1, edge);
    }

    @Override
    public void setLast(Side side, long edge) {
        setPointer(POINTERS, 2, edge);
    }

    @Override
    public void setDegree(Side side, long degree) {
        Bytes.putLong(page, at + DEGREE, degree);
    }
}
