package dev.catena.storage.internal.page;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The page file as a sequence of checkpoints, by shadow paging: a checkpoint writes only to free sectors, and then
 * switches the header. A crash at any point leaves the old checkpoint or the new one. One thread writes at a time.
 */
public final class CheckpointFile implements Closeable {
    public static final String NAME = "catena.pages";

    /** A page file gets its real name only once it is whole. */
    public static final String UNFINISHED_NAME = NAME + ".new";

    private final PageFile file;
    private final PageStore pages;
    private final LogWatermark watermark;
    private Header header;
    private Manifest manifest = Manifest.withoutTables(Bytes.EMPTY);
    private boolean switching;

    private CheckpointFile(PageFile file, Header header, long cacheBytes, WriteFuse fuse) throws IOException {
        this.file = file;
        this.header = header;
        this.pages = new PageStore(header.pageBytes(), cacheBytes, file);
        this.watermark = new LogWatermark(file.file, header.storeId(), fuse);
    }

    /** Starts an empty file under the unfinished name. After a checkpoint and closing, {@link #install} it. */
    public static CheckpointFile create(Disk disk, UUID storeId, int pageBytes, long cacheBytes) throws IOException {
        disk.delete(UNFINISHED_NAME);
        WriteFuse fuse = new WriteFuse();
        Header none = new Header(Header.FORMAT_VERSION, pageBytes, storeId, 0, -1, Address.NONE);
        PageFile file = new PageFile(disk.open(UNFINISHED_NAME), disk.describe(UNFINISHED_NAME), pageBytes, fuse);
        return new CheckpointFile(file, none, cacheBytes, fuse);
    }

    public static void install(Disk disk) throws IOException {
        disk.rename(UNFINISHED_NAME, NAME);
        disk.syncDirectory();
    }

    /**
     * Reads the header and the page table, and changes nothing.
     *
     * @param name what to call the file in a message
     */
    public static CheckpointFile open(DiskFile raw, String name, long cacheBytes, WriteFuse fuse) throws IOException {
        Header header = PageFile.newestHeader(raw, name);
        CheckpointFile opened =
                new CheckpointFile(new PageFile(raw, name, header.pageBytes(), fuse), header, cacheBytes, fuse);
        opened.loadTables();
        return opened;
    }

    /** Lets transactions go on reading through an earlier opening of this file, which writes no more. */
    public void protectReaders(CheckpointFile earlier, BooleanSupplier hasReaders) {
        file.sectors.protectReaders(earlier.file.sectors, hasReaders);
    }

    private void loadTables() {
        SectorSet used = new SectorSet();
        Consumer<Address> use = address -> {
            if (used.overlap(address.place()) > 0) {
                throw file.damaged(address, "two pages claim this place");
            }
            used.add(address.place());
        };
        manifest = Manifest.read(file, header, use);
        int perTablePage = file.pageBytes / Address.bytesIn(header.version());
        for (int space = 0; space < Spaces.COUNT; space++) {
            int number = 0;
            for (Address tableAddress : manifest.tablePages()[space]) {
                ByteReader table = new ByteReader(file.read(tableAddress));
                use.accept(tableAddress);
                for (int i = 0; i < perTablePage; i++, number++) {
                    Address address = Address.read(table, header.version());
                    if (address.exists()) {
                        use.accept(address);
                        Page page = new Page(header.commit(), space, number);
                        page.setAddress(address);
                        file.sectors.claim(page.place);
                        pages.tables[space].setNewest(number, page);
                    }
                }
            }
        }
        file.sectors.protectOnly(used);
        if (header.version() < Header.FORMAT_VERSION) {
            // The next checkpoint writes every table page anew, and so is the whole migration.
            manifest = Manifest.withoutTables(manifest.state());
        }
    }

    /** Must come before the first write to a file that was opened. */
    public void repairHeaders() throws IOException {
        file.repairHeaders(header);
    }

    /** As {@link #checkpoint}, a little at a time, so that commits need not wait for the device. */
    public void checkpointBesideCommits(long commit, byte[] state) throws IOException {
        write(
                pages,
                commit,
                state,
                page -> {
                    file.pace();
                    return pages.persist(page);
                },
                header.commit());
    }

    /** Makes a pinned commit the one that recovery starts from. Commits may go on meanwhile. */
    public void checkpoint(long commit, byte[] state) throws IOException {
        write(pages, commit, state, pages::persist, header.commit());
    }

