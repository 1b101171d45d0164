package dev.catena.storage.internal.backup;

import dev.catena.storage.internal.record.Stamp;
import java.time.Instant;

/** How far a restore goes: to a commit, to the last one of a moment, or as far as the backup does. */
public record Until(long commit, long timeMillis) {
    private static final long ANY = Long.MAX_VALUE;

    public static final Until END = new Until(ANY, ANY);

    public static Until commit(long commit) {
        return new Until(Math.min(commit, ANY - 1), ANY);
    }

    public static Until time(Instant time) {
        Instant latest = Instant.ofEpochMilli(ANY - 1);
        return new Until(
                ANY, time.isBefore(Instant.EPOCH) ? -1 : (time.isAfter(latest) ? latest : time).toEpochMilli());
    }

    boolean includes(Stamp stamp) {
        return stamp.commit() <= commit && stamp.timeMillis() <= timeMillis;
    }

    /** Whether no commit after this part's is wanted. */
    boolean isWithin(Part part) {
        return commit <= part.to().commit() || timeMillis <= part.throughMillis();
    }

    @Override
    public String toString() {
        return commit != ANY
                ? "commit " + commit
                : Instant.ofEpochMilli(timeMillis).toString();
    }
}
