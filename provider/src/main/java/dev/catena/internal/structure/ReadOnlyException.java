package dev.catena.internal.structure;

/** A write by a thread that {@link GraphAccess#setReadOnly} has confined to reading. */
public final class ReadOnlyException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    ReadOnlyException() {
        super("This access to the graph is read only");
    }
}
