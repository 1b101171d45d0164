package dev.catena.storage.internal;

/** Something that keeps an open store from doing all its work, with a message for its operator. */
public record Fault(Type type, String message) {
    public enum Type {
        /** No write is accepted, though reads may be. */
        WRITES_REFUSED,
        /** The disk has no room, or the last write to it failed. */
        DISK,
        /** This member cannot reach a majority of its cluster. */
        NO_MAJORITY,
        /** Neither reads nor writes are accepted. */
        STOPPED
    }
}
