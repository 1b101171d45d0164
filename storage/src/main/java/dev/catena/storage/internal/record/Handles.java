package dev.catena.storage.internal.record;

import dev.catena.storage.LimitException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.page.PageWriter;

/**
 * Keeps handles the same when compaction moves records. In a store that was never compacted, a handle is the record's
 * generation and number, its <b>raw</b> handle, and none of this is used.
 *
 * <p>Compaction puts elements in the first records, at generation 0, and writes two arrays: each record's former
 * handle and the records in order of those handles, each in as few bytes as the greatest needs. Later elements add a base to their record
 * number that lifts them above every handle there ever was.
 */
public final class Handles {
    /** What a root of zero stands for, as format 1 had no other widths. */
    private static final long WIDEST = widths(40, 7, Bytes.REF_BYTES);

    private final PageReader pages;
    private final Kind kind;
    private final int refBits;
    private final int handleBytes;
    private final int refBytes;
    private final Slot formerHandles;
    private final Slot byFormerHandle;

    public Handles(PageReader pages, Kind kind) {
        this.pages = pages;
        this.kind = kind;
        long stored = pages.root(Layout.HANDLE_WIDTHS + kind.ordinal());
        long widths = stored == 0 ? WIDEST : stored;
        this.refBits = (int) (widths >>> 2 * Byte.SIZE);
        this.handleBytes = (int) (widths >>> Byte.SIZE) & 0xFF;
        this.refBytes = (int) widths & 0xFF;
        this.formerHandles = new Slot(pages, Layout.FIRST_MOVED_SPACE + 2 * kind.ordinal(), handleBytes);
        this.byFormerHandle = new Slot(pages, formerHandles.space() + 1, refBytes);
    }

    /**
     * Starts the arrays of a compaction.
     *
     * @param allHandles the former handles, joined by OR
     */
    public static Handles create(PageWriter pages, Kind kind, long allHandles, long records) {
        int refBits = bits(Layout.refOf(allHandles));
        int handleBits = refBits + bits(Layout.generationOf(allHandles));
        pages.setRoot(Layout.HANDLE_WIDTHS + kind.ordinal(), widths(refBits, bytes(handleBits), bytes(bits(records))));
        return new Handles(pages, kind);
    }

    private static long widths(int refBits, int handleBytes, int refBytes) {
        return (long) refBits << 2 * Byte.SIZE | (long) handleBytes << Byte.SIZE | refBytes;
    }

    private static int bits(long number) {
        return Long.SIZE - Long.numberOfLeadingZeros(number);
    }

    private static int bytes(int bits) {
        return Math.max(1, (bits + Byte.SIZE - 1) / Byte.SIZE);
    }

    private static long get(Slot array, long place, int width) {
        array.read(place);
        long number = 0;
        for (int i = 0; i < width; i++) {
            number = number << Byte.SIZE | array.page[array.at + i] & 0xFF;
        }
        return number;
    }

    private static void append(Slot array, long number, int width) {
        long place = array.limit();
        array.extendTo(place);
        array.edit(place);
        for (int i = 0; i < width; i++) {
            array.page[array.at + i] = (byte) (number >>> Byte.SIZE * (width - 1 - i));
        }
    }

    /** Zero if handles are raw. */
    public static long base(PageReader pages, Kind kind) {
        return pages.root(Layout.baseRoot(kind));
    }

    /** How many records have a former handle. */
    public long movedCount() {
        return formerHandles.limit();
    }

    public long fromRaw(long raw) {
        return raw < movedCount() ? former(raw) : raw + base(pages, kind);
    }

    /** The raw handle that a handle stands for, whether or not that element is still there; or none. */
    public long toRaw(long handle) {
        long base = base(pages, kind);
        if (Layout.refOf(handle) >= base) {
            return handle - base < movedCount() ? GraphView.NONE : handle - base;
        }
        long low = 0;
        long high = movedCount() - 1;
        while (low <= high) {
            long middle = (low + high) >>> 1;
            long ref = get(byFormerHandle, middle, refBytes);
            long former = former(ref);
            if (former == handle) {
                return ref;
            } else if (former < handle) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return GraphView.NONE;
    }

    private long former(long ref) {
        long packed = get(formerHandles, ref, handleBytes);
        return Layout.handle(packed & (1L << refBits) - 1, (int) (packed >>> refBits));
    }

    /** Call for records 0, 1, 2 and so on. */
    public void appendFormer(long handle) {
        append(formerHandles, (long) Layout.generationOf(handle) << refBits | Layout.refOf(handle), handleBytes);
    }

    /** Call for the same records, in order of their former handles. */
    public void appendInOrder(long ref) {
        append(byFormerHandle, ref, refBytes);
    }

    public void setBase(long base, long records) {
        if (base + records >= Layout.REF_MASK) {
            throw new LimitException(
                    "Compacting again would use up the " + kind.noun() + " ids. Export and import instead");
        }
        ((PageWriter) pages).setRoot(Layout.baseRoot(kind), base);
    }
}
