package dev.catena.storage.internal.backup;

import dev.catena.storage.CursorException;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.record.Stamp;
import java.util.HexFormat;

/**
 * Where a backup ends, as it tells the store that is to add to it.
 *
 * @param source what stands for the store, or the cluster, that the backup was made of
 */
public record BackupTip(long source, Stamp last) {
    private static final int BYTES = 32;

    /** @throws IllegalArgumentException if the text is none that {@link #toString} gave */
    public static BackupTip parse(String text) {
        if (text.length() != 2 * BYTES || !text.chars().allMatch(HexFormat::isHexDigit)) {
            throw new IllegalArgumentException("'" + text + "' does not name the end of a backup");
        }
        ByteReader in = new ByteReader(HexFormat.of().parseHex(text));
        return new BackupTip(in.readLong(), Stamp.read(in));
    }

    /** @throws CursorException unless a store's latest commit may have come of this one */
    public void requireLeadsTo(long store, Stamp latest) {
        if (store != source) {
            throw new CursorException(
                    "The backup is of another store, so nothing was added to it. A restored store is another too. Name a new or an empty directory",
                    true);
        } else if (latest.commit() <= last.commit() && !latest.isSameCommit(last)) {
            throw diverged();
        }
    }

    CursorException diverged() {
        return new CursorException(
                "The backup ends with a commit " + last.commit()
                        + " that the store does not have, so nothing was added to it."
                        + " The store has lost commits, lags behind its cluster, or is a copy that went another way. Name a new or an empty directory",
                true);
    }

    @Override
    public String toString() {
        return HexFormat.of()
                .formatHex(last.write(new ByteWriter().writeLong(source)).toArray());
    }
}
