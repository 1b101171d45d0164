package dev.catena.benchmarks;

import java.util.concurrent.TimeUnit;

/**
 * The time that one workload may take. A loop asks it whether to go on, and otherwise reports what it has. A single
 * step that takes the whole limit is stuck, and only the end of its JVM stops that: interrupts break some engines.
 */
public final class Budget {
    private final long limitNanos;
    private final long startNanos = System.nanoTime();
    private volatile long stepStartNanos = startNanos;
    private volatile boolean paused;
    private volatile String note = "";

    Budget(long seconds) {
        this.limitNanos = TimeUnit.SECONDS.toNanos(seconds);
    }

    /** Starts the next step, and tells whether there is time for it. Any thread may ask. */
    public boolean goesOn() {
        long now = System.nanoTime();
        stepStartNanos = now;
        return now - startNanos < limitNanos;
    }

    boolean isHalfSpent() {
        return System.nanoTime() - startNanos > limitNanos / 2;
    }

    /** Runs the harness's own work, which the limit must not blame on the engine. */
    public void untimed(Runnable work) {
        paused = true;
        work.run();
        stepStartNanos = System.nanoTime();
        paused = false;
    }

    /** Marks the figure as one of part of the work. */
    void stoppedAt(long done, long wanted) {
        if (done < wanted) {
            note("stopped at " + done + " of " + wanted);
        }
    }

    void note(String text) {
        note = text;
    }

    String note() {
        return note;
    }

    boolean isStuck() {
        return !paused && System.nanoTime() - stepStartNanos > limitNanos;
    }
}
