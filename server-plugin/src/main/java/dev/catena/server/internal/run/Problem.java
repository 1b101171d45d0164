package dev.catena.server.internal.run;

import dev.catena.cypher.CypherException;
import dev.catena.internal.structure.FailureText;
import dev.catena.internal.structure.ReadOnlyException;
import dev.catena.server.internal.net.ErrorLog;
import dev.catena.storage.ConstraintException;
import dev.catena.storage.CursorException;
import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.LimitException;
import dev.catena.storage.StoreException;
import dev.catena.storage.UnavailableException;
import dev.catena.storage.UnknownOutcomeException;
import dev.catena.storage.internal.ConflictException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.RejectedExecutionException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.process.traversal.Failure;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/** A failure as a client is told of it. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final ProblemKind kind;
    private final int line;
    private final int column;
    private final boolean partlyCommitted;

    public Problem(ProblemKind kind, String message) {
        this(kind, message, null, 0, 0);
    }

    /** @param line from 1, like the column, or 0 if the failure has no place in the query */
    public Problem(ProblemKind kind, String message, @Nullable Throwable cause, int line, int column) {
        this(kind, message, cause, line, column, false);
    }

    private Problem(
            ProblemKind kind,
            String message,
            @Nullable Throwable cause,
            int line,
            int column,
            boolean partlyCommitted) {
        super(message, cause, false, false);
        this.partlyCommitted = partlyCommitted;
        this.kind = kind;
        this.line = line;
        this.column = column;
    }

    /** Classifies a failure by the first of its causes that is known. */
    public static Problem of(Throwable failure) {
        // Whatever is wrapped around it would say that nothing was stored.
        Throwable unknown = ExceptionUtils.throwableOfType(failure, UnknownOutcomeException.class);
        if (unknown != null) {
            return caused(ProblemKind.UNKNOWN_OUTCOME, unknown)
                    .adding("The write may be stored or not. Read before sending it again.");
        }
        for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
            ErrorLog.inspect(cause);
            if (cause instanceof Problem problem) {
                return problem;
            }
            Problem known = known(cause);
            if (known != null) {
                return known;
            }
        }
        boolean bug = failure instanceof Error || failure instanceof NullPointerException;
        return caused(bug ? ProblemKind.INTERNAL : ProblemKind.QUERY, failure);
    }

    /** Whatever goes wrong while signing in, the client is not signed in. */
    public static Problem ofSignIn(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return new Problem(ProblemKind.BUSY, "The server is short of memory. Try again shortly");
        }
        Problem problem = of(failure);
        return problem.kind == ProblemKind.BUSY
                ? problem
                : new Problem(ProblemKind.UNAUTHENTICATED, problem.getMessage());
    }

    static Problem readOnly() {
        return new Problem(
                ProblemKind.FORBIDDEN, "The query writes, which a read-only user or a GET request may not do");
    }

    public ProblemKind kind() {
        return kind;
    }

    public boolean isRetryable() {
        return kind.isRetryable() && !partlyCommitted;
    }

    /** Drivers and their users send a request again after a temporary failure. */
    public ResponseStatusCode driverStatus() {
        return partlyCommitted && kind.isRetryable() ? ResponseStatusCode.SERVER_ERROR : kind.driverStatus();
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** What a program needs beside the message. */
    public Map<String, Object> details() {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("code", kind.code());
        details.put("retryable", isRetryable());
        if (partlyCommitted) {
            details.put("partlyCommitted", true);
        }
        if (line > 0) {
            details.put("line", line);
            details.put("column", column);
        }
        return details;
    }

    Problem adding(String sentence) {
        return new Problem(kind, getMessage() + "\n" + sentence, getCause(), line, column, partlyCommitted);
    }

    /** The same failure, of a request that had committed some of its writes by itself. */
    Problem afterCommits() {
        if (partlyCommitted) {
            return this;
        }

        // Proxies send a request again after the statuses of these.
        boolean invitesRepeat =
                kind == ProblemKind.BUSY || kind == ProblemKind.UNHEALTHY || kind == ProblemKind.STOPPING;
        return new Problem(invitesRepeat ? ProblemKind.CANCELLED : kind, getMessage(), getCause(), line, column, true)
                .adding("What the request had committed before that is stored.");
    }

    private static @Nullable Problem known(Throwable cause) {
        if (cause instanceof ConflictException) {
            return caused(ProblemKind.CONFLICT, cause);
        } else if (cause instanceof ConstraintException) {
            return caused(ProblemKind.DUPLICATE, cause);
        } else if (cause instanceof LimitException) {
            return caused(ProblemKind.LIMIT, cause);
        } else if (cause instanceof UnavailableException) {
            return caused(ProblemKind.UNHEALTHY, cause);
        } else if (cause instanceof CursorException) {
            return caused(ProblemKind.CURSOR, cause);
        } else if (cause instanceof ElementRemovedException) {
            return null;
        } else if (cause instanceof StoreException) {
            return caused(ProblemKind.INTERNAL, cause);
        } else if (cause instanceof ReadOnlyException) {
            return readOnly();
        } else if (cause instanceof CypherException cypher) {
            return placed(cypher);
        } else if (cause instanceof Failure) {
            return caused(ProblemKind.FAIL_STEP, cause);
        } else if (cause instanceof RejectedExecutionException) {
            return new Problem(ProblemKind.BUSY, "Too many requests are waiting. Try again shortly");
        } else if (cause instanceof StackOverflowError) {
            return new Problem(ProblemKind.LIMIT, "The query is too long or too deeply nested");
        } else if (cause instanceof OutOfMemoryError) {
            return new Problem(ProblemKind.LIMIT, "The query needs more memory than the server has");
        }
        return null;
    }

    /** Cypher may have put its own words and a place around a failure of the store. */
    private static Problem placed(CypherException failure) {
        Problem beneath = failure.getCause() == null ? null : known(failure.getCause());
        return new Problem(
                beneath == null ? ProblemKind.QUERY : beneath.kind,
                String.valueOf(failure.getMessage()),
                failure,
                failure.position().map(CypherException.Position::line).orElse(0),
                failure.position().map(CypherException.Position::column).orElse(0));
    }

    private static Problem caused(ProblemKind kind, Throwable cause) {
        String message = FailureText.of(cause);
        return new Problem(kind, message == null ? cause.toString() : message, cause, 0, 0);
    }
}
