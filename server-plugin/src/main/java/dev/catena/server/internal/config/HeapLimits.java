package dev.catena.server.internal.config;

import org.apache.tinkerpop.gremlin.server.Settings;

/** Lowers the limits on requests to what this heap can hold beside the cache, transactions and query memory. */
public final class HeapLimits {
    private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();
    private static final long HEAP_BYTES_PER_WORKER = 4 << 20;
    private static final int FEWEST_WORKERS = 8;

    private HeapLimits() {}

    public static int requestBytes(Settings settings) {
        return (int) Math.min(settings.maxContentLength, HEAP_BYTES / 16);
    }

    /** What one request's body may take once it is read into maps and lists. */
    public static long decodedBytes() {
        return HEAP_BYTES / 4;
    }

    public static long pendingBytes(ServerOptions options) {
        return Math.min(options.number(ServerOption.MAX_PENDING_BYTES), HEAP_BYTES / 8);
    }

    /** Each has buffers, and a first part of its query's memory, that the pool does not count. */
    public static int workers(Settings settings) {
        int asked = settings.gremlinPool == 0 ? Runtime.getRuntime().availableProcessors() : settings.gremlinPool;
        return (int) Math.min(asked, Math.max(FEWEST_WORKERS, HEAP_BYTES / HEAP_BYTES_PER_WORKER));
    }

    /** Counts the commas, colons and opening brackets outside quotes. Each becomes some objects in a parser. */
    public static long countItems(CharSequence text) {
        long items = 0;
        char quote = 0;
        for (int index = 0; index < text.length(); index++) {
            char next = text.charAt(index);
            if (quote != 0) {
                index += next == '\\' ? 1 : 0;
                quote = next == quote ? 0 : quote;
            } else if (next == '"' || next == '\'') {
                quote = next;
            } else if (",:([{".indexOf(next) >= 0) {
                items++;
            }
        }
        return items;
    }
}
