package dev.catena.storage.internal.replica;

/** The ordered log, as a replica uses it. Entries come back, in order and at every replica, through {@code apply}. */
public interface SharedLog {
    /** Tries to append an entry. It may fail silently, or append it more than once. */
    void offer(byte[] entry);

    /** As {@link #offer}, for an entry that may be appended as a part of {@link Replica#merge}. */
    default void offerToMerge(byte[] entry) {
        offer(entry);
    }

    /** Returns once this replica may start a transaction; it may first wait to have applied all that is committed. */
    void beforeRead();

    int maxEntryBytes();
}
