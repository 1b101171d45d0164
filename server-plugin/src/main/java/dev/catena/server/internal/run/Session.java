package dev.catena.server.internal.run;

import dev.catena.server.internal.net.ErrorLog;
import dev.catena.server.internal.run.Statement.Effect;
import io.netty.channel.Channel;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A thread that runs one client's requests in order, because a transaction belongs to a thread. A session has no other
 * state, so it ends whenever it has neither a transaction nor work, and the next request starts another.
 */
final class Session implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);
    private static final long PAUSE_MILLIS = 50;

    /** @param query null to roll back and end */
    private record Task(@Nullable Query query, boolean commits) {}

    private final Sessions sessions;
    private final Queries queries;
    private final Sessions.Key key;
    private final Channel channel;
    private final BlockingQueue<Task> tasks = new LinkedBlockingQueue<>();
    private final Set<ServedGraph> graphs = ConcurrentHashMap.newKeySet();
    private volatile boolean hasStake;
    private volatile boolean busy;

    Session(Sessions sessions, Queries queries, Sessions.Key key, Channel channel) {
        this.sessions = sessions;
        this.queries = queries;
        this.key = key;
        this.channel = channel;
    }

    Sessions.Key key() {
        return key;
    }

    Channel channel() {
        return channel;
    }

    void add(Query query, boolean commits) {
        tasks.add(new Task(query, commits));
    }

    void end() {
        tasks.add(new Task(null, false));
    }

    /** Any thread may ask. */
    boolean uses(ServedGraph graph) {
        return graphs.stream().anyMatch(known -> known.graph() == graph.graph());
    }

    boolean hasNoWork() {
        return tasks.isEmpty();
    }

    /** Whether a client that went on in a fresh transaction could commit half of its work. */
    boolean mayLoseWork() {
        return hasStake || busy;
    }

    @Override
    public void run() {
        try {
            boolean open = true;
            boolean sound = true;
            while (open) {
                try {
                    if (!sound) {
                        loseTransaction();
                        sound = true;
                    }
                    open = step(tasks.poll(sessions.idleMillis(), TimeUnit.MILLISECONDS));
                } catch (RuntimeException | Error failure) {
                    sound = false;
                    ErrorLog.write(LOG, failure);
                    Thread.sleep(PAUSE_MILLIS);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            try {
                rollBack();
            } finally {
                sessions.ended(this);
            }
        }
    }

    /** After a failure in the session's own work, which may have left a statement half done. */
    private void loseTransaction() {
        if (mayLoseWork()) {
            sessions.markLost(key, "the server failed while it ran a request");
        }
        hasStake = false;
        busy = false;
        rollBack();
    }

    private boolean step(@Nullable Task task) {
        if (task == null) {
            return !sessions.retireIfIdle(this, hasStake);
        }
        Query query = task.query();
        if (query == null) {
            return false;
        }
        if (query.start()) {
            try {
                execute(query, task.commits());
            } catch (RuntimeException | Error failure) {
                query.leave();
                queries.abandon(query, failure);
                throw failure;
            }
        }
        return graphs.stream().anyMatch(ServedGraph::isInTransaction) || !sessions.retireIfIdle(this, false);
    }

    private void execute(Query query, boolean commits) {
        Request request = query.request();
        Execution execution = new Execution(query);
        Effect effect = Effect.READS;
        Problem problem = null;
        busy = true;
        try {
            effect = execution.prepare();
            sessions.refuseIfLost(key, effect);
            if (!uses(request.graph())) {
                // The thread may have served a session whose last rollback failed.
                request.graph().rollback();
                graphs.add(request.graph());
            }
            if (effect == Effect.ROLLS_BACK) {
                request.graph().rollback();
            }
            if (commits && !request.graph().isInTransaction()) {
                execution.runAndCommit(sessions.retries());
            } else if (commits || effect == Effect.COMMITS) {
                execution.runAndCommit(0);
            } else {
                execution.runAndLeaveOpen();
            }
            query.leave();
        } catch (Throwable failure) {
            problem = undoPartOfStatement(request.graph(), effect, execution.explain(failure));
        }
        // Bytecode comes from an explicit transaction, whose reads count too. A script session may just be browsing.
        boolean explicit = request.statement().language().equals(Runner.BYTECODE);
        hasStake = graphs.stream().anyMatch(graph -> explicit ? graph.isInTransaction() : graph.hasWrites());
        busy = false;
        if (problem == null) {
            queries.finish(query);
        } else {
            queries.fail(query, problem);
        }
    }

    /** There are no savepoints, so a writer that fails half way takes its transaction with it. */
    private Problem undoPartOfStatement(ServedGraph graph, Effect effect, Problem problem) {
        if ((effect != Effect.WRITES && effect != Effect.MAY_WRITE) || !graph.hasWrites()) {
            return problem;
        }
        rollBack();
        if (hasStake) {
            sessions.markLost(key, "a statement failed after it may have written");
        }
        return problem.adding("The transaction was rolled back.");
    }

    private void rollBack() {
        graphs.forEach(ServedGraph::rollback);
    }
}
