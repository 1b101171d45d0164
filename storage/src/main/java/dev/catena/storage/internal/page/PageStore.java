package dev.catena.storage.internal.page;

import dev.catena.storage.StoreException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every page version of a store, and how one gets from the cache to the file and back. */
public final class PageStore {

    final PageTable[] tables = new PageTable[Spaces.COUNT];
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
        for (int space = 0; space < Spaces.COUNT; space++) {
            tables[space] = new PageTable();
        }
    }

    /** Pages that never leave the cache. */
    public static PageStore inMemory(int pageBytes) {
        return new PageStore(pageBytes, Long.MAX_VALUE, null);
    }

    /** An empty store with a cache of its own, which spills to free sectors of the same file. */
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
        return cache.admitLoaded(page, file().read(page.address()));
    }

    /** The page's bytes, without disturbing the cache. */
    byte[] peek(Page page) {
        byte[] data = page.data;
        return data != null ? data : file().read(page.address());
    }

    /** The page as a file has it, without disturbing the cache. */
    PackedPage packed(Page page) {
        byte[] data = page.data;
        return data != null ? pack(page, data) : file().readPacked(page.address());
    }

    private static PackedPage pack(Page page, byte[] data) {
        return PackedPage.of(data, Spaces.slotBytes(page.space));
    }

    /** Makes sure that the file has the page, and returns its address. The committer and a checkpoint may race here. */
    Address persist(Page page) {
        synchronized (page) {
            if (page.place == Place.NONE) {
                page.setAddress(file().write(pack(page, Objects.requireNonNull(page.data))));
                cache.markWritten(page);
            }
            return page.address();
        }
    }

    /** Moves a written page to an earlier gap if it lies beyond the last sector wanted, and returns its address. */
    Address moveWithin(Page page, long lastSector) {
        long old = page.place;
        if (Place.first(old) > lastSector && file().sectors.nextGap(Place.sectors(old)) < Place.first(old)) {
            page.setAddress(file().write(packed(page)));
            file().sectors.release(old);
        }
        return page.address();
    }

    /** Reads back each page of a pinned commit that the file has, past the cache. Returns how many there are. */
    public long verify(long commit, Consumer<String> problems) {
        SectorSet seen = new SectorSet();
        long pages = 0;
        for (PageTable table : tables) {
            for (int number = 0; number < table.limit(); number++) {
                Page page = table.version(number, commit);
                if (page != null && page.place != Place.NONE) {
                    verify(page.address(), seen, problems);
                    pages++;
                }
            }
        }
        return pages;
    }

    private void verify(Address address, SectorSet seen, Consumer<String> problems) {
        try {
            if (seen.overlap(address.place()) > 0 || !file().sectors.isLive(address.place())) {
                throw file().damaged(address, "this page's place is also free, or another page's");
            }
            seen.add(address.place());
            file().readPacked(address);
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
        releasePlace(page);
        return data;
    }

    /** It allocates nothing, and may be repeated. */
    void discard(Page page, Reuse reuse) {
        cache.discard(page, reuse);
        releasePlace(page);
    }

    /** The page lets go first: a place that is never released costs space, and one released twice costs data. */
    private void releasePlace(Page page) {
        long place = page.place;
        if (place != Place.NONE) {
            page.place = Place.NONE;
            file().sectors.release(place);
        }
    }
}
