package dev.catena.storage;

/** A stated limit or a memory budget was passed. The message names it. */
public final class LimitException extends StoreException {
    private static final long serialVersionUID = 1;

    public LimitException(String message) {
        super(message);
    }
}
