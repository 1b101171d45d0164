package dev.catena.server.internal.run;

import java.util.Locale;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/** Why a request failed, and how each protocol says so. */
public enum ProblemKind {
    BAD_REQUEST(400, ResponseStatusCode.REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS),
    MALFORMED(400, ResponseStatusCode.REQUEST_ERROR_MALFORMED_REQUEST),
    /** The query could not be parsed, or failed while it ran. */
    QUERY(400, ResponseStatusCode.SERVER_ERROR_EVALUATION),
    FAIL_STEP(400, ResponseStatusCode.SERVER_ERROR_FAIL_STEP),
    UNAUTHENTICATED(401, ResponseStatusCode.UNAUTHORIZED),
    FORBIDDEN(403, ResponseStatusCode.FORBIDDEN),
    NOT_FOUND(404, ResponseStatusCode.REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS),
    WRONG_METHOD(405, ResponseStatusCode.REQUEST_ERROR_MALFORMED_REQUEST),
    CONFLICT(409, ResponseStatusCode.SERVER_ERROR_TEMPORARY),
    DUPLICATE(409, ResponseStatusCode.SERVER_ERROR),
    CANCELLED(409, ResponseStatusCode.SERVER_ERROR),
    /** A session's transaction was rolled back without its asking. */
    TRANSACTION_LOST(409, ResponseStatusCode.SERVER_ERROR),
    /** The history does not lead on from a cursor, or from the end of a backup. */
    CURSOR(410, ResponseStatusCode.SERVER_ERROR),
    LIMIT(413, ResponseStatusCode.REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS),
    BUSY(429, ResponseStatusCode.TOO_MANY_REQUESTS),
    INTERNAL(500, ResponseStatusCode.SERVER_ERROR),
    /** A commit may be stored or not. */
    UNKNOWN_OUTCOME(500, ResponseStatusCode.SERVER_ERROR),
    /** The health check found a fault, or a member cannot serve its cluster. */
    UNHEALTHY(503, ResponseStatusCode.SERVER_ERROR_TEMPORARY),
    STOPPING(503, ResponseStatusCode.SERVER_ERROR_TEMPORARY),
    TIMEOUT(504, ResponseStatusCode.SERVER_ERROR_TIMEOUT);

    private final int httpStatus;
    private final ResponseStatusCode driverStatus;

    ProblemKind(int httpStatus, ResponseStatusCode driverStatus) {
        this.httpStatus = httpStatus;
        this.driverStatus = driverStatus;
    }

    public int httpStatus() {
        return httpStatus;
    }

    public ResponseStatusCode driverStatus() {
        return driverStatus;
    }

    /** The name that clients see. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the same work may succeed if it is sent again. */
    public boolean isRetryable() {
        return this == CONFLICT || this == BUSY || this == UNHEALTHY || this == STOPPING;
    }
}
