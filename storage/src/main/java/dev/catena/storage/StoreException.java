package dev.catena.storage;

import org.jspecify.annotations.Nullable;

/** A failure of the store, with a message fit to show a user. */
public class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StoreException(String message) {
        super(message);
    }

    public StoreException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
