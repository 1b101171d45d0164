package dev.catena.server.internal.run;

import dev.catena.server.internal.config.HeapLimits;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.apache.tinkerpop.gremlin.server.Settings;

/** The threads that run requests. One that ignores its interrupt holds up neither a server's stop nor the JVM's end. */
public final class Workers extends ThreadPoolExecutor {
    private static final long LONGEST_WAIT_MILLIS = 500;

    public Workers(Settings settings) {
        super(
                HeapLimits.workers(settings),
                HeapLimits.workers(settings),
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(settings.maxWorkQueueSize),
                daemons("exec"));
    }

    /** Gremlin Server would wait half a minute, although the runner has already drained. */
    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return super.awaitTermination(Math.min(unit.toMillis(timeout), LONGEST_WAIT_MILLIS), TimeUnit.MILLISECONDS);
    }

    static ThreadFactory daemons(String name) {
        return new BasicThreadFactory.Builder()
                .namingPattern("gremlin-server-" + name + "-%d")
                .daemon(true)
                .build();
    }
}
