package dev.catena.storage.internal.page;

import dev.catena.storage.CorruptStoreException;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Two copies of the {@link Header}, at offsets 0 and 4096, with the {@link LogWatermark} between them, and then
 * sectors, numbered from 1. Each {@link PackedPage} takes a run of them.
 */
final class PageFile {

    private static final int HEADER_SPACING = 4096;
    private static final long MAX_UNSYNCED_BYTES = 2 << 20;

    final Sectors sectors = new Sectors();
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
        return Header.decode(headerBytes(file, copy), name);
    }

    private static byte[] headerBytes(DiskFile file, int copy) throws IOException {
        byte[] bytes = new byte[Header.BYTES];
        file.read((long) copy * HEADER_SPACING, bytes, 0, bytes.length);
        return bytes;
    }

    /** Finishes a header switch that a crash cut short, before the sectors of the checkpoint before it are reused. */
    void repairHeaders(Header header) throws IOException {
        int sound = header.equals(readHeader(file, name, 0)) ? 0 : 1;
        byte[] bytes = headerBytes(file, sound);
        // After a failed sync a copy may be readable and yet not on the device, so each is written again.
        file.write((long) sound * HEADER_SPACING, bytes, 0, Header.BYTES);
        fuse.sync(file);
        writeHeaderCopy(bytes, 1 - sound);
    }

    /** Syncs the pages, then switches to the header. One sound copy is on disk at every moment. */
    void commit(Header header) throws IOException {
        fuse.sync(file);
        int first = doubtfulHeaderCopy;
        byte[] bytes = header.encode();
        writeHeaderCopy(bytes, first);
        writeHeaderCopy(bytes, 1 - first);
    }

    private void writeHeaderCopy(byte[] header, int copy) throws IOException {
        doubtfulHeaderCopy = copy;
        file.write((long) copy * HEADER_SPACING, header, 0, Header.BYTES);
        fuse.sync(file);
    }

    byte[] read(Address address) {
        return readPacked(address).unpack();
    }

    PackedPage readPacked(Address address) {
        long offset = offsetOf(Place.first(address.place()));
        PackedPage page = PackedPage.blank(Place.sectors(address.place()), pageBytes);
        try {
            if (file.read(offset, page.bytes, 0, page.length) < page.length) {
                throw damaged(address, "the file ends before this page does");
            }
        } catch (IOException e) {
            throw new StoreException("Cannot read " + name + " at offset " + offset + ": " + e.getMessage(), e);
        }
        int found = page.checksum();
        if (found != address.checksum()) {
            throw damaged(
                    address,
                    String.format(
                            "expected checksum %08x for the %d bytes from there, found %08x",
                            address.checksum(), page.length, found));
        }
        pagesRead.incrementAndGet();
        return page;
    }

    CorruptStoreException damaged(Address address, String how) {
        return new CorruptStoreException(
                name + " is damaged at offset " + offsetOf(Place.first(address.place())) + ": " + how);
    }

    /** Writes to free sectors, which the caller then holds. */
    Address write(PackedPage page) {
        long place = sectors.allocate(page.sectors);
        long offset = offsetOf(Place.first(place));
        try {
            file.write(offset, page.bytes, 0, page.length);
        } catch (IOException e) {
            sectors.release(place);
            fuse.noteFailedWrite(e);
            throw new StoreException("Cannot write " + name + " at offset " + offset + ": " + e.getMessage(), e);
        }
        pagesWritten.incrementAndGet();
        return new Address(place, page.checksum());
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

    /** How much shorter the file would be with its pages moved together. */
    long freeBytes() throws IOException {
        return file.size() - offsetOf(sectors.needed() + 1);
    }

    private long offsetOf(long sector) {
        return 2L * HEADER_SPACING + (sector - 1) * PackedPage.sectorBytes(pageBytes);
    }

    /** Cuts off the free sectors at the end. Nobody may be writing. */
    void trim() throws IOException {
        long end = offsetOf(sectors.limit());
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
