package dev.catena.server.internal.run;

import dev.catena.server.internal.access.User;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import dev.catena.server.internal.run.Statement.Effect;
import io.netty.channel.Channel;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * The open sessions, and the ones whose transaction the server rolled back. Drivers reconnect by themselves, so those
 * are refused until they end the transaction: otherwise they would commit its second half alone.
 */
public final class Sessions {
    private static final int MAX_REMEMBERED = 10_000;

    record Key(String user, String id) {}

    private final Queries queries;
    private final ServerOptions options;
    private final ExecutorService threads = Executors.newCachedThreadPool(Workers.daemons("session"));
    private final Map<Key, Session> open = new HashMap<>();
    private final Map<Key, String> lost = new LinkedHashMap<>();

    Sessions(Queries queries, ServerOptions options) {
        this.queries = queries;
        this.options = options;
    }

    public synchronized int size() {
        return open.size();
    }

    /** Rolls back, at the client's wish. */
    public synchronized void close(User user, String id, Channel channel) {
        Key key = new Key(user.getName(), id);
        Session session = open.get(key);
        if (session == null || session.channel() == channel) {
            lost.remove(key);
            if (session != null) {
                end(session);
            }
        }
    }

    /** @param orderly whether the client said goodbye, and so knows that its sessions are over */
    public synchronized void closeAllOf(Channel channel, boolean orderly) {
        for (Session session : List.copyOf(open.values())) {
            if (session.channel() == channel) {
                if (!orderly && session.mayLoseWork()) {
                    markLost(session.key(), "its connection dropped");
                }
                end(session);
            }
        }
    }

    synchronized void closeAllOn(ServedGraph dropped) {
        for (Session session : List.copyOf(open.values())) {
            if (session.uses(dropped)) {
                if (session.mayLoseWork()) {
                    markLost(session.key(), "the graph '" + dropped.name() + "' was dropped");
                }
                end(session);
            }
        }
    }

    synchronized void submit(Query query, String id, boolean commits) {
        Key key = new Key(query.request().user().getName(), id);
        Channel channel = query.request().reply().outlet().channel();
        Session session = open.get(key);
        if (session == null) {
            long limit = options.number(ServerOption.MAX_SESSIONS);
            if (open.size() >= limit) {
                throw new Problem(
                        ProblemKind.BUSY,
                        "There are already " + limit + " open sessions (" + ServerOption.MAX_SESSIONS.key() + ")");
            }
            session = new Session(this, queries, key, channel);
            threads.execute(session);
            open.put(key, session);
        } else if (session.channel() != channel) {
            throw new Problem(ProblemKind.BAD_REQUEST, "Session " + id + " belongs to another connection");
        }
        session.add(query, commits);
    }

    long idleMillis() {
        long millis = options.number(ServerOption.SESSION_IDLE_MILLIS);
        return millis == 0 ? Long.MAX_VALUE : millis;
    }

    long retries() {
        return options.number(ServerOption.RETRIES);
    }

    /** True if the session is to end. It is given no more work then. */
    synchronized boolean retireIfIdle(Session session, boolean losesWork) {
        if (!session.hasNoWork()) {
            return false;
        }
        if (losesWork) {
            markLost(
                    session.key(),
                    "it was idle for " + idleMillis() + " ms (" + ServerOption.SESSION_IDLE_MILLIS.key() + ")");
        }
        ended(session);
        return true;
    }

    synchronized void ended(Session session) {
        open.remove(session.key(), session);
    }

    synchronized void markLost(Key key, String reason) {
        lost.put(key, reason);
        if (lost.size() > MAX_REMEMBERED) {
            lost.remove(lost.keySet().iterator().next());
        }
    }

    synchronized void refuseIfLost(Key key, Effect effect) {
        boolean ends = effect == Effect.COMMITS || effect == Effect.ROLLS_BACK;
        String reason = ends ? lost.remove(key) : lost.get(key);
        if (reason != null && effect != Effect.ROLLS_BACK) {
            throw new Problem(
                    ProblemKind.TRANSACTION_LOST,
                    "This session's transaction was rolled back because " + reason
                            + (ends ? ". Nothing was committed" : ". Call rollback() and start again"));
        }
    }

    /** Each rolls back once its running request is over. */
    synchronized void endAll() {
        List.copyOf(open.values()).forEach(this::end);
        threads.shutdown();
    }

    void awaitEnd(long millis) throws InterruptedException {
        threads.awaitTermination(millis, TimeUnit.MILLISECONDS);
    }

    private void end(Session session) {
        session.end();
        ended(session);
    }
}