    /** Shadow paging leaves a gap for each page that changed between two checkpoints. */
    public long freeBytes() throws IOException {
        return file.freeBytes();
    }

    /**
     * Checkpoints the last checkpoint's commit again, with the pages at the file's end moved into gaps, and cuts the
     * file. Nobody may be writing, and if it fails there must be no further checkpoint.
     */
    public void shrink() throws IOException {
        long lastSector = file.sectors.needed();
        // What fits no gap at first, the page table included, follows into the room that the rest has left.
        for (int round = 0; round < 2; round++) {
            write(pages, header.commit(), manifest.state(), page -> pages.moveWithin(page, lastSector), Long.MIN_VALUE);
        }
        file.trim();
    }

    /** Makes a new file's first checkpoint from a pinned commit of another store, checking each page that it reads. */
    public void copy(PageStore source, long commit, byte[] state) throws IOException {
        write(source, commit, state, page -> file.write(source.packed(page)), header.commit());
    }

    /** @param placedThrough the pages of commits up to this one lie where the last checkpoint says */
    private void write(
            PageStore source, long commit, byte[] state, Function<Page, Address> addresses, long placedThrough)
            throws IOException {
        SectorSet used = new SectorSet();
        LongArrayList ownPlaces = new LongArrayList();
        Function<PackedPage, Address> writeOwn = page -> {
            Address address = file.write(page);
            ownPlaces.add(address.place());
            used.add(address.place());
            return address;
        };
        try {
            Address[][] tablePages = new Address[Spaces.COUNT][];
            for (int space = 0; space < tablePages.length; space++) {
                Address[] before = manifest.tablePages()[space];
                tablePages[space] =
                        writeTable(source.tables[space], commit, placedThrough, before, addresses, writeOwn, used);
            }
            Manifest nextManifest = new Manifest(tablePages, state);
            Header next = header.next(commit, nextManifest.write(file.pageBytes, writeOwn));
            // Even a failed switch may have reached the disk, so its number and its sectors are spent.
            header = header.next(header.commit(), header.manifest());
            file.sectors.protectAlso(used);
            switching = true;
            file.commit(next);
            header = next;
            manifest = nextManifest;
            switching = false;
            file.sectors.protectOnly(used);
        } finally {
            ownPlaces.forEach(file.sectors::release);
        }
    }

    private Address[] writeTable(
            PageTable table,
            long commit,
            long placedThrough,
            Address[] before,
            Function<Page, Address> addresses,
            Function<PackedPage, Address> writeOwn,
            SectorSet used) {
        int perTablePage = file.pageBytes / Address.BYTES;
        Address[] tablePages = new Address[(table.limit() + perTablePage - 1) / perTablePage];
        ByteWriter entries = new ByteWriter(file.pageBytes);
        for (int t = 0; t < tablePages.length; t++) {
            boolean changed = t >= before.length;
            entries.truncate(0);
            for (int i = 0; i < perTablePage; i++) {
                Page page = table.version(t * perTablePage + i, commit);
                Address address = page == null ? Address.NONE : addresses.apply(page);
                address.write(entries);
                if (page != null) {
                    used.add(address.place());
                    changed |= page.born > placedThrough;
                }
            }
            tablePages[t] = changed
                    ? writeOwn.apply(PackedPage.of(Arrays.copyOf(entries.toArray(), file.pageBytes), Address.BYTES))
                    : before[t];
            used.add(tablePages[t].place());
        }
        return tablePages;
    }

    /** Gives free space at the end of the file back. Nobody may be writing. */
    public void trim() throws IOException {
        file.trim();
    }

    public PageStore pages() {
        return pages;
    }

    public LogWatermark watermark() {
        return watermark;
    }

    /** Whether a checkpoint failed so late that the next opening may find it all the same. */
    public boolean switchIsInDoubt() {
        return switching;
    }

    /** The file itself, for opening it again without letting go of its lock. */
    public DiskFile raw() {
        return file.file;
    }

    public UUID storeId() {
        return header.storeId();
    }

    /** The last commit in the last checkpoint. */
    public long commit() {
        return header.commit();
    }

    /** The engine's state as of {@link #commit}. */
    public byte[] state() {
        return manifest.state();
    }

    public long pagesRead() {
        return file.pagesRead.get();
    }

    public long pagesWritten() {
        return file.pagesWritten.get();
    }

    public long size() throws IOException {
        return file.size();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
