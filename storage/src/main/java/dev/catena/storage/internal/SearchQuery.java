package dev.catena.storage.internal;

import org.jspecify.annotations.Nullable;

/** What a ranked index is asked for. */
public sealed interface SearchQuery {
    /**
     * @param text in Lucene's syntax
     * @param analyser null for that of the index
     */
    record Words(String text, @Nullable String analyser) implements SearchQuery {}

    @SuppressWarnings("ArrayRecordComponent") // It is only passed on.
    record Near(float[] vector) implements SearchQuery {}
}
