package dev.catena.cypher.internal.run;

import java.time.Duration;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A run's time-out. It interrupts the thread, which every step, search and function already heeds, but only between
 * {@link #enter} and {@link #leave}: the caller's own work between rows is never hit.
 */
public final class Deadline {
    private static final Duration LONGEST = Duration.ofDays(365);
    private static final ScheduledThreadPoolExecutor TIMER = timer();

    private final Duration limit;
    private final ScheduledFuture<?> alarm;
    private @Nullable Thread working;
    private boolean passed;

    public Deadline(Duration limit) {
        this.limit = limit.compareTo(LONGEST) > 0 ? LONGEST : limit;
        this.alarm = TIMER.schedule(this::pass, this.limit.toNanos(), TimeUnit.NANOSECONDS);
    }

    public synchronized void enter() {
        if (passed) {
            throw timedOut();
        }
        working = Thread.currentThread();
    }

    /** Takes back an interrupt that came too late to be noticed. */
    public synchronized void leave() {
        if (passed && working != null) {
            Thread.interrupted();
        }
        working = null;
    }

    public synchronized boolean hasPassed() {
        return passed;
    }

    public RuntimeException timedOut() {
        return Failures.limit("TimedOut", "The query was stopped at its time-out of " + limit.toMillis() + " ms");
    }

    public void cancel() {
        alarm.cancel(false);
    }

    private synchronized void pass() {
        passed = true;
        if (working != null) {
            working.interrupt();
        }
    }

    private static ScheduledThreadPoolExecutor timer() {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, "catena-cypher-timeouts");
            thread.setDaemon(true);
            return thread;
        });
        timer.setRemoveOnCancelPolicy(true);
        timer.setKeepAliveTime(1, TimeUnit.MINUTES);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }
}
