package dev.catena.server.internal.config;

import java.util.List;

/** Every setting that Gremlin Server has no name for, with its default. A value has the class of its default. */
public enum ServerOption {
    USERS("users", ""),
    INSECURE("insecure", false),
    ALLOWED_HOSTS("allowedHosts", List.of()),
    ALLOWED_ORIGINS("allowedOrigins", List.of()),
    CSV_FOLDER("csvFolder", ""),
    BACKUP_FOLDER("backupFolder", ""),
    GRAPH_FOLDER("graphFolder", ""),
    MAX_GRAPHS("maxGraphs", 16L),
    BOLT_PORT("boltPort", 0L),
    ADVERTISED_ADDRESS("advertisedAddress", ""),
    MAX_TIMEOUT_MILLIS("maxTimeoutMillis", 3_600_000L),
    MAX_NESTING("maxNesting", 100L),
    MAX_CONNECTIONS("maxConnections", 1024L),
    MAX_SESSIONS("maxSessions", 256L),
    MAX_PENDING_BYTES("maxPendingBytes", 64L << 20),
    SESSION_IDLE_MILLIS("sessionIdleMillis", 300_000L),
    STALL_MILLIS("stallMillis", 30_000L),
    RETRIES("retries", 100L),
    SLOW_QUERY_MILLIS("slowQueryMillis", 1000L),
    DRAIN_MILLIS("drainMillis", 5000L);

    private final String key;

    @SuppressWarnings("ImmutableEnumChecker") // Each default is immutable.
    private final Object fallback;

    ServerOption(String name, Object fallback) {
        this.key = "catena.server." + name;
        this.fallback = fallback;
    }

    public String key() {
        return key;
    }

    public Object fallback() {
        return fallback;
    }
}
