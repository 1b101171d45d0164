package dev.catena.io.internal.load;

import java.util.concurrent.CancellationException;

/** How far an import or an export has come. One thread advances it, and any may read it. */
public final class Progress {
    private static final int ROWS_PER_REPORT = 1024;

    private long rowsSoFar;
    private volatile long rows;
    private volatile long workDone;
    private volatile long workInAll;
    private volatile boolean linking;

    /** Work is in bytes for an import, and in rows for an export. */
    public void expect(long work) {
        workInAll = work;
        workDone = 0;
        rowsSoFar = 0;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
    public void advance(long work) {
        workDone += work;
    }

    /** Counts a row, and is where an interrupt stops the work. */
    public void row() {
        if (++rowsSoFar % ROWS_PER_REPORT == 0) {
            rows = rowsSoFar;
            stopIfInterrupted();
        }
    }

    public static void stopIfInterrupted() {
        if (Thread.interrupted()) {
            throw new CancellationException();
        }
    }

    public void startLinking() {
        stopIfInterrupted();
        rows = rowsSoFar;
        linking = true;
    }

    public long rows() {
        return rows;
    }

    /** From 0 to 1. */
    public double fraction() {
        return Math.min(1, workDone / Math.max(1.0, workInAll));
    }

    /** Whether the files are read, and the store is sorting and linking the edges. */
    public boolean isLinking() {
        return linking;
    }
}
