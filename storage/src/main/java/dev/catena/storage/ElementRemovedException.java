package dev.catena.storage;

/** An element was used after its removal. */
public final class ElementRemovedException extends StoreException {
    private static final long serialVersionUID = 1;

    public ElementRemovedException(String message) {
        super(message);
    }
}
