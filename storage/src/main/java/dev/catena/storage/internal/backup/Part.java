package dev.catena.storage.internal.backup;

import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.record.Stamp;
import java.util.HexFormat;
import java.util.regex.Pattern;

/**
 * One file of a backup, as the file itself and the chain both describe it.
 *
 * @param from the commit before an increment's first; in a full copy, its own
 * @param throughMillis until when the last commit is known to have been the store's latest
 */
public record Part(boolean full, long source, long bytes, Stamp from, Stamp to, long throughMillis) {
    private static final Pattern NAME = Pattern.compile("catena-[0-9a-f]{16}(\\.full|-[0-9a-f]{16}\\.commits)");

    static boolean isAddedFile(String name) {
        return NAME.matcher(name).matches();
    }

    /** The first part of a chain has the name of a page file instead. */
    String addedName() {
        HexFormat hex = HexFormat.of();
        return full
                ? "catena-" + hex.toHexDigits(to.commit()) + ".full"
                : "catena-" + hex.toHexDigits(from.commit() + 1) + "-" + hex.toHexDigits(to.commit()) + ".commits";
    }

    public long commits() {
        return to.commit() - from.commit();
    }

    Part through(long millis) {
        return new Part(full, source, bytes, from, to, Math.max(throughMillis, millis));
    }

    /** Opening a full copy as a store may change its size, and nothing else. */
    boolean holdsSameAs(Part other) {
        return full == other.full
                && source == other.source
                && from.isSameCommit(other.from)
                && to.isSameCommit(other.to);
    }

    void write(ByteWriter out) {
        to.write(from.write(out.writeByte(full ? 1 : 0).writeLong(source).writeLong(bytes)))
                .writeLong(throughMillis);
    }

    static Part read(ByteReader in) {
        return new Part(
                in.readByte() == 1, in.readLong(), in.readLong(), Stamp.read(in), Stamp.read(in), in.readLong());
    }
}
