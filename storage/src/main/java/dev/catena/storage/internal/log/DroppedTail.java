package dev.catena.storage.internal.log;

/**
 * Bytes at the end of a segment that are no whole frame.
 *
 * @param commit the commit that they would have been
 * @param keptIn the path of their copy
 * @param acknowledged whether that commit is known to have returned. If not, a crash most likely tore it
 */
public record DroppedTail(String segment, long offset, long commit, String keptIn, boolean acknowledged) {
    public String message() {
        return segment + " is damaged at offset " + offset + ", so commit " + commit + " was dropped. "
                + (acknowledged
                        ? "That commit had returned, and is lost. "
                        : "A crash leaves this of a commit that had not returned. ")
                + "The dropped bytes are kept in " + keptIn;
    }
}
