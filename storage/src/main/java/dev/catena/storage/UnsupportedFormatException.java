package dev.catena.storage;

/** The store has a format version that this build cannot read. It was left untouched. */
public final class UnsupportedFormatException extends StoreException {
    private static final long serialVersionUID = 1;

    public UnsupportedFormatException(String message) {
        super(message);
    }
}
