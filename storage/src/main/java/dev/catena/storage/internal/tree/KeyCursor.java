package dev.catena.storage.internal.tree;

import dev.catena.storage.internal.io.Bytes;
import java.util.Arrays;

/** Keys in order, each shown as a stretch of an array that the caller must not change. */
public abstract class KeyCursor {
    byte[] array = Bytes.EMPTY;
    int start;
    int end;

    public abstract boolean next();

    protected final void show(byte[] keyArray, int keyStart, int keyEnd) {
        array = keyArray;
        start = keyStart;
        end = keyEnd;
    }

    public final byte[] array() {
        return array;
    }

    public final int start() {
        return start;
    }

    public final int end() {
        return end;
    }

    public final byte[] copy() {
        return Arrays.copyOfRange(array, start, end);
    }

    /** The record number that the key ends with. */
    public final long lastRef() {
        return Bytes.getRef(array, end - Bytes.REF_BYTES);
    }

    /** Moves on to the first further key that is not below one. */
    public boolean skipTo(byte[] key) {
        while (next()) {
            if (compareTo(key) >= 0) {
                return true;
            }
        }
        return false;
    }

    public final int compareTo(byte[] key) {
        return Arrays.compareUnsigned(array, start, end, key, 0, key.length);
    }
}
