package dev.catena.server.internal.run;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.structure.Retry;
import dev.catena.server.internal.net.ErrorLog;
import dev.catena.storage.internal.Backoff;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Transaction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one started query on the calling thread. */
final class Execution {
    private static final Logger LOG = LoggerFactory.getLogger(Execution.class);

    /** How often, and how far apart, a committed write's answer is tried while the heap is full. */
    private static final int ANSWER_ATTEMPTS = 100;

    private static final long ANSWER_PAUSE_MILLIS = 50;

    private final Query query;
    private final Request request;
    private final ServedGraph graph;
    private final Outlet outlet;
    private final long commitsBefore;
    private final Reservation memory;
    private boolean onlyReads;

    Execution(Query query) {
        this.query = query;
        request = query.request();
        graph = request.graph();
        outlet = request.reply().outlet();
        commitsBefore = graph.access().storedCommits();
        memory = graph.access().queryMemory().newReservation();
        outlet.drawOn(memory);
    }

    Statement.Effect prepare() {
        memory.add(request.statement().parsedBytes(), "Parsing the query");
        Statement.Effect effect = request.statement().prepare(graph);
        if (effect == Statement.Effect.WRITES && request.readOnly()) {
            throw Problem.readOnly();
        }
        onlyReads = effect == Statement.Effect.READS || request.readOnly();
        return effect;
    }

    /** As a transaction of its own, which is over when this returns or throws. */
    void runAndCommit(long maxRetries) throws InterruptedException {
        try (Backoff backoff = graph.access().store().backoff()) {
            for (ConflictException lost = attempt(maxRetries); lost != null; lost = attempt(maxRetries)) {
                outlet.discard();
                query.retry();
                // A stop that came during the commit has interrupted nobody.
                query.throwIfStopped();
                backoff.after(lost);
            }
        } catch (Throwable failure) {
            try {
                graph.rollback();
            } catch (Throwable unfinished) {
                // The first failure says what is stored. The thread rolls back again before its next request.
                ErrorLog.write(LOG, unfinished);
            }
            throw failure;
        }
        answerCommitted();
    }

    /** In a session's transaction, which stays open. */
    void runAndLeaveOpen() throws InterruptedException {
        encodeResults(false);
        query.startCommit();
        outlet.release();
    }

    /** What to tell the client of a failure. The thread takes no more interrupts for this query. */
    Problem explain(Throwable failure) {
        Problem stopReason = query.isCommitting() ? null : query.stopReason();
        query.leave();
        Problem problem = Problem.of(failure);
        if (stopReason != null && problem.kind() != ProblemKind.UNKNOWN_OUTCOME) {
            problem = stopReason;
        }
        if (problem.kind() == ProblemKind.INTERNAL || problem.kind() == ProblemKind.UNKNOWN_OUTCOME) {
            LOG.error("A query failed", failure);
        }
        return graph.access().storedCommits() == commitsBefore ? problem : problem.afterCommits();
    }

    /** The client gets the answer or loses its connection. An error would tell it that nothing was stored. */
    private void answerCommitted() throws InterruptedException {
        boolean answered = false;
        try {
            for (int attempt = 1; !answered; attempt++) {
                try {
                    outlet.release();
                    answered = true;
                } catch (OutOfMemoryError full) {
                    if (attempt == ANSWER_ATTEMPTS) {
                        throw full;
                    }
                    Thread.sleep(ANSWER_PAUSE_MILLIS);
                }
            }
        } finally {
            if (!answered) {
                outlet.abort();
            }
        }
    }

    /** Returns the conflict if there is to be another attempt, and null once it has committed. */
    private @Nullable ConflictException attempt(long maxRetries) throws InterruptedException {
        if (onlyReads) {
            graph.access().beginForReading();
        }
        Transaction first = graph.begin();
        encodeResults(true);
        // A statement that committed by itself would repeat those writes.
        boolean repeatable = query.retries() < maxRetries && first.isOpen() && !outlet.hasStarted();
        query.startCommit();
        long stored = graph.access().storedCommits();
        try {
            graph.commit();
            return null;
        } catch (RuntimeException | Error e) {
            if (graph.access().storedCommits() != stored) {
                // Such as a transaction listener's failure.
                ErrorLog.write(LOG, e);
                return null;
            } else if (repeatable && Problem.of(e).kind() == ProblemKind.CONFLICT) {
                return Retry.conflictIn(e);
            }
            throw e;
        }
    }

    private void encodeResults(boolean holdWrites) throws InterruptedException {
        Reply reply = request.reply();
        // Unlike a strategy, this is nothing that a client can take away.
        graph.access().setReadOnly(request.readOnly());
        try (Results results = request.statement().run(graph)) {
            reply.begin(results);
            while (results.items().hasNext()) {
                query.throwIfStopped();
                reply.add(results.items().next());
                long held = outlet.heldBytes();
                // A writer's answer is kept back, so that a conflict can still be retried.
                if (held > outlet.bufferBytes() || (held > 0 && !(holdWrites && graph.hasWrites()))) {
                    outlet.release();
                }
            }
            reply.end(results);
            if (request.readOnly() && graph.hasWrites()) {
                throw Problem.readOnly();
            }
        } finally {
            graph.access().setReadOnly(false);
        }
    }
}
