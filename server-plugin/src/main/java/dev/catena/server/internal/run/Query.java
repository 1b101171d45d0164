package dev.catena.server.internal.run;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A request between its arrival and its answer. Any thread may stop it, which interrupts the one that runs it, until
 * it starts to commit: a client that is told of a time-out or a cancellation knows that this commit did not happen.
 */
final class Query {
    private static final int MAX_TEXT_CHARS = 2000;

    private enum State {
        WAITING,
        RUNNING,
        COMMITTING,
        /** Its client has yet to ask for more of its results. Its time stands still. */
        PAUSED,
        OVER
    }

    private final Request request;
    private final long number;
    private final long timeoutMillis;
    private final long arrivedNanos = System.nanoTime();
    private final AtomicBoolean pending = new AtomicBoolean(true);
    private State state = State.WAITING;
    private @Nullable Thread thread;
    private volatile @Nullable Problem stopReason;
    private volatile int retries;
    private long pausedAtNanos;
    private long pausedNanos;

    Query(Request request, long number, long timeoutMillis) {
        this.number = number;
        this.request = request;
        this.timeoutMillis = timeoutMillis;
    }

    Request request() {
        return request;
    }

    long number() {
        return number;
    }

    synchronized boolean runsInThisThread() {
        return thread == Thread.currentThread();
    }

    long timeoutMillis() {
        return timeoutMillis;
    }

    synchronized long elapsedNanos() {
        return (state == State.PAUSED ? pausedAtNanos : System.nanoTime()) - arrivedNanos - pausedNanos;
    }

    long elapsedMillis() {
        return TimeUnit.NANOSECONDS.toMillis(elapsedNanos());
    }

    /** Claims the query for the calling thread. False if it was stopped while it waited. */
    synchronized boolean start() {
        if (state == State.PAUSED) {
            pausedNanos += System.nanoTime() - pausedAtNanos;
        } else if (state != State.WAITING) {
            return false;
        }
        state = State.RUNNING;
        thread = Thread.currentThread();
        return true;
    }

    /** Gives the thread back until it is started again. It throws if the query has been stopped. */
    synchronized void pause() {
        throwIfStopped();
        state = State.PAUSED;
        pausedAtNanos = System.nanoTime();
        thread = null;
    }

    /** True if no thread had it, so that the caller must answer it. */
    synchronized boolean stop(Problem reason) {
        if (stopReason == null) {
            stopReason = reason;
        }
        if (state == State.WAITING || state == State.PAUSED) {
            pausedNanos += state == State.PAUSED ? System.nanoTime() - pausedAtNanos : 0;
            state = State.OVER;
            return true;
        }
        if (state == State.RUNNING && thread != null) {
            thread.interrupt();
        }
        return false;
    }

    @Nullable
    Problem stopReason() {
        return stopReason;
    }

    void throwIfStopped() {
        Problem reason = stopReason;
        if (reason != null && !isCommitting()) {
            throw reason;
        }
    }

    synchronized void startCommit() {
        throwIfStopped();
        state = State.COMMITTING;
    }

    synchronized boolean isCommitting() {
        return state == State.COMMITTING;
    }

    /** Counts a retry. The query can be stopped again. */
    synchronized void retry() {
        state = State.RUNNING;
        retries = retries + 1;
    }

    int retries() {
        return retries;
    }

    /** Gives the thread back, with no interrupt left over for its next query. */
    synchronized void leave() {
        state = State.OVER;
        thread = null;
        Thread.interrupted();
    }

    /** True the first time, when the caller is to give the request's bytes back. */
    boolean endPending() {
        return pending.getAndSet(false);
    }

    Map<String, Object> describe() {
        String text = request.statement().text();
        long elapsedMillis = elapsedMillis();
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("id", request.id());
        row.put("user", request.user().getName());
        row.put("graph", request.graph().name());
        row.put("language", request.statement().language());
        row.put("query", text.length() > MAX_TEXT_CHARS ? text.substring(0, MAX_TEXT_CHARS) + "..." : text);
        row.put("started", Instant.ofEpochMilli(System.currentTimeMillis() - elapsedMillis));
        row.put("elapsedMillis", elapsedMillis);
        row.put("retries", retries);
        return row;
    }
}
