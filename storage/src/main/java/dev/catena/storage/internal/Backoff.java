package dev.catena.storage.internal;

/**
 * Stands between the attempts of one piece of work, on its thread, and sees to it that the work gets through. Work that
 * keeps losing queues for priority: during its turn, commits that could make it lose again wait.
 */
public interface Backoff extends AutoCloseable {
    /** Returns when the next attempt should begin. */
    void after(ConflictException conflict) throws InterruptedException;

    /** Ends the turn, if the work has one. */
    @Override
    void close();
}
