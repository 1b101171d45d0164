package dev.catena.cypher.internal.clause;

/** What a step does to the stream of rows. */
enum Flow {
    /** At most one row for each. */
    PASSES,
    /** Any number of rows for each. */
    MULTIPLIES,
    /** It reads all its input first. */
    BUFFERS,
    /** It reads all its input, and gives one row. */
    REDUCES,
    /** It multiplies, and ends the transaction between rows. */
    COMMITS;

    boolean multiplies() {
        return this == MULTIPLIES || this == COMMITS;
    }
}
