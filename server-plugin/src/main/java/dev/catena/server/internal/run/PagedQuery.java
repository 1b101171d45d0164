package dev.catena.server.internal.run;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A request whose client asks for its results piece by piece. Any worker may run a piece, one at a time. In between it
 * holds no thread, and its time-out does not run.
 */
public final class PagedQuery {
    private static final Problem ENDED = new Problem(ProblemKind.CANCELLED, "The query has ended");

    private final Queries queries;
    private final Query query;
    private final ParkedTransaction transaction;
    private final boolean commits;
    private final long maxRetries;
    private @Nullable Execution execution;

    /** @param commits whether the transaction is to end with the last result */
    PagedQuery(Queries queries, Query query, ParkedTransaction transaction, boolean commits, long maxRetries) {
        this.queries = queries;
        this.query = query;
        this.transaction = transaction;
        this.commits = commits;
        this.maxRetries = maxRetries;
    }

    /**
     * Runs until the reply pauses it, and returns whether it has finished.
     *
     * @throws Problem after which the transaction must be closed, since a statement may be half done
     */
    public boolean advance() {
        if (!query.start()) {
            throw Objects.requireNonNullElse(query.stopReason(), ENDED);
        }
        Execution running = execution;
        try {
            boolean fresh = running == null;
            running = running == null ? new Execution(query) : running;
            execution = running;
            if (!runPiece(running, fresh)) {
                query.request().reply().outlet().setPaused(true);
                query.pause();
                return false;
            }
        } catch (Throwable failure) {
            throw fail(running, failure);
        }
        query.leave();
        queries.finish(query);
        return true;
    }

    private boolean runPiece(Execution running, boolean fresh) throws InterruptedException {
        running.resume();
        query.request().reply().outlet().setPaused(false);
        try {
            transaction.attach();
            if (fresh) {
                running.prepare();
            }
            return commits ? running.runAndCommit(maxRetries) : running.runAndLeaveOpen();
        } finally {
            transaction.park();
        }
    }

    private Problem fail(@Nullable Execution running, Throwable failure) {
        Problem problem;
        try {
            problem = Objects.requireNonNull(running).explain(failure);
        } catch (RuntimeException | Error untold) {
            query.leave();
            queries.abandon(query, failure);
            throw untold;
        }
        queries.fail(query, problem);
        return problem;
    }

    /** Any thread may call it. */
    public void cancel(Problem reason) {
        queries.stop(query, reason);
    }

    /** Gives up the rest of its results. */
    public void close() {
        if (query.start()) {
            query.leave();
            queries.finish(query);
        }
        if (execution != null) {
            execution.closeResults();
        }
    }
}
