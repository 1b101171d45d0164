package dev.catena.storage.internal.page;

import org.jspecify.annotations.Nullable;

/** One version of one page: in the cache, in the page file, or both. */
final class Page {
    /** The commit that made this version. */
    final long born;

    final byte space;
    final int number;

    /** The version before, for as long as a snapshot may see it. */
    volatile @Nullable Page older;

    /** Null while only the file has it. */
    volatile byte @Nullable [] data;

    /** Where the file has it, or {@link Place#NONE}. */
    volatile long place;

    int checksum;

    // Guarded by the cache.
    boolean discarded;

    @Nullable
    PageRing ring;

    Page previous = this;
    Page next = this;

    Page(long born, int space, int number) {
        this.born = born;
        this.space = (byte) space;
        this.number = number;
    }

    Address address() {
        return new Address(place, checksum);
    }

    /** The place comes last, since whoever sees it may read the page. */
    void setAddress(Address address) {
        checksum = address.checksum();
        place = address.place();
    }
}
