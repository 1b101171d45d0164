package dev.catena.storage.internal.record;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.page.Spaces;

/** Which space holds what, and what a snapshot's roots mean. */
public final class Layout {
    public static final int VERTICES = 0;
    public static final int EDGES = 1;
    public static final int GROUPS = 2;
    public static final int TREES = 3;
    public static final int FIRST_BLOB_SPACE = 4;

    /** Two spaces for vertices, then two for edges: see {@link Handles}. */
    public static final int FIRST_MOVED_SPACE = 20;

    // The trees that every store has, by root page.
    public static final int MEMBER_TREE = 0;
    public static final int COUNTER_TREE = 1;
    public static final int ADJACENCY_TREE = 2;
    public static final int ID_TREE = 3;
    public static final int FIXED_TREES = 4;

    /** The root that holds the next id for a vertex value or an index. */
    public static final int NEXT_SERIAL = 2 * Spaces.COUNT;

    // The roots of the last commit's Stamp, and the first nonce that the store had.
    public static final int TIME = NEXT_SERIAL + 5;
    public static final int NONCE = TIME + 1;
    public static final int FIRST_NONCE = TIME + 2;

    // Zero but in a backup: what stands for the store that it was made of, and when it was made.
    public static final int BACKUP_SOURCE = TIME + 3;
    public static final int BACKUP_TIME = TIME + 4;

    /** The root that tells a restored store from all others that have its id. */
    public static final int BRANCH = TIME + 5;

    /** Two roots, for vertices and edges: how wide the arrays of {@link Handles} are. */
    public static final int HANDLE_WIDTHS = BRANCH + 1;

    public static final int REF_BITS = 36;
    public static final long REF_MASK = (1L << REF_BITS) - 1;

    private Layout() {}

    /** The root that holds a number above every slot ever used in a space. */
    public static int limitRoot(int space) {
        return space;
    }

    /** The root that holds a space's first free slot, plus one. Vertices and edges have no such list. */
    public static int freeRoot(int space) {
        return Spaces.COUNT + space;
    }

    /** The root that is 0 if no id was ever supplied; otherwise 2 more than the greatest that a ref could equal, or 1. */
    public static int suppliedRoot(Kind kind) {
        return NEXT_SERIAL + 1 + kind.ordinal();
    }

    /** The root that holds what is added to a record's number in its handle: see {@link Handles}. */
    public static int baseRoot(Kind kind) {
        return NEXT_SERIAL + 3 + kind.ordinal();
    }

    public static int space(Kind kind) {
        return kind == Kind.VERTEX ? VERTICES : EDGES;
    }

    public static long[] initialRoots() {
        long[] roots = new long[HANDLE_WIDTHS + 2];
        roots[limitRoot(TREES)] = FIXED_TREES;
        return roots;
    }

    public static long handle(long ref, int generation) {
        return (long) generation << REF_BITS | ref;
    }

    public static long refOf(long handle) {
        return handle & REF_MASK;
    }

    public static int generationOf(long handle) {
        return (int) (handle >>> REF_BITS);
    }
}
