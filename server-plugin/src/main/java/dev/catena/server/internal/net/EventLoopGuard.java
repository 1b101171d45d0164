package dev.catena.server.internal.net;

import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.SingleThreadEventExecutor;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one event loop running. Netty ends a loop for good at any Error that leaves its {@code run()}, as one does when
 * the logger that reports an OutOfMemoryError runs out of memory itself. The loops' classes are final, but all their
 * state is in fields. So a task enters {@code run()} a second time, on the loop's own thread, and again after each Error.
 */
final class EventLoopGuard {
    private static final Logger LOG = LoggerFactory.getLogger(EventLoopGuard.class);
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final EventExecutor loop;
    private final Runnable heartbeat = this::beat;
    private final AtomicInteger restarts = new AtomicInteger();
    private int repairedRestarts;
    private volatile long silentMillis;

    EventLoopGuard(EventExecutor loop) {
        this.loop = loop;
        try {
            MethodHandle run = MethodHandles.privateLookupIn(SingleThreadEventExecutor.class, MethodHandles.lookup())
                    .findVirtual(SingleThreadEventExecutor.class, "run", MethodType.methodType(void.class))
                    .bindTo(loop);
            loop.execute(() -> keepRunning(run));
        } catch (ReflectiveOperationException e) {
            LOG.warn("With this Netty, an Error in a network thread stops the server", e);
        }
    }

    EventExecutor loop() {
        return loop;
    }

    /** Adds to the time since the loop last ran a heartbeat, and gives it. */
    long addSilence(long millis) {
        // A heartbeat that this overwrites is followed by another.
        long silent = silentMillis + millis;
        silentMillis = silent;
        return silent;
    }

    void sendHeartbeat() {
        loop.execute(heartbeat);
    }

    /** After an Error, aborts the loop's connections: there is no telling which of them it was serving. */
    void repair(Connections connections) {
        int seen = restarts.get();
        if (seen != repairedRestarts) {
            connections.abortAllOn(loop);
            repairedRestarts = seen;
        }
    }

    private void beat() {
        silentMillis = 0;
    }

    private void keepRunning(MethodHandle run) {
        while (true) {
            try {
                run.invokeExact();
                return;
            } catch (Throwable failure) {
                restarts.incrementAndGet();
                if (loop.isShuttingDown()) {
                    return;
                }
                ErrorLog.write(LOG, failure);
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }
}
