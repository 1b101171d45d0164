package dev.catena.storage.internal.page;

/** What becomes of a discarded page version's buffer: see {@link SpareBuffers}. */
public enum Reuse {
    NEVER,
    AS_SPARE,
    /** Only for the version that its page's newest replaced. */
    AS_TWIN
}
