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
 * handle (7 bytes), and the records in order of those handles (5 bytes). Later elements add a base to their record
 * number that lifts them above every handle there ever was.
 */
public final class Handles {
    private static final int HANDLE_BYTES = 7;

    private final PageReader pages;
    private final Kind kind;
    private final Slot formerHandles;
    private final Slot byFormerHandle;

    public Handles(PageReader pages, Kind kind) {
        this.pages = pages;
        this.kind = kind;
        this.formerHandles = new Slot(pages, Layout.FIRST_MOVED_SPACE + 2 * kind.ordinal(), HANDLE_BYTES);
        this.byFormerHandle = new Slot(pages, formerHandles.space() + 1, Bytes.REF_BYTES);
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
            byFormerHandle.read(middle);
            long ref = Bytes.getRef(byFormerHandle.page, byFormerHandle.at);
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
        formerHandles.read(ref);
        return Layout.handle(
                Bytes.getRef(formerHandles.page, formerHandles.at + 2),
                Bytes.getUnsignedShort(formerHandles.page, formerHandles.at));
    }

    /** Call for records 0, 1, 2 and so on. */
    public void appendFormer(long handle) {
        long ref = formerHandles.limit();
        formerHandles.extendTo(ref);
        formerHandles.edit(ref);
        Bytes.putShort(formerHandles.page, formerHandles.at, Layout.generationOf(handle));
        Bytes.putRef(formerHandles.page, formerHandles.at + 2, Layout.refOf(handle));
    }

    /** Call for the same records, in order of their former handles. */
    public void appendInOrder(long ref) {
        long place = byFormerHandle.limit();
        byFormerHandle.extendTo(place);
        byFormerHandle.edit(place);
        Bytes.putRef(byFormerHandle.page, byFormerHandle.at, ref);
    }

    public void setBase(long base, long records) {
        if (base + records >= Layout.REF_MASK) {
            throw new LimitException(
                    "Compacting again would use up the " + kind.noun() + " ids. Export and import instead");
        }
        ((PageWriter) pages).setRoot(Layout.baseRoot(kind), base);
    }
}
