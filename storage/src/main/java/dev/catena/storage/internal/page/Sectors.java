package dev.catena.storage.internal.page;

import dev.catena.storage.LimitException;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Which sectors of the page file may be written. One is taken while a live page version has it, and while a checkpoint
 * that recovery might use has it. Free ones are derived on opening, so no free list can go wrong.
 */
final class Sectors {
    private static final long MAX_SECTORS = (1L << 31) * Place.SECTORS_PER_PAGE;

    /** A search goes back to the start only when one part in so many has been freed, which pays for it. */
    private static final int PARTS_TO_ONE_FREED = 32;

    /** Shorter gaps may fit no page, and so do not count as free. */
    private static final int USEFUL_GAP = Place.SECTORS_PER_PAGE / 2;

    private final SectorSet live = new SectorSet();
    private SectorSet checkpointed = new SectorSet();
    private SectorSet taken = new SectorSet();

    /** By length, where the search for a gap goes on. */
    private final long[] searchFrom = new long[Place.SECTORS_PER_PAGE + 1];

    private long furthest;
    private long freedSinceRewind;
    private @Nullable Borrowed borrowed;

    /** Sectors that somebody else still reads. */
    private record Borrowed(SectorSet sectors, BooleanSupplier stillRead) {}

    /** Returns a {@link Place}. */
    synchronized long allocate(int sectors) {
        long first = nextGap(sectors);
        if (first + sectors - 1 > MAX_SECTORS) {
            throw new LimitException("The page file is full: it is at most as large as 2^31 pages");
        }
        long place = Place.of(first, sectors);
        claim(place);
        return place;
    }

    /** Where {@link #allocate} would put so many. */
    synchronized long nextGap(int sectors) {
        if (freedSinceRewind * PARTS_TO_ONE_FREED > furthest) {
            rewind();
        }
        searchFrom[sectors] = taken.nextGap(Math.max(1, searchFrom[sectors]), sectors);
        furthest = Math.max(furthest, searchFrom[sectors]);
        return searchFrom[sectors];
    }

    private void rewind() {
        Arrays.fill(searchFrom, 1);
        freedSinceRewind = 0;
    }

    synchronized void claim(long place) {
        taken.add(place);
        live.add(place);
    }

    synchronized boolean isLive(long place) {
        return live.overlap(place) + taken.overlap(place) == 2 * Place.sectors(place);
    }

    synchronized void release(long place) {
        live.remove(place);
        if (checkpointed.overlap(place) == 0) {
            taken.remove(place);
            freedSinceRewind += Place.sectors(place);
        }
    }

    /** How many sectors a file would need if the useful gaps were filled. */
    synchronized long needed() {
        long limit = limit();
        long needed = limit - 1;
        for (long gap = taken.nextGap(1, USEFUL_GAP); gap < limit; ) {
            long end = taken.nextMember(gap, limit);
            needed -= end - gap;
            gap = taken.nextGap(end, USEFUL_GAP);
        }
        return needed;
    }

    /** Every sector that is taken is below this. */
    synchronized long limit() {
        return Math.max(1, taken.limit());
    }

    /** Keeps a checkpoint's sectors as well as the last one's, while either may be the one on disk. */
    synchronized void protectAlso(SectorSet sectors) {
        checkpointed.addAll(sectors);
        taken.addAll(sectors);
    }

    synchronized void protectOnly(SectorSet sectors) {
        if (borrowed != null && borrowed.stillRead().getAsBoolean()) {
            sectors.addAll(borrowed.sectors());
        } else {
            borrowed = null;
        }
        SectorSet all = sectors.copy();
        all.addAll(live);
        checkpointed = sectors;
        taken = all;
        rewind();
    }

    /** Keeps the sectors of the same file's earlier opening, until a checkpoint finds that its readers have gone. */
    synchronized void protectReaders(Sectors earlier, BooleanSupplier hasReaders) {
        Borrowed stillEarlier = earlier.borrowed;
        SectorSet sectors = earlier.taken.copy();
        protectAlso(sectors);
        borrowed = new Borrowed(
                sectors,
                () -> hasReaders.getAsBoolean()
                        || (stillEarlier != null && stillEarlier.stillRead().getAsBoolean()));
    }
}
