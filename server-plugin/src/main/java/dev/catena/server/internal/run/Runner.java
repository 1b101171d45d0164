package dev.catena.server.internal.run;

import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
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
    private static final long WIND_DOWN_MILLIS = 5000;

    private final ServerOptions options;
    private final boolean audits;
    private final Executor workers;
    private final Queries queries;
    private final Sessions sessions;
    private final Future<?> watch;

    public Runner(Settings settings, ServerOptions options, Executor workers, ScheduledExecutorService timer) {
        this.options = options;
        this.workers = workers;
        audits = Boolean.TRUE.equals(settings.enableAuditLog);
        queries = new Queries(options, settings.getEvaluationTimeout());
        sessions = new Sessions(queries, options);
        watch = timer.scheduleWithFixedDelay(queries::stopOverdue, WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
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

    /** Refuses new requests, gives the open ones time to finish, stops the rest, and rolls every session back. */
    public void drain() throws InterruptedException {
        queries.refuseNewOnes();
        awaitNoQueries(options.number(ServerOption.DRAIN_MILLIS));
        queries.stopAll();
        awaitNoQueries(WIND_DOWN_MILLIS);
        sessions.shutDown(WIND_DOWN_MILLIS);
        watch.cancel(false);
    }

    private Query admit(Request request) {
        if (audits) {
            AUDIT.info(
                    "User {} with address {} requested: {}",
                    request.user().getName(),
                    request.reply().outlet().channel().remoteAddress(),
                    StringEscapeUtils.escapeJava(request.statement().text()));
        }
        return queries.admit(request);
    }

    private void handOver(Query query, Runnable toThread) {
        try {
            if (query.stopReason() == null) {
                toThread.run();
            }
        } catch (RuntimeException refused) {
            queries.stop(query, Problem.of(refused));
        }
    }

    private void execute(Query query) {
        if (!query.start()) {
            return;
        }
        Execution execution = new Execution(query);
        try {
            execution.prepare();
            execution.runAndCommit(options.number(ServerOption.RETRIES));
            query.leave();
        } catch (Throwable failure) {
            queries.fail(query, execution.explain(failure));
            return;
        }
        queries.finish(query, null);
    }

    private void awaitNoQueries(long millis) throws InterruptedException {
        long start = System.nanoTime();
        while (queries.size() > 0 && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) < millis) {
            Thread.sleep(WATCH_MILLIS);
        }
    }
}
