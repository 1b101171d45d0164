package dev.catena.server.internal.run;

import dev.catena.engine.internal.memory.Reservation;
import dev.catena.internal.structure.Retry;
import dev.catena.server.internal.net.ErrorLog;
import dev.catena.storage.internal.Transaction;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one started query on the calling thread. If its reply pauses it, it may go on in another. */
final class Execution {
    private static final Logger LOG = LoggerFactory.getLogger(Execution.class);

    /** How often, and how far apart, a committed write's answer is tried while the heap is full. */
    private static final int ANSWER_ATTEMPTS = 100;

    private static final long ANSWER_PAUSE_MILLIS = 50;

    private final Query query;
    private final Request request;
    private final ServedGraph graph;
    private final Outlet outlet;

    private final Reservation memory;
    private long commitsBefore;
    private boolean onlyReads;
    /** Whether the attempt has got as far as its commit, and could be made again. */
    private boolean repeatable;

    private @Nullable Transaction first;
    private @Nullable Results open;

    Execution(Query query) {
        this.query = query;
        request = query.request();
        graph = request.graph();
        outlet = request.reply().outlet();
        commitsBefore = graph.access().storedCommits();
        memory = graph.access().queryMemory().newReservation();
        outlet.drawOn(memory);
        graph.access().setUser(ServedDbms.nameOf(request.user()));
    }

    /** Is called in each thread that it goes on in. */
    void resume() {
        graph.access().setUser(ServedDbms.nameOf(request.user()));
        commitsBefore = graph.access().storedCommits();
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

    /** As a transaction of its own, which is over when this throws or returns true. False means that it is paused. */
    boolean runAndCommit(long maxRetries) throws InterruptedException {
        try {
            if (!Retry.loop(
                    graph.access().store(), () -> attempt(maxRetries), (failure, attempts) -> prepareRetry(failure))) {
                return false;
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
        return true;
    }

    /** In a session's transaction, which stays open. False means that it is paused. */
    boolean runAndLeaveOpen() throws InterruptedException {
        if (!encodeResults(false)) {
            return false;
        }
        query.startCommit();
        outlet.release();
        return true;
    }

    /** Gives up the rest of its results. */
    void closeResults() {
        Results results = open;
        open = null;
        if (results != null) {
            results.close();
        }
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
            LOG.error("A query on graph '{}' failed", graph.name(), failure);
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

    private boolean attempt(long maxRetries) throws InterruptedException {
        repeatable = false;
        if (open == null) {
            if (onlyReads) {
                graph.access().beginForReading();
            }
            first = graph.begin();
        }
        if (!encodeResults(true)) {
            return false;
        }
        // A statement that committed by itself would repeat those writes.
        repeatable = query.retries() < maxRetries
                && first != null
                && first.isOpen()
                && !outlet.hasStarted()
                && request.statement().canRunAgain();
        commit();
        return true;
    }

    private boolean prepareRetry(RuntimeException failure) {
        if (!repeatable || Problem.of(failure).kind() != ProblemKind.CONFLICT) {
            return false;
        }
        outlet.discard();
        query.retry();
        // A stop that came during the commit has interrupted nobody.
        query.throwIfStopped();
        return true;
    }

    private void commit() {
        query.startCommit();
        long stored = graph.access().storedCommits();
        try {
            graph.commit();
        } catch (RuntimeException | Error e) {
            if (graph.access().storedCommits() == stored) {
                throw e;
            }
            // Such as a transaction listener's failure.
            ErrorLog.write(LOG, e);
        }
    }

    /** Returns false if the reply has paused it. */
    private boolean encodeResults(boolean holdWrites) throws InterruptedException {
        Reply reply = request.reply();
        boolean paused = false;
        // Unlike a strategy, this is nothing that a client can take away.
        graph.access().setReadOnly(request.readOnly());
        try {
            Results results = open;
            if (results == null) {
                results = request.statement().run(graph);
                open = results;
                reply.begin(results);
            }
            paused = !reply.isAsked() || !encode(results.items(), holdWrites);
            if (!paused) {
                reply.end(results);
            }
            if (request.readOnly() && graph.hasWrites()) {
                throw Problem.readOnly();
            }
            return !paused;
        } finally {
            graph.access().setReadOnly(false);
            if (!paused) {
                closeResults();
            }
        }
    }

    private boolean encode(Iterator<?> items, boolean holdWrites) throws InterruptedException {
        Reply reply = request.reply();
        while (reply.wantsRest() && items.hasNext()) {
            query.throwIfStopped();
            if (!reply.hasRoom()) {
                outlet.release();
                return false;
            }
            reply.add(items.next());
            long held = outlet.heldBytes();
            // A writer's answer is kept back, so that a conflict can still be retried.
            if (held > outlet.bufferBytes() || (held > 0 && !(holdWrites && graph.hasWrites()))) {
                outlet.release();
            }
        }
        return true;
    }
}
