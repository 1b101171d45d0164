package dev.catena.storage.internal.page;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A few numbers that the readers of one commit keep asking for. Entries never change, so threads need no lock. */
final class NumberCache {
    private static final int PLACES = 128;

    private final @Nullable Entry[] entries = new Entry[PLACES];

    private record Entry(long key, long value) {}

    long get(long key, LongUnaryOperator source) {
        int place = (int) HashCommon.mix(key) & PLACES - 1;
        Entry entry = entries[place];
        if (entry == null || entry.key != key) {
            entry = new Entry(key, source.applyAsLong(key));
            entries[place] = entry;
        }
        return entry.value;
    }
}
