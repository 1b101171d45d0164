package dev.catena.storage.internal.page;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Two copies of the {@link Header}, at offsets 0 and 4096, with the {@link LogWatermark} between them, and then
 * slots of one page each, numbered from 1.
 *
 * <p>A page's <b>address</b> is its slot (4 bytes) and its CRC-32C (4 bytes). The checksum lies with whoever points to
 * the page, so that a lost or misplaced write is caught as well as a flipped bit.
 */
final class PageFile {
    static final int NO_SLOT = 0;

    private static final int HEADER_SPACING = 4096;
    private static final long MAX_UNSYNCED_BYTES = 2 << 20;

    final Slots slots = new Slots();
    final AtomicLong pagesRead = new AtomicLong();
    final AtomicLong pagesWritten = new AtomicLong();
    final int pageBytes;

    final DiskFile file;
    private final String name;
    private final WriteFuse fuse;
    private int doubtfulHeaderCopy;
    private volatile long pagesPaced;

    PageFile(DiskFile file, String name, int pageBytes, WriteFuse fuse) {
        this.file = file;
        this.name = name;
        this.pageBytes = pageBytes;
        this.fuse = fuse;
    }

    static long address(int slot, int checksum) {
        return (long) slot << 32 | checksum & 0xFFFF_FFFFL;
    }

    static int slotOf(long address) {
        return (int) (address >>> 32);
    }

    /** The newer of the sound header copies. */
    static Header newestHeader(DiskFile file, String name) throws IOException {
        Header first = readHeader(file, name, 0);
        Header second = readHeader(file, name, 1);
        Header newest = first == null || (second != null && second.sequence() > first.sequence()) ? second : first;
        if (newest == null) {
            throw new CorruptStoreException(
                    name + " is damaged at offsets 0 and " + HEADER_SPACING + ", or is not a Catena page file");
        }
        return newest;
    }

    private static @Nullable Header readHeader(DiskFile file, String name, int copy) throws IOException {
        byte[] bytes = new byte[Header.BYTES];
        file.read((long) copy * HEADER_SPACING, bytes, 0, bytes.length);
        return Header.decode(bytes, name);
    }

    /** Finishes a header switch that a crash cut short, before the slots of the checkpoint before it are reused. */
    void repairHeaders(Header header) throws IOException {
        int sound = header.equals(readHeader(file, name, 0)) ? 0 : 1;
        // After a failed sync a copy may be readable and yet not on the device, so each is written again.
        file.write((long) sound * HEADER_SPACING, header.encode(), 0, Header.BYTES);
        fuse.sync(file);
        writeHeaderCopy(header, 1 - sound);
    }

    /** Syncs the pages, then switches to the header. One sound copy is on disk at every moment. */
    void commit(Header header) throws IOException {
        fuse.sync(file);
        int first = doubtfulHeaderCopy;
        writeHeaderCopy(header, first);
        writeHeaderCopy(header, 1 - first);
    }

    private void writeHeaderCopy(Header header, int copy) throws IOException {
        doubtfulHeaderCopy = copy;
        file.write((long) copy * HEADER_SPACING, header.encode(), 0, Header.BYTES);
        fuse.sync(file);
    }

    byte[] read(long address) {
        long offset = offsetOf(slotOf(address));
        byte[] data = new byte[pageBytes];
        try {
            if (file.read(offset, data, 0, pageBytes) < pageBytes) {
                throw damaged(address, "the file ends before this page does");
            }
        } catch (IOException e) {
            throw new StoreException("Cannot read " + name + " at offset " + offset + ": " + e.getMessage(), e);
        }
        int found = Bytes.checksum(data, 0, pageBytes);
        if (found != (int) address) {
            throw damaged(address, String.format("expected checksum %08x, found %08x", (int) address, found));
        }
        pagesRead.incrementAndGet();
        return data;
    }

    CorruptStoreException damaged(long address, String how) {
        return new CorruptStoreException(name + " is damaged at offset " + offsetOf(slotOf(address)) + ": " + how);
    }

    /** Writes to a free slot, which the caller then holds. */
    long write(byte[] data) {
        int slot = slots.allocate();
        try {
            file.write(offsetOf(slot), data, 0, pageBytes);
        } catch (IOException e) {
            slots.release(slot);
            fuse.noteFailedWrite(e);
            throw new StoreException(
                    "Cannot write " + name + " at offset " + offsetOf(slot) + ": " + e.getMessage(), e);
        }
        pagesWritten.incrementAndGet();
        return address(slot, Bytes.checksum(data, 0, pageBytes));
    }

    /**
     * Syncs if much has been written. Nothing relies on that, but a commit's sync of the log waits behind all that the device has been given, and one sync of a
     * whole checkpoint can hold it up for seconds.
     */
    void pace() {
        long written = pagesWritten.get();
        if ((written - pagesPaced) * pageBytes >= MAX_UNSYNCED_BYTES) {
            pagesPaced = written;
            try {
                fuse.sync(file);
            } catch (IOException e) {
                throw new StoreException("Cannot sync " + name + ": " + e.getMessage(), e);
            }
        }
    }

    /** The size of a file with so many slots. */
    long bytesOf(int slots) {
        return offsetOf(slots + 1);
    }

    private long offsetOf(int slot) {
        return 2L * HEADER_SPACING + (slot - 1L) * pageBytes;
    }

    /** Cuts off the free slots at the end. Nobody may be writing. */
    void trim() throws IOException {
        long end = offsetOf(slots.limit());
        if (end < file.size()) {
            file.truncate(end);
        }
    }

    long size() throws IOException {
        return file.size();
    }

    void close() throws IOException {
        file.close();
    }
}
