package dev.catena.storage;

/** A member cannot serve its cluster's graph just now. Nothing was stored: try again later, or on another member. */
public final class UnavailableException extends StoreException {
    private static final long serialVersionUID = 1;

    public UnavailableException(String message) {
        super(message);
    }
}
