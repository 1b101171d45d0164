package dev.catena.storage;

/** Data does not meet a constraint. Running the work again would fail again. */
public sealed class ConstraintException extends StoreException permits DuplicateException {
    private static final long serialVersionUID = 1;

    private final boolean creating;

    public ConstraintException(String message, boolean creating) {
        super(message);
        this.creating = creating;
    }

    /** True if a new constraint was refused for the data, and false if a write was refused for a constraint. */
    public boolean whileCreating() {
        return creating;
    }
}
