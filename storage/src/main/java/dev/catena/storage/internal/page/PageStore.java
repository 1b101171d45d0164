package dev.catena.storage.internal.page;

import dev.catena.storage.StoreException;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every page version of a store, and how one gets from the cache to the file and back. */
public final class PageStore {
    /** Pages are numbered within a space, and each space holds one kind of thing. */
    public static final int SPACES = 24;

    final PageTable[] tables = new PageTable[SPACES];
    final PageCache cache;
    final DecodedPages decoded;
    final byte[] zeros;

    private final @Nullable PageFile file;
    private long stamps;

    PageStore(int pageBytes, long cacheBytes, @Nullable PageFile file) {
        this.cache = new PageCache(tables, pageBytes, cacheBytes);
        this.decoded = new DecodedPages(cache, pageBytes, cacheBytes);
        this.zeros = new byte[pageBytes];
        this.file = file;
        for (int space = 0; space < SPACES; space++) {
            tables[space] = new PageTable();
        }
    }

    /** Pages that never leave the cache. */
    public static PageStore inMemory(int pageBytes) {
        return new PageStore(pageBytes, Long.MAX_VALUE, null);
    }

    /** An empty store with a cache of its own, which spills to free slots of the same file. */
    PageStore sibling() {
        return file == null ? inMemory(pageBytes()) : new PageStore(pageBytes(), cache.bytesToSpare(), file);
    }

    public PageReader reader(Snapshot snapshot) {
        return new PageReader(this, snapshot.commit(), snapshot.roots, snapshot);
    }

    public int pageBytes() {
        return zeros.length;
    }

    public long cacheBytes() {
        return cache.bytes();
    }

    /** Gives up part of the cache to something else that is kept in memory. */
    public void lendCache(long bytes) {
        cache.lend(bytes);
    }

    public long evictions() {
        return cache.evictions();
    }

    private PageFile file() {
        return Objects.requireNonNull(file, "a store in memory has no page file");
    }

    byte[] load(Page page) {
        return cache.admitLoaded(page, file().read(PageFile.address(page.slot, page.checksum)));
    }

    /** The page's bytes, without disturbing the cache. */
    byte[] peek(Page page) {
        byte[] data = page.data;
        return data != null ? data : file().read(PageFile.address(page.slot, page.checksum));
    }

    /** Makes sure that the file has the page, and returns its address. The committer and a checkpoint may race here. */
    long persist(Page page) {
        synchronized (page) {
            if (page.slot == PageFile.NO_SLOT) {
                long address = file().write(Objects.requireNonNull(page.data));
                page.checksum = (int) address;
                page.slot = PageFile.slotOf(address);
                cache.markWritten(page);
            }
            return PageFile.address(page.slot, page.checksum);
        }
    }

    /** Gives a written page the lowest free slot if its own lies beyond the last one wanted, and returns its address. */
    long moveWithin(Page page, int lastSlot) {
        int old = page.slot;
        if (old > lastSlot) {
            page.slot = PageFile.slotOf(file().write(peek(page)));
            file().slots.release(old);
        }
        return PageFile.address(page.slot, page.checksum);
    }

    /** Reads back each page of a pinned commit that the file has, past the cache. Returns how many there are. */
    public long verify(long commit, Consumer<String> problems) {
        BitSet seen = new BitSet();
        for (PageTable table : tables) {
            for (int number = 0; number < table.limit(); number++) {
                Page page = table.version(number, commit);
                if (page != null && page.slot != PageFile.NO_SLOT) {
                    verify(page, seen, problems);
                }
            }
        }
        return seen.cardinality();
    }

    private void verify(Page page, BitSet seen, Consumer<String> problems) {
        long address = PageFile.address(page.slot, page.checksum);
        try {
            if (seen.get(page.slot) || !file().slots.isLive(page.slot)) {
                throw file().damaged(address, "this page's place is also free, or another page's");
            }
            seen.set(page.slot);
            file().read(address);
        } catch (StoreException e) {
            problems.accept(String.valueOf(e.getMessage()));
        }
    }

    /** See {@link PageFile#pace}. */
    void pace() {
        if (file != null) {
            file.pace();
        }
    }

    /** A number that no writer has had. */
    long newStamp() {
        return ++stamps;
    }

    /** Returns whether any page went. */
    boolean spillExcess() {
        boolean spilled = false;
        for (Page page = cache.nextToSpill(); page != null; page = cache.nextToSpill()) {
            persist(page);
            // Again, in case an Error ended the call that wrote it.
            cache.markWritten(page);
            spilled = true;
        }
        return spilled;
    }

    /** Takes back an unpublished page that was spilled. */
    byte[] reclaim(Page page) {
        byte[] data = peek(page);
        cache.markUnwritten(page, data);
        releaseSlot(page);
        return data;
    }

    /** It allocates nothing, and may be repeated. */
    void discard(Page page, boolean reuseBuffer) {
        cache.discard(page, reuseBuffer);
        releaseSlot(page);
    }

    /** The page lets go first: a slot that is never released costs space, and one released twice costs data. */
    private void releaseSlot(Page page) {
        int slot = page.slot;
        if (slot != PageFile.NO_SLOT) {
            page.slot = PageFile.NO_SLOT;
            file().slots.release(slot);
        }
    }
}
