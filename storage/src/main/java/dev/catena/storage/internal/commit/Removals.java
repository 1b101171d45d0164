package dev.catena.storage.internal.commit;

import dev.catena.storage.internal.io.ByteWriter;
import java.util.Arrays;

/**
 * The start of a transaction's changes, if it only removes, and so much that it is worth a {@link StagedRemoval}.
 *
 * @param vertices those that it removes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Removals(byte[] changes, long[] vertices) {
    public boolean begin(ByteWriter all) {
        return all.length() >= changes.length
                && Arrays.equals(changes, 0, changes.length, all.array(), 0, changes.length);
    }
}
