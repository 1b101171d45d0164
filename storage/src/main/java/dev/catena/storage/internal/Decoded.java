package dev.catena.storage.internal;

/** Something immutable that a reader has made of stored bytes, and that the store may keep for the next reader. */
public interface Decoded {
    /** About how much heap it takes. */
    int bytes();
}
