package dev.catena.storage.internal;

import dev.catena.storage.StoreException;

/** Another transaction got there first. Nothing was written, and running the work again may succeed. */
public final class ConflictException extends StoreException {
    private static final long serialVersionUID = 1;

    public ConflictException(String message) {
        super(message);
    }
}
