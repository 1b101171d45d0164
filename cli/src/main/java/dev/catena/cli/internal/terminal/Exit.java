package dev.catena.cli.internal.terminal;

/** The exit codes. Scripts depend on the numbers. bin/catena itself exits with 8 when it cannot start Java or build. */
public enum Exit {
    /** A fault in Catena, or no memory left. */
    UNEXPECTED(1),
    USAGE(2),
    QUERY(3),
    /** A file is missing, malformed or cannot be written. */
    FILE(4),
    /** The store or the port is in use, or the server cannot be reached. */
    UNAVAILABLE(5),
    DAMAGED(6),
    /** There is no store, or it refuses: not empty, too new, disk full. */
    STORE(7),
    /** A write may be stored or not. */
    UNKNOWN_OUTCOME(9),
    INTERRUPTED(130),
    BROKEN_PIPE(141);

    private final int code;

    Exit(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
