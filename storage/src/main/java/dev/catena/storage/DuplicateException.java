package dev.catena.storage;

/** An id, a unique key or an index is already there. Running the work again would fail again. */
public final class DuplicateException extends ConstraintException {
    private static final long serialVersionUID = 1;

    public DuplicateException(String message) {
        this(message, false);
    }

    public DuplicateException(String message, boolean creating) {
        super(message, creating);
    }
}
