package dev.catena.cluster.internal;

import java.util.concurrent.TimeUnit;

/** The last entry of the shared log that this member's store holds. Any thread may wait for it to advance. */
final class AppliedIndex {
    private volatile long index = -1;
    private boolean ended;

    long get() {
        return index;
    }

    synchronized void advanceTo(long applied) {
        index = Math.max(index, applied);
        notifyAll();
    }

    /** Says that nothing more will be applied. */
    synchronized void end() {
        ended = true;
        notifyAll();
    }

    /** Whether the entry was applied by the deadline. */
    boolean await(long wanted, long deadlineNanos) throws InterruptedException {
        if (index < wanted) {
            synchronized (this) {
                while (index < wanted && !ended && deadlineNanos - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
                }
            }
        }
        return index >= wanted;
    }
}
