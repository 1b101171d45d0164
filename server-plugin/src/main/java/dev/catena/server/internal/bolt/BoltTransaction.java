package dev.catena.server.internal.bolt;

import dev.catena.internal.structure.Member;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.run.Graphs;
import dev.catena.server.internal.run.IsolatedStatement;
import dev.catena.server.internal.run.PagedQuery;
import dev.catena.server.internal.run.ParkedTransaction;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Reply;
import dev.catena.server.internal.run.Request;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import dev.catena.storage.StoreOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A client's transaction and its open results. An automatic one has a single statement, and commits with its last row. */
final class BoltTransaction implements AutoCloseable {
    private static final long LAST = -1;
    private static final AtomicLong NUMBERS = new AtomicLong();

    final Client client;
    final Fields extra;
    final String database;

    private final User user;
    private final ParkedTransaction parked;
    private final boolean explicit;
    private final boolean readMode;
    private final String id = "bolt-" + NUMBERS.incrementAndGet();
    private final long timeoutMillis;
    private final long begunNanos = System.nanoTime();
    private final Map<Long, BoltResult> results = new HashMap<>(2);
    private final Transcript transcript = new Transcript();
    private long statements;
    private volatile @Nullable PagedQuery running;
    private volatile @Nullable Problem stopReason;

    /** @param onlyStatement null for an explicit one */
    BoltTransaction(Client client, User user, Fields extra, @Nullable String onlyStatement) {
        ServedGraph graph = graphOf(client, extra, onlyStatement);
        this.client = client;
        this.user = user;
        this.extra = extra;
        this.database = databaseOf(extra);
        this.explicit = onlyStatement == null;
        this.readMode = "r".equals(extra.text("mode"));
        this.timeoutMillis = Math.max(Request.DEFAULT_TIMEOUT, extra.number("tx_timeout", Request.DEFAULT_TIMEOUT));
        this.parked = new ParkedTransaction(graph, explicit && (readMode || user.isReadOnly()));
        List<?> bookmarks = extra.list("bookmarks");
        if (bookmarks != null && !bookmarks.isEmpty() && graph.access().store() instanceof Member member) {
            member.catchUp();
        }
    }

    static ServedGraph graphOf(Client client, Fields extra, @Nullable String statement) {
        if (extra.text("imp_user") != null) {
            throw new Problem(ProblemKind.FORBIDDEN, "No user may act as another. Sign in as that user");
        }
        return client.service.graphs().ofDatabase(extra.text("db"));
    }

    static String databaseOf(Fields extra) {
        String asked = extra.text("db");
        return asked == null || asked.isEmpty() ? Graphs.DEFAULT_DATABASE : asked;
    }

    boolean isExplicit() {
        return explicit;
    }

    boolean isInReadMode() {
        return readMode && !user.isReadOnly();
    }

    boolean isUnused() {
        return statements == 0;
    }

    boolean isOver() {
        return !explicit && results.isEmpty();
    }

    long nanosLeft() {
        return IdleLimit.nanos(timeoutMillis) - (System.nanoTime() - begunNanos);
    }

    /** Set by any thread, when one of its queries has been cancelled. */
    @Nullable Problem stopReason() {
        return stopReason;
    }

    /** Any thread may call it. */
    void interrupt(Problem reason) {
        stopReason = reason;
        PagedQuery query = running;
        if (query != null) {
            query.cancel(reason);
        }
    }

    /** Is told, by any thread, that a query has failed. */
    void stopped(Problem reason) {
        stopReason = reason;
        client.wake.run();
    }

    Map<String, Object> homeDatabase() {
        return client.version.namesHomeDatabase() && extra.text("db") == null ? Map.of("db", database) : Map.of();
    }

    void run(Message message) {
        long before = System.nanoTime();
        BoltStatement statement = new BoltStatement(message, client.service.languages().cypherOptions(), explicit);
        BoltResult result = new BoltResult(this, statements++, statement, explicit ? transcript.add(statement, message.bytes, results.isEmpty()) : null);
        result.query = open(statement, result, !explicit, message.bytes);
        results.put(result.number, result);
        advance(result.query);
        Map<String, Object> answer = new HashMap<>(explicit ? Map.of("qid", result.number) : homeDatabase());
        answer.put("fields", statement.columns());
        answer.put("t_first", TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - before));
        client.succeed(answer);
    }

    private PagedQuery open(Statement statement, Reply reply, boolean commits, int bytes) {
        long millis = timeoutMillis <= 0 ? timeoutMillis : Math.max(1, TimeUnit.NANOSECONDS.toMillis(nanosLeft()));
        Statement isolated = IsolatedStatement.of(statement, extra.fields("tx_metadata").entries().get(StoreOptions.ISOLATION));
        Request request = new Request(id, user, parked.graph(), isolated, reply, readMode || user.isReadOnly(), millis, bytes);
        return client.service.runner().open(request, parked, commits);
    }

    private boolean advance(PagedQuery query) {
        running = query;
        try {
            Problem reason = stopReason;
            if (reason != null) {
                query.cancel(reason);
            }
            return query.advance();
        } finally {
            running = null;
        }
    }

    BoltResult result(long number) {
        BoltResult result = results.get(number == LAST ? statements - 1 : number);
        if (result == null) {
            throw new Problem(ProblemKind.BAD_REQUEST, "There is no open result" + (number == LAST ? "" : " with the qid " + number));
        }
        return result;
    }

    /** Sends the rows that were asked for, and returns false if the client must first take some of them. */
    boolean stream(BoltResult result) {
        boolean finished = advance(Objects.requireNonNull(result.query));
        client.append(result.rows);
        if (finished) {
            results.remove(result.number);
            Map<String, Object> summary = Summaries.of(result, this);
            if (!explicit) {
                summary.put("bookmark", bookmark());
            }
            client.succeed(summary);
        } else if (result.isAnswered()) {
            client.succeed(Map.of("has_more", true));
        } else {
            client.await(Objects.requireNonNullElse(result.outlet().backlog(), client.channel.newSucceededFuture()));
            return false;
        }
        return true;
    }

    void commit() {
        if (!results.isEmpty()) {
            throw new Problem(ProblemKind.MALFORMED, "A COMMIT cannot come while a result is open");
        } else if (parked.hasWrites()) {
            PagedQuery commit = open(transcript.replayedBy(client.forms), new BoltResult(this, statements, null, null).askingForAll(), true, 0);
            advance(commit);
        }
        client.succeed(Map.of("bookmark", bookmark()));
    }

    /** A transaction that begins with any bookmark sees every commit before it, so the text says no more than whose it is. */
    private String bookmark() {
        return "catena:" + parked.graph().name() + ":" + id;
    }

    /** Rolls back. */
    @Override
    public void close() {
        try (parked) {
            results.values().forEach(result -> Objects.requireNonNull(result.query).close());
        }
    }
}
