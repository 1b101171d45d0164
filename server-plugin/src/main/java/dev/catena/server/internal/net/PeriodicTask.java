package dev.catena.server.internal.net;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that repeats a task. Unlike an executor's schedule, it goes on after the task has thrown. */
public final class PeriodicTask implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PeriodicTask.class);

    private volatile boolean closed;

    public PeriodicTask(String name, long pauseMillis, Runnable task) {
        long pauseNanos = TimeUnit.MILLISECONDS.toNanos(pauseMillis);
        Thread thread = new Thread(() -> repeat(task, pauseNanos), name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Does not wait for a run that has begun. */
    @Override
    public void close() {
        closed = true;
    }

    private void repeat(Runnable task, long pauseNanos) {
        while (!closed) {
            try {
                Thread.interrupted();
                LockSupport.parkNanos(pauseNanos);
                if (!closed) {
                    task.run();
                }
            } catch (OutOfMemoryError full) {
                // Logging would only add to it, and the next run does the same work.
            } catch (Throwable failure) {
                ErrorLog.write(LOG, failure);
            }
        }
    }
}
