package dev.catena.storage.internal.record;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.page.PageReader;
import dev.catena.storage.internal.page.PageWriter;
import dev.catena.storage.internal.page.Spaces;
import java.util.Arrays;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Byte strings of any length. Each size class has a space of its own, so freed slots always fit again. A pointer is a
 * slot (5 bytes) and the length (4), which tells the class. What is longer than a page starts with a whole page: the
 * slot of the rest (5 bytes), and then data.
 */
public final class Blobs {
    public static final int POINTER_BYTES = Bytes.REF_BYTES + Integer.BYTES;

    private static final int[] CLASS_BYTES = IntStream.range(Layout.FIRST_BLOB_SPACE, Layout.FIRST_MOVED_SPACE)
            .map(Spaces::slotBytes)
            .toArray();

    private final PageReader pages;
    private @Nullable Slot @Nullable [] classes;

    public Blobs(PageReader pages) {
        this.pages = pages;
    }

    /** The slots of the class that holds this many bytes, or whole pages. */
    public Slot slotsFor(int length) {
        int wanted = Math.min(length, pages.pageBytes());
        int sizeClass = 0;
        while (CLASS_BYTES[sizeClass] < wanted) {
            sizeClass++;
        }
        if (classes == null) {
            classes = new Slot[CLASS_BYTES.length];
        }
        Slot slots = classes[sizeClass];
        if (slots == null) {
            slots = new Slot(pages, Layout.FIRST_BLOB_SPACE + sizeClass);
            classes[sizeClass] = slots;
        }
        return slots;
    }

    /** The slot sizes that this page size has. */
    public int[] classBytes() {
        return Arrays.stream(CLASS_BYTES)
                .filter(bytes -> bytes <= pages.pageBytes())
                .toArray();
    }

    /** Points a reader at a blob: in its page if it fits one, and otherwise at a copy. */
    public ByteReader read(byte[] pointer, int at, ByteReader into) {
        long number = Bytes.getRef(pointer, at);
        int length = Bytes.getInt(pointer, at + Bytes.REF_BYTES);
        if (length <= pages.pageBytes()) {
            Slot slot = slotsFor(length);
            slot.read(number);
            return into.reset(slot.page, slot.at, length);
        }
        byte[] whole = new byte[length];
        int left = length;
        for (; left > pages.pageBytes(); left -= linkedBytes()) {
            Slot slot = slotsFor(left);
            slot.read(number);
            System.arraycopy(slot.page, Bytes.REF_BYTES, whole, length - left, linkedBytes());
            number = Bytes.getRef(slot.page, 0);
        }
        Slot last = slotsFor(left);
        last.read(number);
        System.arraycopy(last.page, last.at, whole, length - left, left);
        return into.reset(whole, 0, length);
    }

    /** Returns the pointer. It relieves the writer. */
    public byte[] write(byte[] data, int offset, int length) {
        int linked = length <= pages.pageBytes() ? 0 : (length - pages.pageBytes() - 1) / linkedBytes() + 1;
        int tailBytes = length - linked * linkedBytes();
        Slot tail = slotsFor(tailBytes);
        long number = tail.allocate();
        System.arraycopy(data, offset + length - tailBytes, tail.page, tail.at, tailBytes);
        for (int piece = linked - 1; piece >= 0; piece--) {
            Slot slot = slotsFor(length);
            long next = number;
            number = slot.allocate();
            Bytes.putRef(slot.page, 0, next);
            System.arraycopy(data, offset + piece * linkedBytes(), slot.page, Bytes.REF_BYTES, linkedBytes());
            ((PageWriter) pages).relieve();
        }
        byte[] pointer = new byte[POINTER_BYTES];
        Bytes.putRef(pointer, 0, number);
        Bytes.putInt(pointer, Bytes.REF_BYTES, length);
        return pointer;
    }

    /** It relieves the writer. */
    public void free(byte[] pointer, int at) {
        forEachSlot(pointer, at, (slots, number) -> {
            slots.free(number);
            ((PageWriter) pages).relieve();
        });
    }

    public void forEachSlot(byte[] pointer, int at, ObjLongConsumer<Slot> action) {
        long number = Bytes.getRef(pointer, at);
        int left = Bytes.getInt(pointer, at + Bytes.REF_BYTES);
        for (; left > pages.pageBytes(); left -= linkedBytes()) {
            Slot slot = slotsFor(left);
            slot.read(number);
            long next = Bytes.getRef(slot.page, 0);
            action.accept(slot, number);
            number = next;
        }
        action.accept(slotsFor(left), number);
    }

    private int linkedBytes() {
        return pages.pageBytes() - Bytes.REF_BYTES;
    }
}
