package dev.catena.server.internal.bolt;

import dev.catena.cypher.internal.CypherEngine;
import dev.catena.cypher.internal.run.Dbms;
import dev.catena.internal.structure.Member;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.run.ClientTransaction;
import dev.catena.server.internal.run.Graphs;
import dev.catena.server.internal.run.IsolatedStatement;
import dev.catena.server.internal.run.PagedQuery;
import dev.catena.server.internal.run.ParkedTransaction;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Reply;
import dev.catena.server.internal.run.Request;
import dev.catena.server.internal.run.ServedDbms;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import dev.catena.storage.StoreOptions;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A client's transaction and its open results. An automatic one has a single statement, and commits with its last row. */
final class BoltTransaction implements ClientTransaction, AutoCloseable {
    static final String PROTOCOL = "bolt";

    private static final long LAST = -1;

    final Client client;
    final Fields extra;
    String database;

    private final User user;

    private final Fields metadata;
    private final boolean explicit;
    private final boolean readOnly;
    private final String id;

    /** The graph of a statement without USE. */
    private final String sessionGraph;

    private final long timeoutMillis;
    private final long begunNanos = System.nanoTime();
    private final Map<Long, BoltResult> results = new HashMap<>(2);
    private final Transcript transcript = new Transcript();
    private volatile ParkedTransaction parked;
    private volatile @Nullable String lastText;
    private long statements;
    private volatile @Nullable PagedQuery running;
    private volatile @Nullable Problem stopReason;

    BoltTransaction(Client client, User user, Fields extra, boolean explicit) {
        ServedGraph graph = graphOf(client, extra);
        this.id = client.service.runner().queries().newTransactionId(graph);
        this.sessionGraph = graph.name();
        this.client = client;
        this.user = user;
        this.extra = extra;
        this.metadata = extra.fields("tx_metadata");
        this.database = databaseOf(extra);
        this.explicit = explicit;
        this.readOnly = "r".equals(extra.text("mode")) || user.isReadOnly();
        this.timeoutMillis = Math.max(Request.DEFAULT_TIMEOUT, extra.number("tx_timeout", Request.DEFAULT_TIMEOUT));
        this.parked = on(graph);
        client.service.runner().queries().transactions().add(this);
    }

    private ParkedTransaction on(ServedGraph graph) {
        List<?> bookmarks = extra.list("bookmarks");
        if (bookmarks != null && !bookmarks.isEmpty() && graph.access().store() instanceof Member member) {
            member.catchUp();
        }
        return new ParkedTransaction(graph, explicit && readOnly);
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Dbms.OpenTransaction describe() {
        Map<String, @Nullable Object> attached = new LinkedHashMap<>();
        metadata.entries().forEach((key, value) -> attached.put(String.valueOf(key), value));
        return new Dbms.OpenTransaction(
                id,
                parked.graph().name(),
                ServedDbms.nameOf(user),
                client.id(),
                ServedDbms.textOf(client.channel.remoteAddress()),
                PROTOCOL,
                lastText,
                attached,
                Instant.now().minusNanos(System.nanoTime() - begunNanos),
                stopReason != null);
    }

    @Override
    public void terminate(Problem reason) {
        interrupt(reason);
        client.wake.run();
    }

    static ServedGraph graphOf(Client client, Fields extra) {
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
        return readOnly && !user.isReadOnly();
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
    @Nullable
    Problem stopReason() {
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

    Problem explain(Problem problem) {
        return parked.explain(problem);
    }

    /** A driver keeps it for the rest of its session, so a USE must not change it. */
    Map<String, Object> homeDatabase() {
        return client.version.namesHomeDatabase() && extra.text("db") == null
                ? Map.of("db", Graphs.DEFAULT_DATABASE)
                : Map.of();
    }

    void run(Message message) {
        long before = System.nanoTime();
        BoltStatement statement = new BoltStatement(message, explicit, isUnused());
        boolean elsewhere = !parked.graph().name().equals(sessionGraph);
        String used = isUnused() || elsewhere ? CypherEngine.graphNamedBy(statement.text()) : null;
        if (used != null && isUnused()) {
            parked = on(client.service.graphs().ofDatabase(used));
            database = used;
        } else if (used == null && elsewhere) {
            throw new Problem(
                    ProblemKind.BAD_REQUEST,
                    "This transaction is on the graph `" + parked.graph().name()
                            + "`, and a statement without USE is for `" + sessionGraph + "`");
        }
        lastText = statement.text();
        BoltResult result = new BoltResult(
                this,
                statements++,
                statement,
                explicit ? transcript.add(statement, message.bytes, results.isEmpty()) : null);
        result.query = open(statement, result, !explicit, message.bytes);
        results.put(result.number, result);
        advance(result.query);
        if (statement.commitsItself()) {
            transcript.forget();
        }
        Map<String, Object> answer = new HashMap<>(explicit ? Map.of("qid", result.number) : homeDatabase());
        answer.put("fields", statement.columns());
        answer.put("t_first", TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - before));
        client.succeed(answer);
    }

    private PagedQuery open(Statement statement, Reply reply, boolean commits, int bytes) {
        long millis = timeoutMillis <= 0 ? timeoutMillis : Math.max(1, TimeUnit.NANOSECONDS.toMillis(nanosLeft()));
        Statement isolated = IsolatedStatement.of(statement, metadata.entries().get(StoreOptions.ISOLATION));
        Request request = new Request(id, user, parked.graph(), isolated, reply, readOnly, millis, bytes);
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
            throw new Problem(
                    ProblemKind.BAD_REQUEST,
                    "There is no open result" + (number == LAST ? "" : " with the qid " + number));
        }
        return result;
    }

    /** Sends the rows that were asked for, and returns false if the client must first take some of them. */
    boolean stream(BoltResult result) {
        boolean finished = advance(Objects.requireNonNull(result.query));
        client.append(result.rows);
        if (finished) {
            results.remove(result.number);
            lastText = results.isEmpty() ? null : lastText;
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
            PagedQuery commit = open(
                    transcript.replayedBy(client.forms),
                    new BoltResult(this, statements, null, null).askingForAll(),
                    true,
                    0);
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
        client.service.runner().queries().transactions().remove(this);
        ParkedTransaction ending = parked;
        try (ending) {
            results.values()
                    .forEach(result -> Objects.requireNonNull(result.query).close());
        }
    }
}
