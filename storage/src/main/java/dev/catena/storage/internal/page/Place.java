package dev.catena.storage.internal.page;

/** A run of sectors in the page file, as a long: the first, numbered from 1, times 8, plus how many more there are. */
final class Place {
    static final long NONE = 0;
    static final int SECTORS_PER_PAGE = 8;

    private static final int LENGTH_BITS = 3;

    private Place() {}

    static long of(long firstSector, int sectors) {
        return firstSector << LENGTH_BITS | sectors - 1;
    }

    static long first(long place) {
        return place >>> LENGTH_BITS;
    }

    static int sectors(long place) {
        return (int) (place & SECTORS_PER_PAGE - 1) + 1;
    }
}
