package dev.catena.storage.internal.page;

/** Pages are numbered within a space, and each space holds slots of one size. */
public final class Spaces {
    public static final int COUNT = 24;

    /** For a space whose slots are whole pages, or of a size that differs between stores. */
    static final int NO_FIXED_SIZE = 0;

    /** Vertices, edges, groups and tree nodes; then the classes of blobs. */
    private static final int[] SLOT_BYTES = {
        64, 43, 32, NO_FIXED_SIZE, 16, 32, 48, 64, 96, 128, 192, 256, 384, 512, 1024, 2048, 4096, 8192, 16_384, 32_768
    };

    private Spaces() {}

    public static int slotBytes(int space) {
        return space < SLOT_BYTES.length ? SLOT_BYTES[space] : NO_FIXED_SIZE;
    }
}
