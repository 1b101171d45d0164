package dev.catena.server.internal.run;

import dev.catena.server.internal.access.User;

/**
 * A statement to run, and for whom.
 *
 * @param id chosen by the client, and not necessarily unique
 * @param readOnly whether writes are refused
 * @param timeoutMillis as the client asked: 0 for as long as is allowed, or {@link #DEFAULT_TIMEOUT}
 * @param bytes its size on the wire
 */
public record Request(
        String id,
        User user,
        ServedGraph graph,
        Statement statement,
        Reply reply,
        boolean readOnly,
        long timeoutMillis,
        int bytes) {
    public static final long DEFAULT_TIMEOUT = -1;

    /** For the server's own work, which no client can ask for. */
    public static final long NO_TIMEOUT = -2;
}
