package dev.catena.storage;

/** The change feed cannot go on from a cursor, or a backup from its end, without leaving changes out. The message says why. */
public final class CursorException extends StoreException {
    private static final long serialVersionUID = 1;

    private final boolean foreign;

    public CursorException(String message, boolean foreign) {
        super(message);
        this.foreign = foreign;
    }

    /** Whether the store never had the cursor's commit. If not, it no longer has what followed it. */
    public boolean isForeign() {
        return foreign;
    }
}
