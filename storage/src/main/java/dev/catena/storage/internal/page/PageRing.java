package dev.catena.storage.internal.page;

/** A queue of pages, linked through the pages themselves so that any one leaves in constant time. */
final class PageRing {
    private final Page ends = new Page(0, 0, 0);
    private long size;

    long size() {
        return size;
    }

    Page oldest() {
        return ends.next;
    }

    /** Puts the page last, taking it from whichever ring has it. */
    void add(Page page) {
        remove(page);
        page.ring = this;
        page.previous = ends.previous;
        page.next = ends;
        ends.previous.next = page;
        ends.previous = page;
        size++;
    }

    static void remove(Page page) {
        PageRing ring = page.ring;
        if (ring != null) {
            page.previous.next = page.next;
            page.next.previous = page.previous;
            page.previous = page;
            page.next = page;
            page.ring = null;
            ring.size--;
        }
    }
}
