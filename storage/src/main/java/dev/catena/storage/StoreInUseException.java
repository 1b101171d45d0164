package dev.catena.storage;

/** The store is already open, in this process or another. */
public final class StoreInUseException extends StoreException {
    private static final long serialVersionUID = 1;

    public StoreInUseException(String message) {
        super(message);
    }
}
