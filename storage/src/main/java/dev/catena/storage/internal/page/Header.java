package dev.catena.storage.internal.page;

import dev.catena.storage.UnsupportedFormatException;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The root of a checkpoint. Every format version keeps the magic, the version and the checksum where they are.
 *
 * <pre>
 *  0  8  magic "CATENAPG"
 *  8  4  format version
 * 12  4  page size
 * 16 16  store id
 * 32  7  sequence number of the checkpoint. In format 1 it takes 8 bytes, and the address 8
 * 39  8  last commit in it
 * 47  9  {@link Address} of the manifest's first page
 * 56  4  CRC-32C of the above
 * </pre>
 */
record Header(int version, int pageBytes, UUID storeId, long sequence, long commit, Address manifest) {
    static final int BYTES = 60;
    static final int FORMAT_VERSION = 2;
    private static final int OLDEST_VERSION = 1;

    private static final long MAGIC = 0x434154454E415047L;

    byte[] encode() {
        ByteWriter out = new ByteWriter(BYTES)
                .writeLong(MAGIC)
                .writeInt(version)
                .writeInt(pageBytes)
                .writeLong(storeId.getMostSignificantBits())
                .writeLong(storeId.getLeastSignificantBits())
                .writeLong(sequence << Byte.SIZE);
        manifest.write(out.truncate(out.length() - 1).writeLong(commit));
        return out.writeInt(Bytes.checksum(out.array(), 0, out.length())).toArray();
    }

    /** Null if the bytes are damaged. */
    static @Nullable Header decode(byte[] bytes, String file) {
        ByteReader in = new ByteReader(bytes);
        int checked = BYTES - Integer.BYTES;
        if (in.readLong() != MAGIC || Bytes.getInt(bytes, checked) != Bytes.checksum(bytes, 0, checked)) {
            return null;
        }
        int version = in.readInt();
        if (version < OLDEST_VERSION || version > FORMAT_VERSION) {
            throw new UnsupportedFormatException(file + " has format version " + version + ", and this Catena reads "
                    + OLDEST_VERSION + " to " + FORMAT_VERSION
                    + (version > FORMAT_VERSION ? ". Open it with a newer Catena" : ""));
        }
        int pageBytes = in.readInt();
        UUID storeId = new UUID(in.readLong(), in.readLong());
        long sequence = 0;
        for (int left = 2 * Long.BYTES - Address.bytesIn(version); left > 0; left--) {
            sequence = sequence << Byte.SIZE | in.readByte();
        }
        return new Header(version, pageBytes, storeId, sequence, in.readLong(), Address.read(in, version));
    }

    /** The header of the checkpoint after this one. */
    Header next(long lastCommit, Address firstManifestPage) {
        return new Header(FORMAT_VERSION, pageBytes, storeId, sequence + 1, lastCommit, firstManifestPage);
    }
}
