package dev.catena.storage;

/** A transaction, or one of its cursors, was used after its end. */
public final class TransactionClosedException extends StoreException {
    private static final long serialVersionUID = 1;

    public TransactionClosedException(String message) {
        super(message);
    }
}
