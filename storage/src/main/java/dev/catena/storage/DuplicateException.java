package dev.catena.storage;

/** An id, a unique key or an index is already there. Running the work again would fail again. */
public final class DuplicateException extends StoreException {
    private static final long serialVersionUID = 1;

    public DuplicateException(String message) {
        super(message);
    }
}
