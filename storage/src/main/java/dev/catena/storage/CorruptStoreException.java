package dev.catena.storage;

/** A file is damaged or belongs to another store. The message names the file and the offset. */
public final class CorruptStoreException extends StoreException {
    private static final long serialVersionUID = 1;

    public CorruptStoreException(String message) {
        super(message);
    }
}
