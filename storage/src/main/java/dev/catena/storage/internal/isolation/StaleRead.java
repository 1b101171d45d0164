package dev.catena.storage.internal.isolation;

import dev.catena.storage.StoreException;

/** A read that no longer holds. Its transaction words the conflict, since only it still has the graph as it was. */
public final class StaleRead extends StoreException {
    private static final long serialVersionUID = 1;

    final transient Read read;

    StaleRead(Read read) {
        super("A read no longer holds");
        this.read = read;
    }
}
