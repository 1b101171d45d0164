package dev.catena.storage;

import org.jspecify.annotations.Nullable;

/**
 * A commit may be stored or not, though never in part: read before writing it again. After any other failure of a
 * commit, nothing was stored.
 */
public final class UnknownOutcomeException extends StoreException {
    private static final long serialVersionUID = 1;

    public UnknownOutcomeException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
