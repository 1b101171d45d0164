package dev.catena.storage.internal.record;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageReader;
import java.util.Arrays;

/**
 * 64 bytes, with the fields of {@link ElementRecord}.
 *
 * <pre>
 *  3  3  label set
 *  6  4  version: it changes with the labels, the properties, a new edge, and the properties of an edge
 * 10 18  sparse: pointers to the first and last outgoing, and first and last incoming edge
 *        dense:  a pointer to the first group, then zeros
 * 28  2  sparse: outgoing degree
 * 30  2  sparse: incoming degree
 * </pre>
 */
public final class VertexRecord extends ElementRecord implements ChainHead {
    private static final int DENSE = 0x40;
    private static final int LABEL_SET = 3;
    private static final int VERSION = 6;
    private static final int POINTERS = 10;
    private static final int DEGREES = 28;

    public VertexRecord(PageReader pages) {
        super(pages, Layout.VERTICES);
    }

    public int labelSet() {
        return Bytes.getInt(page, at + LABEL_SET) >>> 8;
    }

    public void setLabelSet(int token) {
        Bytes.putShort(page, at + LABEL_SET, token >>> 8);
        page[at + LABEL_SET + 2] = (byte) token;
    }

    public int version() {
        return Bytes.getInt(page, at + VERSION);
    }

    public void bumpVersion() {
        Bytes.putInt(page, at + VERSION, version() + 1);
    }

    public boolean dense() {
        return (page[at] & DENSE) != 0;
    }

    /** Switches the layout, leaving no chains and no groups. */
    public void resetAs(boolean dense) {
        page[at] = (byte) (dense ? page[at] | DENSE : page[at] & ~DENSE);
        Arrays.fill(page, at + POINTERS, at + INLINE, (byte) 0);
    }

    public long firstGroup() {
        return dense() ? pointer(POINTERS, 0) : GraphView.NONE;
    }

    public void setFirstGroup(long group) {
        setPointer(POINTERS, 0, group);
    }

    @Override
    public long first(Side side) {
        return pointer(POINTERS, side == Side.OUT ? 0 : 2);
    }

    @Override
    public long last(Side side) {
        return pointer(POINTERS, side == Side.OUT ? 1 : 3);
    }

    /** Also takes {@link Side#BOTH}. */
    @Override
    public long degree(Side side) {
        return (side == Side.IN ? 0L : Bytes.getUnsignedShort(page, at + DEGREES))
                + (side == Side.OUT ? 0 : Bytes.getUnsignedShort(page, at + DEGREES + 2));
    }

    @Override
    public void setFirst(Side side, long edge) {
        setPointer(POINTERS, side == Side.OUT ? 0 : 2, edge);
    }

    @Override
    public void setLast(Side side, long edge) {
        setPointer(POINTERS, side == Side.OUT ? 1 : 3, edge);
    }

    @Override
    public void setDegree(Side side, long degree) {
        Bytes.putShort(page, at + DEGREES + (side == Side.OUT ? 0 : 2), (int) degree);
    }
}
