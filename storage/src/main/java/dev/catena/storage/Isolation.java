package dev.catena.storage;

/** How far a transaction is kept apart from those that overlap it. Both read one snapshot, and never wait to read. */
public enum Isolation {
    /** A transaction that wrote commits only if all that it read is still so, as if it had run alone at that moment. */
    SERIALIZABLE,
    /** Only its writes, merges and guards are checked, so two that read what the other writes may both commit. */
    SNAPSHOT
}
