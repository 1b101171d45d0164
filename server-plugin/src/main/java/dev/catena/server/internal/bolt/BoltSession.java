package dev.catena.server.internal.bolt;

import dev.catena.server.internal.access.SignIn;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Bolt's states for one connection. After a failure it ignores everything until a RESET, which also stops what is
 * running. One thread calls it at a time, but any may call {@link #interrupt} and {@link #isSignedIn}.
 */
final class BoltSession {
    private static final Problem INTERRUPTED = new Problem(ProblemKind.CANCELLED, "The client reset its connection");
    private static final long ALL = -1;

    private final Client client;
    private final Greeting greeting;
    private final long maxNesting;
    private final AtomicInteger resets = new AtomicInteger();
    private final IdleLimit idleLimit;
    private volatile @Nullable BoltTransaction transaction;
    private boolean failed;

    /** Why the server ended the transaction that the client takes to be open. */
    private @Nullable Problem lost;

    /** The rest of the answer to the last message. It returns whether that is complete. */
    private @Nullable BooleanSupplier unfinished;

    BoltSession(Client client, SignIn signIn, boolean surplus) {
        this.client = client;
        this.greeting = new Greeting(client, signIn, surplus);
        this.maxNesting = client.service.options().number(ServerOption.MAX_NESTING);
        this.idleLimit = new IdleLimit(client);
    }

    boolean isSignedIn() {
        return greeting.isSignedIn();
    }

    void interrupt() {
        resets.incrementAndGet();
        BoltTransaction open = transaction;
        if (open != null) {
            open.interrupt(INTERRUPTED);
        }
    }

    /** Does what has fallen due since the last message, and returns whether it can take the next. */
    boolean catchUp() {
        BoltTransaction open = transaction;
        Problem reason = open == null ? null : open.stopReason() != null ? open.stopReason() : idleLimit.passed(open);
        if (reason != null) {
            endTransaction();
            lost = Objects.requireNonNull(open).explain(reason);
        }
        BooleanSupplier rest = unfinished;
        if (rest != null && !client.isBehind()) {
            unfinished = null;
            answer(rest);
        }
        return unfinished == null && !client.isBehind() && !client.hasLeft();
    }

    /** Is called before the worker is given back. */
    void rest() {
        client.flush();
        idleLimit.watch(transaction);
    }

    void handle(byte[] encoded) {
        answer(() -> dispatch(encoded));
    }

    private void answer(BooleanSupplier step) {
        try {
            if (!step.getAsBoolean() && unfinished == null) {
                unfinished = step;
            }
        } catch (RuntimeException | StackOverflowError failure) {
            BoltTransaction open = transaction;
            Problem problem = open == null ? Problem.of(failure) : open.explain(Problem.of(failure));
            endTransaction();
            if (problem.kind() == ProblemKind.MALFORMED || !greeting.isSignedIn()) {
                breakOff(problem);
            } else {
                failed = true;
                client.fail(Failures.describe(problem, client.version, open != null && open.isInReadMode()));
            }
        }
        idleLimit.restart();
    }

    void breakOff(Problem problem) {
        if (!client.hasLeft()) {
            endTransaction();
            client.fail(Failures.describe(problem, client.version, false));
            client.hangUp();
        }
    }

    private boolean dispatch(byte[] encoded) {
        if (greeting.isSignedIn()
                && (failed || resets.get() > 0)
                && !Message.isReset(encoded)
                && !Message.isGoodbye(encoded)) {
            client.ignore();
            return true;
        }
        Message message = new Message(encoded, maxNesting);
        if (message.type == Message.Type.GOODBYE) {
            endTransaction();
            client.hangUp();
        } else if (!greeting.isSignedIn()) {
            return goOnWith(greeting.take(message));
        } else if (message.type == Message.Type.RESET) {
            resets.decrementAndGet();
            reset();
        } else if (transaction == null && lost == null) {
            return outsideTransaction(message);
        } else {
            return inTransaction(message);
        }
        return true;
    }

    private boolean goOnWith(BooleanSupplier rest) {
        unfinished = rest.getAsBoolean() ? null : rest;
        return unfinished == null;
    }

    private void reset() {
        endTransaction();
        failed = false;
        client.succeed(Map.of());
    }

    private boolean outsideTransaction(Message message) {
        switch (message.type) {
            case RUN -> {
                begin(message.fields(2), false);
                return inTransaction(message);
            }
            case BEGIN -> client.succeed(begin(message.fields(0), true).homeDatabase());
            case ROUTE -> client.succeed(RoutingTable.of(client, message.fields(0), message.fields(2)));
            case TELEMETRY -> client.succeed(Map.of());
            case LOGOFF -> greeting.signOut();
            default -> throw unexpected(message, "no transaction is open");
        }
        return true;
    }

    private BoltTransaction begin(Fields extra, boolean explicit) {
        BoltTransaction begun = new BoltTransaction(client, greeting.user(), extra, explicit);
        transaction = begun;
        // A reset that came just now has found no transaction to stop.
        if (resets.get() > 0) {
            begun.interrupt(INTERRUPTED);
        }
        return begun;
    }

    private boolean inTransaction(Message message) {
        if (message.type == Message.Type.ROLLBACK && (transaction == null || transaction.isExplicit())) {
            reset();
            return true;
        }
        BoltTransaction open = open();
        if (message.type == Message.Type.PULL || message.type == Message.Type.DISCARD) {
            Fields extra = message.fields(0);
            long rows = extra.number("n", ALL);
            if (rows <= 0 && rows != ALL) {
                throw new Problem(ProblemKind.BAD_REQUEST, "'n' must be positive, or -1 for all, not " + rows);
            }
            BoltResult result = open.result(extra.number("qid", ALL));
            result.ask(rows == ALL ? Long.MAX_VALUE : rows, message.type == Message.Type.PULL);
            return goOnWith(() -> stream(result));
        } else if (message.type == Message.Type.RUN && (open.isExplicit() || open.isUnused())) {
            open.run(message);
        } else if (message.type == Message.Type.COMMIT && open.isExplicit()) {
            open.commit();
            endTransaction();
        } else {
            throw unexpected(message, open.isExplicit() ? "a transaction is open" : "a result is open");
        }
        return true;
    }

    private boolean stream(BoltResult result) {
        BoltTransaction open = open();
        boolean answered = open.stream(result);
        if (open.isOver()) {
            endTransaction();
        }
        return answered;
    }

    private BoltTransaction open() {
        BoltTransaction open = transaction;
        if (open == null) {
            throw Objects.requireNonNull(lost);
        }
        return open;
    }

    private static Problem unexpected(Message message, String state) {
        return new Problem(ProblemKind.MALFORMED, "A " + message.type + " cannot come while " + state);
    }

    private void endTransaction() {
        BoltTransaction open = transaction;
        transaction = null;
        lost = null;
        if (open != null) {
            open.close();
        }
    }

    /** Rolls back. */
    void close() {
        idleLimit.cancel();
        endTransaction();
    }
}
