package dev.catena.isolation;

/**
 * One version of a vertex, or of an edge between two fixed vertices. Only the version and the value ever change.
 *
 * @param version unique in a history
 * @param from for a vertex, {@link #NO_END}
 */
record Row(long item, long version, String label, int from, int to, int value) {
    static final int NO_END = -1;

    boolean isEdge() {
        return from != NO_END;
    }

    Row changed(long newVersion, int newValue) {
        return new Row(item, newVersion, label, from, to, newValue);
    }
}
