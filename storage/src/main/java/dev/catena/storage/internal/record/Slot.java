package dev.catena.storage.internal.record;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Spaces;
import java.util.Arrays;

/**
 * A movable window on a space of fixed-size slots, found by arithmetic on their number. Setters may be called only
 * after {@link #edit} or {@link #allocate}, and until the writer is next relieved.
 *
 * <p>A <b>pointer</b> is 36 bits, holding a slot number plus one, or zero for none. A free slot is zero but for its
 * first 8 bytes, which hold the next free slot plus one.
 */
public class Slot {
    /** They keep the reciprocal of 1 positive. */
    private static final int SPARE_BITS = 2;

    private static final int NO_PAGE = Integer.MIN_VALUE;

    final PageReader pages;
    byte[] page = Bytes.EMPTY;
    int at;
    int touched;

    private final int space;
    private final int slotBytes;
    private final int perPage;
    private final long reciprocal;

    /** The number of {@link #page}, if that cannot change, so that the next read on it need not look it up. */
    private int heldPage = NO_PAGE;

    Slot(PageReader pages, int space) {
        this(pages, space, Spaces.slotBytes(space));
    }

    public Slot(PageReader pages, int space, int slotBytes) {
        this.pages = pages;
        this.space = space;
        this.slotBytes = slotBytes;
        this.perPage = pages.pageBytes() / slotBytes;
        this.reciprocal = (1L << Long.SIZE - SPARE_BITS) / perPage + 1;
    }

    /** The number over {@link #perPage}, by a multiplication: a division would be the dearest part of a read. */
    private int pageOf(long number) {
        return (int) Math.multiplyHigh(number << SPARE_BITS, reciprocal);
    }

    public final void read(long number) {
        int pageNumber = pageOf(number);
        if (pageNumber == heldPage) {
            pages.checkNotExpired();
        } else {
            hold(pageNumber, pages.read(space, pageNumber));
        }
        at = (int) (number - (long) pageNumber * perPage) * slotBytes;
        pages.countRecords(1);
    }

    /** Whether a slot's page differs from what an earlier commit saw. It reads nothing. */
    public final boolean changedSince(long number, long earlierCommit) {
        return pages.changedSince(space, pageOf(number), earlierCommit);
    }

    /** Moves to a slot if its page is cached. It loads nothing, counts nothing, and does not touch the slot's bytes. */
    public final boolean peek(long number) {
        int pageNumber = pageOf(number);
        if (pageNumber != heldPage) {
            byte[] cached = pages.readIfCached(space, pageNumber);
            if (cached == null) {
                return false;
            }
            hold(pageNumber, cached);
        }
        at = (int) (number - (long) pageNumber * perPage) * slotBytes;
        return true;
    }

    private void hold(int pageNumber, byte[] bytes) {
        page = bytes;
        heldPage = pages instanceof PageWriter ? NO_PAGE : pageNumber;
    }

    /** Reads the slot's first and last bytes, which brings both its cache lines in. */
    public final int touch() {
        return page[at] + page[at + slotBytes - 1];
    }

    /** As {@link #touch}, for a slot that is about to be edited, and may then lie in another buffer. */
    public final int touchForEdit(long number) {
        byte[] twin = writer().twin(space, pageOf(number));
        return twin == null ? touch() : touch() + twin[at] + twin[at + slotBytes - 1];
    }

    /** Stores what {@link #touch} read, or the compiler would drop the reads. */
    public final void keep(int sum) {
        touched = sum;
    }

    public final void edit(long number) {
        int pageNumber = pageOf(number);
        at = (int) (number - (long) pageNumber * perPage) * slotBytes;
        page = writer().write(space, pageNumber, at, slotBytes);
        pages.countRecords(1);
    }

    /** Takes a free slot, or a new one, and edits it. It is all zeros. */
    public final long allocate() {
        long number = firstFree();
        if (number == GraphView.NONE) {
            number = limit();
            extendTo(number);
            edit(number);
        } else {
            edit(number);
            writer().setRoot(Layout.freeRoot(space), Bytes.getLong(page, at));
            Bytes.putLong(page, at, 0);
        }
        return number;
    }

    public final void free(long number) {
        edit(number);
        clear();
        Bytes.putLong(page, at, firstFree() + 1);
        writer().setRoot(Layout.freeRoot(space), number + 1);
    }

    public final long firstFree() {
        return pages.root(Layout.freeRoot(space)) - 1;
    }

    /** The free slot after this one, which must be free itself. */
    public final long nextFree() {
        return Bytes.getLong(page, at) - 1;
    }

    public final long limit() {
        return pages.root(Layout.limitRoot(space));
    }

    public final int perPage() {
        return perPage;
    }

    public final int space() {
        return space;
    }

    /** The page that holds the slot. */
    public final byte[] page() {
        return page;
    }

    /** Whether the slot holds only zeros from an offset on, as whoever takes a free one relies on. */
    public final boolean isBlankFrom(int offset) {
        for (int i = offset; i < slotBytes; i++) {
            if (page[at + i] != 0) {
                return false;
            }
        }
        return true;
    }

    final void extendTo(long number) {
        if (number >= limit()) {
            writer().setRoot(Layout.limitRoot(space), number + 1);
        }
    }

    final void clear() {
        Arrays.fill(page, at, at + slotBytes, (byte) 0);
    }

    /** One of a row of pointers. At least 4 bytes of the slot follow the row. */
    final long pointer(int rowOffset, int index) {
        int bit = index * Layout.REF_BITS;
        long word = Bytes.getLong(page, at + rowOffset + (bit >> 3));
        return (word >>> (Long.SIZE - Layout.REF_BITS - (bit & 7)) & Layout.REF_MASK) - 1;
    }

    final void setPointer(int rowOffset, int index, long number) {
        int bit = index * Layout.REF_BITS;
        int offset = at + rowOffset + (bit >> 3);
        int shift = Long.SIZE - Layout.REF_BITS - (bit & 7);
        Bytes.putLong(page, offset, Bytes.getLong(page, offset) & ~(Layout.REF_MASK << shift) | (number + 1) << shift);
    }

    private PageWriter writer() {
        return (PageWriter) pages;
    }
}
