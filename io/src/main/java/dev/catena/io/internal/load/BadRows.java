package dev.catena.io.internal.load;

import dev.catena.io.internal.text.InputException;

/** Decides what becomes of a row that cannot be loaded. */
public interface BadRows {
    /** Returns to skip the row, or throws to stop the import. */
    void reject(InputException problem, String row);
}
