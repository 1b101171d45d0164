package dev.catena.storage.internal.page;

import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;

/**
 * The page file as a sequence of checkpoints, by shadow paging: a checkpoint writes only to free slots, and then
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
    private Manifest manifest = Manifest.empty();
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
        Header none = new Header(Header.FORMAT_VERSION, pageBytes, storeId, 0, -1, 0);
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
        file.slots.protectReaders(earlier.file.slots, hasReaders);
    }

    private void loadTables() {
        BitSet used = new BitSet();
        LongConsumer use = address -> {
            if (used.get(PageFile.slotOf(address))) {
                throw file.damaged(address, "two pages claim this place");
            }
            used.set(PageFile.slotOf(address));
        };
        manifest = Manifest.read(file, header.manifest(), use);
        int perTablePage = file.pageBytes / Long.BYTES;
        for (int space = 0; space < PageStore.SPACES; space++) {
            int number = 0;
            for (long tableAddress : manifest.tablePages()[space]) {
                use.accept(tableAddress);
                byte[] table = file.read(tableAddress);
                for (int i = 0; i < perTablePage; i++, number++) {
                    long address = Bytes.getLong(table, i * Long.BYTES);
                    if (address != 0) {
                        use.accept(address);
                        Page page = new Page(header.commit(), space, number);
                        page.checksum = (int) address;
                        page.slot = PageFile.slotOf(address);
                        file.slots.claim(page.slot);
                        pages.tables[space].setNewest(number, page);
                    }
                }
            }
        }
        file.slots.protectOnly(used);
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

    /** Shadow paging leaves a free slot for each page that changed between two checkpoints. */
    public long freeBytes() throws IOException {
        return file.size() - file.bytesOf(file.slots.takenCount());
    }

    /**
     * Checkpoints the last checkpoint's commit again, with the pages at the file's end moved into free slots, and cuts
     * the file. Nobody may be writing, and if it fails there must be no further checkpoint.
     */
    public void shrink() throws IOException {
        int lastSlot = file.slots.neededForNextCheckpoint();
        write(pages, header.commit(), manifest.state(), page -> pages.moveWithin(page, lastSlot), Long.MIN_VALUE);
        file.trim();
    }

    /** Makes a new file's first checkpoint from a pinned commit of another store, checking each page that it reads. */
    public void copy(PageStore source, long commit, byte[] state) throws IOException {
        write(source, commit, state, page -> file.write(source.peek(page)), header.commit());
    }

    /** @param placedThrough the pages of commits up to this one lie where the last checkpoint says */
    private void write(PageStore source, long commit, byte[] state, ToLongFunction<Page> addresses, long placedThrough)
            throws IOException {
        BitSet used = new BitSet();
        IntArrayList ownSlots = new IntArrayList();
        ToLongFunction<byte[]> writeOwn = data -> {
            long address = file.write(data);
            ownSlots.add(PageFile.slotOf(address));
            used.set(PageFile.slotOf(address));
            return address;
        };
        try {
            long[][] tablePages = new long[PageStore.SPACES][];
            for (int space = 0; space < tablePages.length; space++) {
                long[] before = manifest.tablePages()[space];
                tablePages[space] =
                        writeTable(source.tables[space], commit, placedThrough, before, addresses, writeOwn, used);
            }
            Manifest nextManifest = new Manifest(tablePages, state);
            long first = nextManifest.write(file.pageBytes, writeOwn);
            Header next = header.next(commit, first);
            // Even a failed switch may have reached the disk, so its number and its slots are spent.
            header = header.next(header.commit(), header.manifest());
            file.slots.protectAlso(used);
            switching = true;
            file.commit(next);
            header = next;
            manifest = nextManifest;
            switching = false;
            file.slots.protectOnly(used);
        } finally {
            ownSlots.forEach(file.slots::release);
        }
    }

    private long[] writeTable(
            PageTable table,
            long commit,
            long placedThrough,
            long[] before,
            ToLongFunction<Page> addresses,
            ToLongFunction<byte[]> writeOwn,
            BitSet used) {
        int perTablePage = file.pageBytes / Long.BYTES;
        long[] tablePages = new long[(table.limit() + perTablePage - 1) / perTablePage];
        byte[] entries = new byte[file.pageBytes];
        for (int t = 0; t < tablePages.length; t++) {
            boolean changed = t >= before.length;
            for (int i = 0; i < perTablePage; i++) {
                Page page = table.version(t * perTablePage + i, commit);
                long address = page == null ? 0 : addresses.applyAsLong(page);
                Bytes.putLong(entries, i * Long.BYTES, address);
                used.set(PageFile.slotOf(address));
                changed |= page != null && page.born > placedThrough;
            }
            tablePages[t] = changed ? writeOwn.applyAsLong(entries) : before[t];
            used.set(PageFile.slotOf(tablePages[t]));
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
