package dev.catena.storage.internal.log;

import org.jspecify.annotations.Nullable;

/**
 * The end of a log that could not be applied: bytes that are no whole frame, or commits that were never synced.
 *
 * @param commit the first commit that is not there
 * @param keptIn the path of the bytes' copy, or null if none were left
 * @param lastReturned the last commit that is known to have returned
 */
public record DroppedTail(
        String segment, long offset, long commit, @Nullable String keptIn, long lastReturned) {
    /** Whether a commit that had returned is lost. If not, a crash most likely tore the frame. */
    public boolean acknowledged() {
        return lastReturned >= commit;
    }

    public String message() {
        String loss;
        if (lastReturned > commit) {
            loss = "commits " + commit + " to " + lastReturned + " were dropped. They had returned, and are lost";
        } else if (acknowledged()) {
            loss = "commit " + commit + " was dropped. That commit had returned, and is lost";
        } else {
            loss = "commit " + commit + " was dropped. A crash leaves this of a commit that had not returned";
        }
        return keptIn == null
                ? segment + " ends early, at offset " + offset + ", so " + loss
                : segment + " is damaged at offset " + offset + ", so " + loss + ". The dropped bytes are kept in "
                        + keptIn;
    }
}
