package dev.catena.storage.internal.page;

import org.jspecify.annotations.Nullable;

/**
 * Bounds the pages in memory, by second chance. Only pages that the file has are evicted, so a reader never writes;
 * the committer keeps the others to a share of the cache. A reader may go on using an evicted buffer. The lock is
 * never held during I/O. Each change is ordered so that an Error between two of its steps leaves the cache sound.
 */
final class PageCache {
    private static final int MIN_PAGES = 4;

    private final PageTable[] tables;
    private final int pageBytes;
    private final long wholeCapacity;
    private final PageRing written = new PageRing();
    private final PageRing unwritten = new PageRing();

    private final SpareBuffers spares;
    private long evictions;
    private long lentBytes;
    private long capacity;

    PageCache(PageTable[] tables, int pageBytes, long capacityBytes) {
        this.tables = tables;
        this.pageBytes = pageBytes;
        this.wholeCapacity = capacityBytes / pageBytes;
        this.capacity = Math.max(MIN_PAGES, wholeCapacity);
        this.spares = new SpareBuffers(
                tables, Math.min(capacity / 2, Runtime.getRuntime().maxMemory() / 16 / pageBytes));
    }

    /** Makes a version the newest. Returns whether its buffer holds the bytes of the one before; if not, it holds anything. */
    synchronized boolean admitNew(Page page) {
        byte[] twin = spares.takeTwin(page);
        byte[] spare = twin != null ? twin : spares.take(pages() >= capacity);
        page.data = spare != null ? spare : new byte[pageBytes];
        tables[page.space].setNewest(page.number, page);
        unwritten.add(page);
        trim();
        return twin != null;
    }

    /** Makes a version the newest, with the bytes and the place of a page that another cache gives up. */
    synchronized void admitMoved(Page page, Page from) {
        spares.takeTwin(page);
        tables[page.space].forgetChanges(page.number);
        long place = from.place;
        from.place = Place.NONE;
        page.checksum = from.checksum;
        page.place = place;
        byte[] data = from.data;
        page.data = data;
        tables[page.space].setNewest(page.number, page);
        if (data != null) {
            (place == Place.NONE ? unwritten : written).add(page);
            trim();
        }
    }

    /** How much a branch may borrow: little more than leaves the committer nothing further to spill. */
    synchronized long bytesToSpare() {
        long clean = capacity - capacity / 4 - unwritten.size();
        return Math.min(capacity / 2, Math.max(capacity / 16, clean)) * pageBytes;
    }

    /** Keeps what was read from the file, and returns the buffer to use: another reader may have been first. */
    synchronized byte[] admitLoaded(Page page, byte[] loaded) {
        if (page.discarded) {
            return loaded;
        }
        byte[] present = page.data;
        if (present != null) {
            return present;
        }
        written.add(page);
        tables[page.space].setData(page, loaded);
        trim();
        return loaded;
    }

    synchronized void markWritten(Page page) {
        if (page.ring == unwritten) {
            written.add(page);
        }
    }

    /** An unpublished page that was spilled to the file is about to change again. */
    synchronized void markUnwritten(Page page, byte[] data) {
        tables[page.space].setData(page, data);
        unwritten.add(page);
        trim();
    }

    /** Undoes {@link #admitNew}, however far that got. It allocates nothing, and may be repeated. */
    synchronized void withdraw(Page page) {
        PageTable table = tables[page.space];
        if (table.hasRoomFor(page.number)) {
            table.forgetChanges(page.number);
            table.setNewest(page.number, page.older);
        }
    }

    /** It allocates nothing, and may be repeated. */
    synchronized void discard(Page page, Reuse reuse) {
        page.discarded = true;
        PageRing.remove(page);
        byte[] data = page.data;
        page.data = null;
        if (data != null && reuse == Reuse.AS_TWIN) {
            spares.giveAsTwin(page, data);
        } else if (data != null && reuse == Reuse.AS_SPARE) {
            spares.give(data);
        }
    }

    /** A page to write out because too much of the cache is unwritten, or null. */
    synchronized @Nullable Page nextToSpill() {
        if (unwritten.size() <= capacity - capacity / 4) {
            return null;
        }
        return unwritten.oldest();
    }

    synchronized void lend(long bytes) {
        lentBytes += bytes;
        capacity = Math.max(MIN_PAGES, wholeCapacity - (lentBytes + pageBytes - 1) / pageBytes);
        trim();
    }

    private long pages() {
        return written.size() + unwritten.size() + spares.size();
    }

    private void trim() {
        while (pages() > capacity) {
            if (!spares.dropOne()) {
                if (written.size() == 0) {
                    return;
                }
                evictOne();
            }
        }
    }

    private void evictOne() {
        Page victim = written.oldest();
        for (long chances = written.size();
                chances > 0 && tables[victim.space].takeReference(victim.number);
                chances--) {
            written.add(victim);
            victim = written.oldest();
        }
        tables[victim.space].setData(victim, null);
        PageRing.remove(victim);
        evictions++;
    }

    synchronized long bytes() {
        return pages() * pageBytes + lentBytes;
    }

    synchronized long evictions() {
        return evictions;
    }
}
