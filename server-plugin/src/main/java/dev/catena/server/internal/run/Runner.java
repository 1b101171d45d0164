package dev.catena.server.internal.run;

import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import dev.catena.server.internal.net.PeriodicTask;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where requests are handed in. Its methods return at once, and every request gets exactly one ending. */
public final class Runner {
    /** The language of requests that are a driver's traversal. */
    public static final String BYTECODE = "bytecode";

    private static final Logger AUDIT = LoggerFactory.getLogger(GremlinServer.AUDIT_LOGGER_NAME);
    private static final long WATCH_MILLIS = 25;
    /** For a query that was told to stop. One that takes longer is left behind, and cannot commit. */
    private static final long WIND_DOWN_MILLIS = 1500;

    private static final long COMMIT_MILLIS = 5000;
    private static final long ROLLBACK_MILLIS = 500;

    private final ServerOptions options;
    private final boolean audits;
    private final Executor workers;
    private final Queries queries;
    private final Sessions sessions;
    private final PeriodicTask watch;

    public Runner(Settings settings, ServerOptions options, Executor workers) {
        this.options = options;
        this.workers = workers;
        audits = Boolean.TRUE.equals(settings.enableAuditLog);
        queries = new Queries(options, settings.getEvaluationTimeout());
        sessions = new Sessions(queries, options);
        watch = new PeriodicTask("catena-timeouts", WATCH_MILLIS, queries::stopOverdue);
    }

    public Queries queries() {
        return queries;
    }

    public Sessions sessions() {
        return sessions;
    }

    /** Runs a request as a transaction of its own. */
    public void submit(Request request) {
        Query query = admit(request);
        handOver(query, () -> workers.execute(() -> execute(query)));
    }

    /** @param commits whether the session's transaction is to end with this request */
    public void submit(Request request, String session, boolean commits) {
        Query query = admit(request);
        handOver(query, () -> sessions.submit(query, session, commits));
    }

    /** Admits a request that its caller runs piece by piece, on the {@link #workers}. */
    public PagedQuery open(Request request, ParkedTransaction transaction, boolean commits) {
        return new PagedQuery(queries, admit(request), transaction, commits, options.number(ServerOption.RETRIES));
    }

    public Executor workers() {
        return workers;
    }

    /** Refuses new requests, gives the open ones time to finish, stops the rest, and rolls every session back. */
    public void drain() throws InterruptedException {
        try {
            queries.refuseNewOnes();
            awaitNoQueries(options.number(ServerOption.DRAIN_MILLIS));
            queries.stopAll();
            sessions.endAll();
            awaitNoQueries(WIND_DOWN_MILLIS);
            // Their clients are owed the outcome, and the store cannot close before it anyway.
            for (long waited = 0; queries.isAnyCommitting() && waited < COMMIT_MILLIS; waited += WATCH_MILLIS) {
                Thread.sleep(WATCH_MILLIS);
            }
            sessions.awaitEnd(ROLLBACK_MILLIS);
        } finally {
            close();
        }
    }

    /** Stops watching time-outs. */
    public void close() {
        watch.close();
    }

    private Query admit(Request request) {
        if (audits) {
            AUDIT.info(
                    "User {} with address {} requested on graph '{}': {}",
                    request.user().getName(),
                    request.reply().outlet().channel().remoteAddress(),
                    request.graph().name(),
                    StringEscapeUtils.escapeJava(request.statement().text()));
        }
        return queries.admit(request);
    }

    private void handOver(Query query, Runnable toThread) {
        try {
            if (query.stopReason() == null) {
                toThread.run();
            }
        } catch (RuntimeException | OutOfMemoryError refused) {
            queries.stop(query, Problem.of(refused));
        }
    }

    private void execute(Query query) {
        if (!query.start()) {
            return;
        }
        try {
            answer(query, new Execution(query));
        } catch (Throwable failure) {
            query.leave();
            queries.abandon(query, failure);
        }
    }

    private void answer(Query query, Execution execution) {
        try {
            // If an earlier rollback on this thread failed, this request must not commit what that left.
            query.request().graph().rollback();
            execution.prepare();
            execution.runAndCommit(options.number(ServerOption.RETRIES));
            query.leave();
        } catch (Throwable failure) {
            queries.fail(query, execution.explain(failure));
            return;
        }
        queries.finish(query);
    }

    private void awaitNoQueries(long millis) throws InterruptedException {
        long start = System.nanoTime();
        while (queries.size() > 0 && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) < millis) {
            Thread.sleep(WATCH_MILLIS);
        }
    }
}
