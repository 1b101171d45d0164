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
}
