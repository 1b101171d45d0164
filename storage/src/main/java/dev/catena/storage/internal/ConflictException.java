package dev.catena.storage.internal;

import dev.catena.storage.StoreException;
import org.jspecify.annotations.Nullable;

/** Another transaction got there first. Nothing was written, and running the work again may succeed. */
public final class ConflictException extends StoreException {
    private static final long serialVersionUID = 1;

    private transient @Nullable Footprint reliedOn;

    public ConflictException(String message) {
        super(message);
    }

    /** What the losing transaction needed to stay as it was, if that is known. */
    public @Nullable Footprint reliedOn() {
        return reliedOn;
    }

    public ConflictException relyingOn(Footprint footprint) {
        reliedOn = footprint;
        return this;
    }
}
