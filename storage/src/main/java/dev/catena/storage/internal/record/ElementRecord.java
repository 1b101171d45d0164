package dev.catena.storage.internal.record;

import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.page.Spaces;
import java.util.Arrays;

/**
 * What vertex and edge records share.
 *
 * <pre>
 *  0  1  bit 7: in use. Bit 6: dense. Bits 0-5: length of the inline properties, or 63 if they are in a blob
 *  1  2  generation: of the element, or in a free record of the next one
 * 32     the property block, or a pointer to the blob that holds it
 * </pre>
 */
public abstract class ElementRecord extends Slot {
    /** A record that reaches this generation is never used again, so that no handle repeats. */
    public static final int SPENT_GENERATION = 0xFFFF;

    static final int INLINE = 32;

    private static final int IN_USE = 0x80;
    private static final int LENGTH_MASK = 0x3F;
    private static final int IN_BLOB = LENGTH_MASK;
    private static final int GENERATION = 1;

    private final int inlineBytes;

    ElementRecord(PageReader pages, int space) {
        super(pages, space);
        this.inlineBytes = Spaces.slotBytes(space) - INLINE;
    }

    /** Reads the record, and says whether an element is there. Any number may be asked for. */
    public final boolean find(long ref) {
        if (ref < 0 || ref >= limit()) {
            return false;
        }
        read(ref);
        return inUse();
    }

    public final boolean inUse() {
        return (page[at] & IN_USE) != 0;
    }

    /** Whether a free record holds nothing but its generation. */
    public final boolean isBlank() {
        return page[at] == 0 && isBlankFrom(GENERATION + Short.BYTES);
    }

    public final int generation() {
        return Bytes.getUnsignedShort(page, at + GENERATION);
    }

    /** Edits a free record, and puts it in use. */
    public final void create(long handle) {
        long ref = Layout.refOf(handle);
        extendTo(ref);
        edit(ref);
        if (inUse()) {
            throw new IllegalStateException("Record " + ref + " of space " + space() + " is taken twice");
        }
        page[at] = (byte) IN_USE;
        Bytes.putShort(page, at + GENERATION, Layout.generationOf(handle));
    }

    /** Frees the edited record, whose properties are already gone. */
    public final void destroy() {
        int next = generation() + 1;
        clear();
        Bytes.putShort(page, at + GENERATION, next);
    }

    /** Points a reader at the property block. */
    public final BlockReader properties(BlockReader reader, Blobs blobs) {
        int length = page[at] & LENGTH_MASK;
        if (length == IN_BLOB) {
            blobs.read(page, at + INLINE, reader.bytes());
        } else {
            reader.bytes().reset(page, at + INLINE, length);
        }
        return reader;
    }

    /** Where in {@link #page} a key's payload starts, as {@link BlockReader#payloadStart(byte[], int, int, int)} tells. */
    public final int inlinePayload(int key) {
        int length = page[at] & LENGTH_MASK;
        return length == IN_BLOB
                ? BlockReader.TAKES_A_READER
                : BlockReader.payloadStart(page, at + INLINE, at + INLINE + length, key);
    }

    /** A copy of the pointer to the block's blob, or no bytes if the block is inline. */
    public final byte[] blobPointer() {
        boolean inBlob = (page[at] & LENGTH_MASK) == IN_BLOB;
        return inBlob ? Arrays.copyOfRange(page, at + INLINE, at + INLINE + Blobs.POINTER_BYTES) : Bytes.EMPTY;
    }

    /** The length of the property block, wherever it lies. */
    final int blockBytes() {
        int length = page[at] & LENGTH_MASK;
        return length == IN_BLOB ? Bytes.getInt(page, at + INLINE + Bytes.REF_BYTES) : length;
    }

    final int inlineBytes() {
        return inlineBytes;
    }

    final void setInline(byte[] bytes, int length, boolean isBlobPointer) {
        System.arraycopy(bytes, 0, page, at + INLINE, length);
        Arrays.fill(page, at + INLINE + length, at + INLINE + inlineBytes, (byte) 0);
        page[at] = (byte) (page[at] & ~LENGTH_MASK | (isBlobPointer ? IN_BLOB : length));
    }
}
