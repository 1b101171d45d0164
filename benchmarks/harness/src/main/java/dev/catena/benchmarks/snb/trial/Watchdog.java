package dev.catena.benchmarks.snb.trial;

import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Cancels a query at its time-out. If the engine does not obey, only the end of its JVM stops the query. */
final class Watchdog implements AutoCloseable {
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Driver driver;
    private final long limitNanos;
    private final Thread runner = Thread.currentThread();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    /** Null between queries. */
    private @Nullable Runnable beforeHalt;

    private long startNanos;

    Watchdog(Driver driver, long limitMillis) {
        this.driver = driver;
        this.limitNanos = TimeUnit.MILLISECONDS.toNanos(limitMillis);
        timer.scheduleWithFixedDelay(this::check, 100, 100, TimeUnit.MILLISECONDS);
    }

    /** @throws TimeoutException if the query failed after its time was up */
    Driver.Run run(Callable<Driver.Run> query, Runnable ifStuck) throws Exception {
        long start = System.nanoTime();
        watch(ifStuck, start);
        try {
            return query.call();
        } catch (Exception e) {
            throw System.nanoTime() - start >= limitNanos ? new TimeoutException() : e;
        } finally {
            watch(null, start);
            // A cancellation may have come too late to be noticed.
            Thread.interrupted();
        }
    }

    private synchronized void watch(@Nullable Runnable ifStuck, long start) {
        beforeHalt = ifStuck;
        startNanos = start;
    }

    private synchronized void check() {
        long overNanos = System.nanoTime() - startNanos - limitNanos;
        if (beforeHalt == null || overNanos < 0) {
            return;
        } else if (overNanos > GRACE_NANOS) {
            beforeHalt.run();
            System.err.println("The query did not stop when it was cancelled, so its JVM ends");
            Runtime.getRuntime().halt(EngineTrial.STUCK);
        }
        try {
            driver.cancel(runner);
        } catch (Exception e) {
            System.err.println("Could not cancel a query: " + e);
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
