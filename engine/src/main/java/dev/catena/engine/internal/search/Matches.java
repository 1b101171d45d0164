package dev.catena.engine.internal.search;

import dev.catena.engine.internal.batch.Batch;

/** Partial matches. */
final class Matches extends Batch {
    /** At each position, that of the search's input row which the match extends. */
    int[] origins = {};
}
