package dev.catena.server.internal.run;

import dev.catena.internal.memory.Reservation;
import dev.catena.server.internal.net.ErrorLog;
import dev.catena.storage.internal.Transaction;
import java.util.concurrent.ThreadLocalRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one started query on the calling thread. */
final class Execution {
    private static final Logger LOG = LoggerFactory.getLogger(Execution.class);

    private static final int LONGEST_PAUSE_SHIFT = 7;

    /** How often, and how far apart, a committed write's answer is tried while the heap is full. */
    private static final int ANSWER_ATTEMPTS = 100;

    private static final long ANSWER_PAUSE_MILLIS = 50;

    private final Query query;
    private final Request request;
    private final ServedGraph graph;
    private final Outlet outlet;
    private final long commitsBefore;
    private final Reservation memory;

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
        return effect;
    }

    /** As a transaction of its own, which is over when this returns or throws. */
    void runAndCommit(long maxRetries) throws InterruptedException {
        try {
            while (!attempt(query.retries() < maxRetries)) {
                outlet.discard();
                long longestPauseMillis = 1L << Math.min(query.retry(), LONGEST_PAUSE_SHIFT);
                Thread.sleep(ThreadLocalRandom.current().nextLong(longestPauseMillis));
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

    private boolean attempt(boolean mayRetry) throws InterruptedException {
        Transaction first = graph.begin();
        encodeResults(true);
        // A statement that committed by itself would repeat those writes.
        boolean repeatable = mayRetry && first.isOpen() && !outlet.hasStarted();
        query.startCommit();
        long stored = graph.access().storedCommits();
        try {
            graph.commit();
            return true;
        } catch (RuntimeException | Error e) {
            if (graph.access().storedCommits() != stored) {
                // Such as a transaction listener's failure.
                ErrorLog.write(LOG, e);
                return true;
            } else if (repeatable && Problem.of(e).kind() == ProblemKind.CONFLICT) {
                return false;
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
