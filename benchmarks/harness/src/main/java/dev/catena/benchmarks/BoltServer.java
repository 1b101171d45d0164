package dev.catena.benchmarks;

import java.io.IOException;
import java.nio.file.Path;

/** An engine that speaks Bolt. */
public interface BoltServer extends Engine {
    record Listener(int port, Runnable stop) {}

    /** Opens a store, and serves it without passwords on a free loopback port. */
    Listener serve(Path directory, long cacheBytes) throws IOException;
}
