package dev.catena.storage.internal.kind;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The entries that a transaction adds to a ranked index (+1), and those that it removes (-1). */
public final class EntryDiff {
    /** Nothing is ever put into it. */
    public static final EntryDiff NONE = new EntryDiff();

    private final TreeMap<byte[], Integer> signs = new TreeMap<>(Arrays::compareUnsigned);

    public void put(byte[] entry, int sign) {
        signs.put(entry, sign);
    }

    public void forget(byte[] entry) {
        signs.remove(entry);
    }

    NavigableMap<byte[], Integer> within(byte[] from, byte[] to) {
        return signs.subMap(from, true, to, false);
    }
}
