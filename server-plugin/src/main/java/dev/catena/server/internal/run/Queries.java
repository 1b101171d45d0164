package dev.catena.server.internal.run;

import dev.catena.server.internal.access.User;
import dev.catena.server.internal.config.HeapLimits;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import dev.catena.server.internal.net.ErrorLog;
import io.netty.channel.Channel;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every query that is waiting or running. Each is admitted once and finished once. Any thread may call it. */
public final class Queries {
    private static final Logger LOG = LoggerFactory.getLogger(Queries.class);

    private static final Problem ABANDONED = new Problem(ProblemKind.INTERNAL, "The query could not be answered");

    /** What a waiting request costs beside its own bytes. */
    private static final int OVERHEAD_BYTES = 1024;

    private final Set<Query> open = ConcurrentHashMap.newKeySet();
    private final Set<ClientTransaction> transactions = ConcurrentHashMap.newKeySet();
    private final AtomicLong numbers = new AtomicLong();
    private final AtomicLong pendingBytes = new AtomicLong();
    private final long maxPendingBytes;
    private final long defaultTimeoutMillis;
    private final long maxTimeoutMillis;
    private final QueryMetrics metrics = new QueryMetrics();
    private final SlowLog slowLog;
    private volatile boolean refusing;

    Queries(ServerOptions options, long defaultTimeoutMillis) {
        this.defaultTimeoutMillis = defaultTimeoutMillis;
        maxPendingBytes = HeapLimits.pendingBytes(options);
        maxTimeoutMillis = options.number(ServerOption.MAX_TIMEOUT_MILLIS);
        slowLog = new SlowLog(options.number(ServerOption.SLOW_QUERY_MILLIS));
    }

    public QueryMetrics metrics() {
        return metrics;
    }

    public int size() {
        return open.size();
    }

    public boolean isRefusing() {
        return refusing;
    }

    /** Those that outlast their requests. Each adds and removes itself. */
    public Set<ClientTransaction> transactions() {
        return transactions;
    }

    public String newTransactionId(ServedGraph graph) {
        return transactionId(graph, numbers.incrementAndGet());
    }

    static String transactionId(ServedGraph graph, long number) {
        return graph.name() + "-transaction-" + number;
    }

    Set<Query> all() {
        return open;
    }

    @Nullable
    Query ofThisThread() {
        return open.stream().filter(Query::runsInThisThread).findFirst().orElse(null);
    }

    /** The queries that a user may see, oldest first. */
    public List<Map<String, Object>> list(User viewer) {
        return open.stream()
                .filter(query -> sees(viewer, query.request().user().getName()))
                .map(Query::describe)
                .sorted(Comparator.comparing(row -> -(Long) row.getOrDefault("elapsedMillis", 0L)))
                .toList();
    }

    /** The latest slow queries that a user may see, newest first. */
    public List<Map<String, Object>> listSlow(User viewer) {
        return slowLog.recent().stream()
                .filter(row -> sees(viewer, String.valueOf(row.get("user"))))
                .toList();
    }

    /** Cancels the queries with an id that a user may see, and gives their number. */
    public int cancel(User viewer, String id) {
        return stop(
                query -> query.request().id().equals(id)
                        && sees(viewer, query.request().user().getName()),
                new Problem(ProblemKind.CANCELLED, "The query was cancelled by " + viewer.getName()));
    }

    public void cancelAllOf(Channel closed) {
        stop(
                query -> query.request().reply().outlet().channel() == closed,
                new Problem(ProblemKind.CANCELLED, "The client went away"));
    }

    Query admit(Request request) {
        long asked =
                request.timeoutMillis() == Request.DEFAULT_TIMEOUT ? defaultTimeoutMillis : request.timeoutMillis();
        boolean capped = maxTimeoutMillis > 0 && (asked == 0 || asked > maxTimeoutMillis);
        Query query = new Query(request, numbers.incrementAndGet(), capped ? maxTimeoutMillis : asked);
        long weight = request.bytes() + OVERHEAD_BYTES;
        long pending = pendingBytes.addAndGet(weight);
        try {
            open.add(query);
            if (refusing) {
                stop(query, stopping());
            } else if (pending > maxPendingBytes && pending > weight) {
                stop(
                        query,
                        new Problem(
                                ProblemKind.BUSY,
                                "Too many requests are waiting (" + ServerOption.MAX_PENDING_BYTES.key() + ")"));
            }
        } catch (Error failure) {
            abandon(query, failure);
            throw failure;
        }
        return query;
    }

    /** Stops the queries that are past their time, again at each call in case an interrupt was swallowed. */
    void stopOverdue() {
        for (Query query : open) {
            Problem reason = query.stopReason();
            if (reason != null) {
                stop(query, reason);
            } else if (query.timeoutMillis() > 0 && query.elapsedMillis() >= query.timeoutMillis()) {
                stop(
                        query,
                        new Problem(
                                ProblemKind.TIMEOUT,
                                "The query ran past its time limit of " + query.timeoutMillis()
                                        + " ms (evaluationTimeout)"));
            }
        }
    }

    boolean isAnyCommitting() {
        return open.stream().anyMatch(Query::isCommitting);
    }

    void refuseNewOnes() {
        refusing = true;
    }

    void stopOthersOn(ServedGraph graph, Query own, Problem reason) {
        stop(query -> query != own && query.request().graph().graph() == graph.graph(), reason);
        transactions.stream()
                .filter(each -> !each.id().equals(own.request().id())
                        && each.describe().database().equals(graph.name()))
                .forEach(each -> each.terminate(reason));
    }

    void stopAll() {
        stop(query -> true, stopping());
    }

    void stop(Query query, Problem reason) {
        if (query.stop(reason)) {
            fail(query, reason);
        }
    }

    /** This and the other two endings never throw. */
    void fail(Query query, Problem problem) {
        // Before the client is told, or its next request could be refused for this one's bytes.
        freeBytes(query);
        try {

            query.request().reply().fail(problem);
        } catch (Throwable untold) {
            query.request().reply().outlet().abort();
            ErrorLog.write(LOG, untold);
        }
        forget(query, problem);
    }

    void finish(Query query) {
        freeBytes(query);
        forget(query, null);
    }

    /** Ends a query whose failure could not even be put in words. */
    void abandon(Query query, Throwable failure) {
        freeBytes(query);
        query.request().reply().outlet().abort();
        forget(query, ABANDONED);
        ErrorLog.write(LOG, failure);
    }

    private void freeBytes(Query query) {
        if (query.endPending()) {
            pendingBytes.addAndGet(-(query.request().bytes() + OVERHEAD_BYTES));
            query.request().reply().outlet().close();
        }
    }

    private void forget(Query query, @Nullable Problem problem) {
        try {
            try {
                metrics.record(query, problem);
                slowLog.record(query, problem);
            } finally {
                open.remove(query);
            }
        } catch (Throwable unrecorded) {
            ErrorLog.write(LOG, unrecorded);
        }
    }

    private int stop(Predicate<Query> which, Problem reason) {
        List<Query> chosen = open.stream().filter(which).toList();
        chosen.forEach(query -> stop(query, reason));
        return chosen.size();
    }

    private static Problem stopping() {
        return new Problem(ProblemKind.STOPPING, "The server is stopping");
    }

    static boolean sees(User viewer, String owner) {
        return !viewer.isReadOnly() || viewer.getName().equals(owner);
    }
}
